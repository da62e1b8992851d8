import { Injectable } from '@nestjs/common';
import type { Outcome } from '../../platform/envelope.js';
import { Corrections, type CorrectionOrder } from '../ledger/corrections.service.js';
import { Ledger } from '../ledger/ledger.service.js';
import type { WriteResult } from '../ledger/transaction.js';
import { adjustmentOf } from './adjustment-approvals.service.js';
import { AdjustmentRequest, OperatorCorrection } from './adjustments.input.js';

/** Operators' own movements of a member's Sparks. */
@Injectable()
export class Adjustments {
  constructor(
    private readonly ledger: Ledger,
    private readonly corrections: Corrections,
  ) {}

  adjust(request: AdjustmentRequest): Promise<Outcome<WriteResult>> {
    return this.ledger.submit(adjustmentOf(request, request.idempotencyKey));
  }

  correct(operation: CorrectionOrder['operation'], request: OperatorCorrection): Promise<Outcome<WriteResult>> {
    return this.corrections.submit({ operation, ...request }, undefined);
  }
}
