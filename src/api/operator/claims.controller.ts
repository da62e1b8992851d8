import { Get, HttpCode, Param, Post } from '@nestjs/common';
import { OperatorController } from '../../guards/audit.interceptor.js';
import { CurrentActor } from '../../guards/caller.js';
import { operator } from '../../guards/staff-rules.js';
import type { OperatorActor, SystemActor } from '../../modules/auth/staff/rights.js';
import {
  ClaimDecisions,
  type ClaimAnswer,
  type ClaimCreditResult,
} from '../../modules/claims/claim-decisions.service.js';
import { ClaimEvidence, type ClaimDetails } from '../../modules/claims/claim-evidence.service.js';
import { AlreadyCredited, ClaimCredit, ClaimDecline, ClaimsQuery } from '../../modules/claims/claims.input.js';
import { Claims, type ClaimPage } from '../../modules/claims/claims.service.js';
import type { Outcome } from '../../platform/envelope.js';
import { Access } from '../../platform/http/access.js';
import { ApiErrors } from '../../platform/http/api-doc.js';
import { JsonBody, JsonBodyIfAny, QueryString } from '../../platform/http/input.js';
import { CREDIT_ERRORS } from './credit-errors.js';

@OperatorController()
@Access(operator('sparks_write'))
export class ClaimsController {
  constructor(
    private readonly claims: Claims,
    private readonly evidence: ClaimEvidence,
    private readonly decisions: ClaimDecisions,
  ) {}

  /** List members' reports of missing receipts. */
  @Get('claims')
  @Access(operator('people_read'))
  @ApiErrors('not_found')
  list(@CurrentActor() actor: OperatorActor, @QueryString() query: ClaimsQuery): Promise<ClaimPage> {
    return this.claims.list(actor, query);
  }

  /** Read a report of a missing receipt. It comes with the refused earns and transactions that may be that receipt. */
  @Get('claims/:id')
  @Access(operator('people_read'))
  get(@CurrentActor() actor: OperatorActor, @Param('id') id: string): Promise<ClaimDetails> {
    return this.evidence.of(actor, id);
  }

  /**
   * Credit a reported receipt. It is an earn at the partner's cost under the receipt's reference, past caps and lateness, so
   * a till that sends it later gets `duplicate_reference`. The member is told.
   */
  @Post('claims/:id/credit')
  @ApiErrors(...CREDIT_ERRORS)
  credit(
    @CurrentActor() actor: SystemActor,
    @Param('id') id: string,
    @JsonBody() order: ClaimCredit,
  ): Promise<Outcome<ClaimCreditResult>> {
    // The actor is a key, because no scope lends `sparks_write` to the token of a member of staff.
    return this.decisions.credit(actor, id, order);
  }

  /** Answer that a reported receipt was already credited. No Sparks move, and the member is told. */
  @Post('claims/:id/already-credited')
  @HttpCode(200)
  @ApiErrors('not_allowed')
  alreadyCredited(
    @CurrentActor() actor: OperatorActor,
    @Param('id') id: string,
    @JsonBodyIfAny() request: AlreadyCredited,
  ): Promise<Outcome<ClaimAnswer>> {
    return this.decisions.markAlreadyCredited(actor, id, request);
  }

  /** Decline a report of a missing receipt. The member is told, and can read the reason. */
  @Post('claims/:id/decline')
  @HttpCode(200)
  @ApiErrors('not_allowed')
  decline(
    @CurrentActor() actor: OperatorActor,
    @Param('id') id: string,
    @JsonBody() request: ClaimDecline,
  ): Promise<Outcome<ClaimAnswer>> {
    return this.decisions.decline(actor, id, request);
  }
}
