import { Injectable } from '@nestjs/common';
import type { Outcome } from '../../platform/envelope.js';
import { parseInstant } from '../../platform/input/times.js';
import type { Refusal } from '../../platform/refusal.js';
import { checkTokenScope, type TokenActor } from '../auth/oidc/token-rights.js';
import { Corrections, type CorrectionOrder } from '../ledger/corrections.service.js';
import { Ledger } from '../ledger/ledger.service.js';
import type { Earn } from '../ledger/operations/earn.js';
import { notesOf, type WriteResult } from '../ledger/transaction.js';
import { checkPartnerRight, checkTillRight, type PartnerActor } from '../partners/rights.js';
import { batchChecker } from './batch-items.js';
import { Batches, type ItemResult } from './batches.service.js';
import { EarnRefusals } from './earn-refusals.service.js';
import { MemberResolver, type ResolvedMember } from './member-resolver.service.js';
import { Origins } from './origins.service.js';
import { type BatchRequest, type CorrectionRequest, EarnRequest, type SpendRequest } from './sparks.input.js';

/** What one earn would have been answered by itself, with its HTTP status. */
export type BatchResult = ItemResult<WriteResult>;

const checkEarns = batchChecker(EarnRequest, 'earn');

/**
 * Earns, spends and corrections. If the actor lacks a right, the command carries that refusal as its `denial`. The
 * ledger raises it only after it has looked up the idempotency key, so a retry is still replayed.
 */
@Injectable()
export class SparksService {
  constructor(
    private readonly ledger: Ledger,
    private readonly corrections: Corrections,
    private readonly resolver: MemberResolver,
    private readonly origins: Origins,
    private readonly batches: Batches,
    private readonly refusals: EarnRefusals,
  ) {}

  async earn(actor: PartnerActor, request: EarnRequest): Promise<Outcome<WriteResult>> {
    const member = await this.resolver.resolve(request);
    const command = this.earnOf(actor, request, member, checkPartnerRight(actor, 'canEarn'));
    try {
      return await this.ledger.submit(command);
    } catch (error) {
      this.refusals.report(command, request, error);
      throw error;
    }
  }

  async earnAll(actor: PartnerActor, batch: BatchRequest): Promise<Outcome<{ results: BatchResult[] }>> {
    const denial = checkPartnerRight(actor, 'canEarn');
    return this.batches.submit(batch, await checkEarns(batch.earns), denial, (request, member) =>
      this.earnOf(actor, request, member, denial),
    );
  }

  spend(actor: TokenActor, request: SpendRequest): Promise<Outcome<WriteResult>> {
    return this.ledger.submit({
      operation: 'spend',
      partnerId: actor.token.partnerId,
      memberId: actor.token.memberId,
      amount: request.amount,
      key: request.idempotencyKey ?? undefined,
      notes: notesOf(request),
      origin: this.origins.of(actor, request),
      denial: checkTokenScope(actor, ['sparks']),
    });
  }

  /** A partner needs no right to correct its own transactions. A till needs one, and may then correct any branch's. */
  correct(
    actor: PartnerActor,
    operation: CorrectionOrder['operation'],
    request: CorrectionRequest,
  ): Promise<Outcome<WriteResult>> {
    return this.corrections.submit(
      { operation, ...request },
      {
        partnerId: actor.partner.id,
        origin: this.origins.of(actor, request),
        denial: checkTillRight(actor, 'correct'),
      },
    );
  }

  private earnOf(
    actor: PartnerActor,
    request: EarnRequest,
    { memberId, phoneHash }: ResolvedMember,
    denial: Refusal | undefined,
  ): Earn {
    return {
      operation: 'earn',
      partnerId: actor.partner.id,
      memberId,
      phoneHash,
      amount: request.amount,
      occurredAt: request.occurredAt ? parseInstant(request.occurredAt) : undefined,
      key: request.idempotencyKey ?? undefined,
      notes: notesOf(request),
      origin: this.origins.of(actor, request),
      denial,
    };
  }
}
