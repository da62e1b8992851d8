import { Get, HttpCode, Param, Post } from '@nestjs/common';
import { OperatorController } from '../../guards/audit.interceptor.js';
import { CurrentActor } from '../../guards/caller.js';
import { operator } from '../../guards/staff-rules.js';
import { Decline } from '../../modules/approvals/approval-request.js';
import type { OperatorActor, SystemActor } from '../../modules/auth/staff/rights.js';
import type { WriteResult } from '../../modules/ledger/transaction.js';
import { CreditApprovals } from '../../modules/refused-earns/credit-approvals.service.js';
import type { RefusedEarnView } from '../../modules/refused-earns/refused-earn.view.js';
import { CreditRequest, RefusedEarnsQuery } from '../../modules/refused-earns/refused-earns.input.js';
import { RefusedEarns } from '../../modules/refused-earns/refused-earns.service.js';
import type { Outcome } from '../../platform/envelope.js';
import { Access } from '../../platform/http/access.js';
import { ApiErrors } from '../../platform/http/api-doc.js';
import { JsonBody, JsonBodyIfAny, QueryString } from '../../platform/http/input.js';
import { CREDIT_ERRORS } from './credit-errors.js';

@OperatorController()
export class RefusedEarnsController {
  constructor(
    private readonly refused: RefusedEarns,
    private readonly approvals: CreditApprovals,
  ) {}

  /** Find the earns and purchases that were refused in the last 90 days. It gives 50 at a time, newest first. */
  @Get('refused-earns')
  @Access(operator('people_read'))
  async find(
    @CurrentActor() actor: OperatorActor,
    @QueryString() query: RefusedEarnsQuery,
  ): Promise<{ refusedEarns: RefusedEarnView[]; next: string | null }> {
    const { rows, next = null } = await this.refused.find(actor, query, { after: query.after });
    return { refusedEarns: rows, next };
  }

  /** Read a refused earn or purchase. */
  @Get('refused-earns/:id')
  @Access(operator('people_read'))
  async get(@CurrentActor() actor: OperatorActor, @Param('id') id: string): Promise<{ refusedEarn: RefusedEarnView }> {
    return { refusedEarn: await this.refused.get(actor, id) };
  }

  /**
   * Credit a refused earn or purchase. It is paid from its partner's budget under the same reference, past caps, daily limits
   * and lateness. Unlike one made in the console, it never waits for a second person.
   */
  @Post('refused-earns/:id/credit')
  @Access(operator('sparks_write'))
  @ApiErrors(...CREDIT_ERRORS)
  credit(
    @CurrentActor() actor: SystemActor,
    @Param('id') id: string,
    @JsonBody() request: CreditRequest,
  ): Promise<Outcome<WriteResult>> {
    // The actor is a key, because no scope lends `sparks_write` to the token of a member of staff.
    return this.refused.credit(actor, id, request);
  }

  /** List the credits that wait for a second person. It gives the 100 that have waited longest. */
  @Get('credits/pending')
  @Access(operator('sparks_write'))
  pending(@CurrentActor() actor: OperatorActor): ReturnType<CreditApprovals['pending']> {
    return this.approvals.pending(actor);
  }

  /** Approve a waiting credit. */
  @Post('credits/:id/approve')
  @HttpCode(200)
  @Access(operator('sparks_write'))
  @ApiErrors(...CREDIT_ERRORS)
  approve(@CurrentActor() actor: OperatorActor, @Param('id') id: string): ReturnType<CreditApprovals['decide']> {
    return this.approvals.decide(actor, id, 'approved');
  }

  /** Decline a waiting credit. */
  @Post('credits/:id/decline')
  @HttpCode(200)
  @Access(operator('sparks_write'))
  @ApiErrors('not_allowed')
  decline(
    @CurrentActor() actor: OperatorActor,
    @Param('id') id: string,
    @JsonBodyIfAny() { reason }: Decline,
  ): ReturnType<CreditApprovals['decide']> {
    return this.approvals.decide(actor, id, 'declined', reason);
  }
}
