import { Injectable } from '@nestjs/common';
import type { Outcome } from '../../platform/envelope.js';
import { Corrections, type CorrectionOrder } from '../ledger/corrections.js';
import { Ledger } from '../ledger/ledger.js';
import type { Receipt } from '../ledger/transaction.js';
import { AdjustmentRequest, OperatorCorrection } from './adjustments.input.js';
import { adjustmentOf } from './second-person.js';

/** Operators' own movements of a member's Sparks. */
@Injectable()
export class Adjustments {
  constructor(
    private readonly ledger: Ledger,
    private readonly corrections: Corrections,
  ) {}

  adjust(request: AdjustmentRequest): Promise<Outcome<Receipt>> {
    return this.ledger.submit(adjustmentOf(request, request.idempotencyKey));
  }

  correct(operation: CorrectionOrder['operation'], request: OperatorCorrection): Promise<Outcome<Receipt>> {
    return this.corrections.submit({ operation, ...request }, undefined);
  }
}
