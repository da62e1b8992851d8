import { Get, HttpCode, Patch, Post } from '@nestjs/common';
import type { Receipt } from '../ledger/transaction.js';
import { Verifier, type Verification } from '../ledger/verify/verifier.js';
import type { Outcome } from '../platform/envelope.js';
import { Access } from '../platform/http/access.js';
import { JsonBody } from '../platform/http/input.js';
import type { ProgrammeView } from '../programme/programme.entity.js';
import { ProgrammeChanges } from '../programme/programme.input.js';
import { ProgrammeService } from '../programme/programme.service.js';
import { operator } from '../staff/rights.js';
import { AdjustmentRequest, OperatorCorrection } from './admin.input.js';
import { OperatorController } from './audited.js';
import { MemberAdmin } from './member-admin.js';
import { Metrics, type Totals } from './metrics.js';

/** The programme's own settings, accounts and books. */
@OperatorController()
export class ProgrammeController {
  constructor(
    private readonly programme: ProgrammeService,
    private readonly members: MemberAdmin,
    private readonly verifier: Verifier,
    private readonly metrics: Metrics,
  ) {}

  @Get('programme')
  @Access(operator('policies_read'))
  async get(): Promise<{ programme: ProgrammeView }> {
    return { programme: await this.programme.get() };
  }

  @Patch('programme')
  @Access(operator('policies_write'))
  async update(@JsonBody() changes: ProgrammeChanges): Promise<{ programme: ProgrammeView }> {
    return { programme: await this.programme.update(changes) };
  }

  @Post('adjustments')
  @Access(operator('sparks_write'))
  adjust(@JsonBody() request: AdjustmentRequest): Promise<Outcome<Receipt>> {
    return this.members.adjust(request);
  }

  @Post('reversals')
  @HttpCode(200)
  @Access(operator('sparks_write'))
  reverse(@JsonBody() request: OperatorCorrection): Promise<Outcome<Receipt>> {
    return this.members.correct('reversal', request);
  }

  @Post('refunds')
  @HttpCode(200)
  @Access(operator('sparks_write'))
  refund(@JsonBody() request: OperatorCorrection): Promise<Outcome<Receipt>> {
    return this.members.correct('refund', request);
  }

  @Get('metrics')
  @Access(operator('metrics_read'))
  async figures(): Promise<{ metrics: Totals }> {
    return { metrics: await this.metrics.totals() };
  }

  @Get('ledger/verify')
  @Access(operator('books_read'))
  verify(): Promise<Verification> {
    return this.verifier.verify();
  }
}
