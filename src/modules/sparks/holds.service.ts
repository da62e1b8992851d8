import { Injectable } from '@nestjs/common';
import { Clock, SECOND_MS } from '../../platform/clock.js';
import type { Outcome } from '../../platform/envelope.js';
import { KeyedRequest } from '../../platform/input/keyed-request.js';
import { notFound } from '../../platform/refusal.js';
import { checkTokenScope, type TokenActor } from '../auth/oidc/token-rights.js';
import { viewHold, type HoldResult, type HoldView, type CaptureResult } from '../ledger/holds/hold.js';
import { Holds } from '../ledger/holds/holds.service.js';
import { Ledger } from '../ledger/ledger.service.js';
import type { PlaceHold } from '../ledger/operations/hold.js';
import { following } from '../ledger/origin.js';
import type { HoldCommand } from '../ledger/rules/holds.js';
import { notesOf } from '../ledger/transaction.js';
import { checkPartnerRight, checkTillRight, type PartnerActor } from '../partners/rights.js';
import { MemberResolver, type ResolvedMember } from './member-resolver.service.js';
import { Origins } from './origins.service.js';
import type { CaptureRequest, HoldRequest, TillHoldRequest } from './sparks.input.js';
import { TillCodes } from './till-codes.service.js';

const DEFAULT_HOLD_SECONDS = 900;

@Injectable()
export class HoldsService {
  constructor(
    private readonly ledger: Ledger,
    private readonly holds: Holds,
    private readonly resolver: MemberResolver,
    private readonly tillCodes: TillCodes,
    private readonly origins: Origins,
    private readonly clock: Clock,
  ) {}

  async place(actor: PartnerActor | TokenActor, request: HoldRequest): Promise<Outcome<HoldResult>> {
    const { amount, reason, expiresInSeconds, idempotencyKey } = request;
    return this.ledger.submit({
      operation: 'hold',
      ...(await this.resolveParties(actor, request as TillHoldRequest)),
      amount,
      lifetimeMs: (expiresInSeconds ?? DEFAULT_HOLD_SECONDS) * SECOND_MS,
      key: idempotencyKey ?? undefined,
      notes: notesOf({ reason }),
      origin: this.origins.of(actor, request),
      denial: actor.kind === 'member' ? checkTokenScope(actor, ['sparks']) : checkPartnerRight(actor, 'canSpend'),
    });
  }

  async get(actor: PartnerActor, id: string): Promise<{ hold: HoldView }> {
    const denial = checkTillRight(actor, 'spend');
    if (denial) throw denial;
    const hold = await this.holds.find(actor.partner.id, id);
    if (!hold) throw notFound('hold');
    return { hold: viewHold(hold, this.clock.nowMs()) };
  }

  /** The spend gets the hold's reason. */
  async capture(actor: PartnerActor, id: string, request: CaptureRequest): Promise<Outcome<CaptureResult>> {
    const command = await this.commandFor(actor, id, request);
    return this.ledger.submit({ ...command, operation: 'capture', amount: request.amount ?? undefined });
  }

  async release(actor: PartnerActor, id: string, request: KeyedRequest): Promise<Outcome<HoldResult>> {
    return this.ledger.submit({ ...(await this.commandFor(actor, id, request)), operation: 'release' });
  }

  private async commandFor(
    actor: PartnerActor,
    id: string,
    request: CaptureRequest,
  ): Promise<Omit<HoldCommand, 'operation'>> {
    const hold = await this.holds.find(actor.partner.id, id);
    const origin = this.origins.of(actor, request);
    return {
      partnerId: actor.partner.id,
      memberId: hold?.memberId ?? '',
      holdId: hold?.id ?? '',
      key: request.idempotencyKey ?? undefined,
      notes: notesOf({ ...request, reason: hold?.reason }),
      origin: hold ? following(origin, hold) : origin,
      denial: checkTillRight(actor, 'spend'),
    };
  }

  private async resolveParties(
    actor: PartnerActor | TokenActor,
    request: TillHoldRequest,
  ): Promise<ResolvedMember & Pick<PlaceHold, 'partnerId' | 'tillCodeHashes'>> {
    if (actor.kind === 'member')
      return { partnerId: actor.token.partnerId, memberId: actor.token.memberId, tillCodeHashes: undefined };
    const partnerId = actor.partner.id;
    return {
      partnerId,
      ...(await this.resolver.resolve(request)),
      tillCodeHashes: this.tillCodes.hashesOf(partnerId, request.tillCode),
    };
  }
}
