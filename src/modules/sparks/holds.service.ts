import { Injectable } from '@nestjs/common';
import type { MemberCaller, PartnerCaller } from '../../guards/caller.js';
import { Clock, SECOND_MS } from '../../platform/clock.js';
import type { Outcome } from '../../platform/envelope.js';
import { notFound } from '../../platform/refusal.js';
import type { CloseHold, PlaceHold, ResultOf } from '../ledger/commands.js';
import { viewHold, type HoldResult, type HoldView } from '../ledger/holds/hold.js';
import { Holds } from '../ledger/holds/holds.service.js';
import { Ledger } from '../ledger/ledger.service.js';
import { MemberResolver, type ResolvedMember } from './member-resolver.service.js';
import type { CaptureRequest, HoldRequest, TillHoldRequest } from './sparks.input.js';
import { notesOf } from './sparks.service.js';
import { TillCodes } from './till-codes.service.js';

const DEFAULT_HOLD_SECONDS = 900;

@Injectable()
export class HoldsService {
  constructor(
    private readonly ledger: Ledger,
    private readonly holds: Holds,
    private readonly named: MemberResolver,
    private readonly tillCodes: TillCodes,
    private readonly clock: Clock,
  ) {}

  async place(caller: PartnerCaller | MemberCaller, request: HoldRequest): Promise<Outcome<HoldResult>> {
    const { amount, reason, expiresInSeconds, idempotencyKey } = request;
    return this.ledger.submit({
      operation: 'hold',
      ...(await this.consentOf(caller, request as TillHoldRequest)),
      amount,
      lifetimeMs: (expiresInSeconds ?? DEFAULT_HOLD_SECONDS) * SECOND_MS,
      key: idempotencyKey ?? undefined,
      notes: notesOf({ reason }),
      denial: caller.denial,
    });
  }

  async get({ partner }: PartnerCaller, id: string): Promise<{ hold: HoldView }> {
    const hold = await this.holds.find(partner.id, id);
    if (!hold) throw notFound('hold');
    return { hold: viewHold(hold, this.clock.nowMs()) };
  }

  /** A capture's spend has the hold's reason. */
  async close<Operation extends CloseHold['operation']>(
    operation: Operation,
    { partner }: PartnerCaller,
    id: string,
    request: CaptureRequest,
  ): Promise<Outcome<ResultOf<CloseHold & { operation: Operation }>>> {
    const hold = await this.holds.find(partner.id, id);
    return this.ledger.submit<CloseHold & { operation: Operation }>({
      operation,
      partnerId: partner.id,
      memberId: hold?.memberId ?? '',
      holdId: hold?.id ?? '',
      amount: request.amount ?? undefined,
      key: request.idempotencyKey ?? undefined,
      notes: notesOf({ ...request, reason: hold?.reason }),
      denial: undefined,
    });
  }

  private async consentOf(
    caller: PartnerCaller | MemberCaller,
    request: TillHoldRequest,
  ): Promise<ResolvedMember & Pick<PlaceHold, 'partnerId' | 'tillCodeHashes'>> {
    if (caller.kind === 'member')
      return { partnerId: caller.token.partnerId, memberId: caller.token.memberId, tillCodeHashes: undefined };
    const partnerId = caller.partner.id;
    return {
      partnerId,
      ...(await this.named.resolve(request)),
      tillCodeHashes: this.tillCodes.hashesOf(partnerId, request.tillCode),
    };
  }
}
