import { Get, HttpCode, Param, Patch, Post } from '@nestjs/common';
import { Metrics, type Overview } from '../finance/metrics.js';
import { CurrentActor } from '../guards/caller.js';
import type { Receipt } from '../ledger/transaction.js';
import { Verifier, type Verification } from '../ledger/verify/verifier.js';
import type { Outcome } from '../platform/envelope.js';
import { Access } from '../platform/http/access.js';
import { JsonBody } from '../platform/http/input.js';
import type { ProgrammeView } from '../programme/programme.entity.js';
import { ProgrammeChanges } from '../programme/programme.input.js';
import { ProgrammeService } from '../programme/programme.service.js';
import { operator, type Actor } from '../staff/rights.js';
import { AdjustmentRequest, OperatorCorrection } from './admin.input.js';
import { OperatorController } from './audited.js';
import { MemberAdmin } from './member-admin.js';
import { SecondPerson } from './second-person.js';

/** The programme's own settings, accounts and books. */
@OperatorController()
export class ProgrammeController {
  constructor(
    private readonly programme: ProgrammeService,
    private readonly members: MemberAdmin,
    private readonly verifier: Verifier,
    private readonly metrics: Metrics,
    private readonly secondPerson: SecondPerson,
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

  @Get('adjustments/pending')
  @Access(operator('sparks_write'))
  pending(): ReturnType<SecondPerson['pending']> {
    return this.secondPerson.pending();
  }

  @Post('adjustments/:id/approve')
  @HttpCode(200)
  @Access(operator('sparks_write'))
  approve(@Param('id') id: string, @CurrentActor() actor: Actor): ReturnType<SecondPerson['decide']> {
    return this.secondPerson.decide(id, 'approved', actor);
  }

  @Post('adjustments/:id/decline')
  @HttpCode(200)
  @Access(operator('sparks_write'))
  decline(@Param('id') id: string, @CurrentActor() actor: Actor): ReturnType<SecondPerson['decide']> {
    return this.secondPerson.decide(id, 'declined', actor);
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
  async figures(): Promise<{ metrics: Overview }> {
    return { metrics: await this.metrics.overview() };
  }

  @Get('ledger/verify')
  @Access(operator('books_read'))
  verify(): Promise<Verification> {
    return this.verifier.verify();
  }
}
