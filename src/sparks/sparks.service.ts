import { Injectable } from '@nestjs/common';
import type { MemberCaller, PartnerCaller } from '../guards/caller.js';
import type { Notes } from '../ledger/entry.js';
import { Ledger } from '../ledger/ledger.js';
import type { Receipt } from '../ledger/transaction.js';
import type { Outcome } from '../platform/envelope.js';
import { parseInstant } from '../platform/input/times.js';
import type { EarnRequest, SpendRequest } from './sparks.input.js';

/** Turns partners' requests into the ledger's commands. */
@Injectable()
export class SparksService {
  constructor(private readonly ledger: Ledger) {}

  earn({ partner, denial }: PartnerCaller, request: EarnRequest): Promise<Outcome<Receipt>> {
    return this.ledger.submit({
      operation: 'earn',
      partnerId: partner.id,
      memberId: request.userId,
      amount: request.amount,
      occurredAt: request.occurredAt ? parseInstant(request.occurredAt) : undefined,
      key: request.idempotencyKey ?? undefined,
      notes: notesOf(request),
      denial,
    });
  }

  spend({ token, denial }: MemberCaller, request: SpendRequest): Promise<Outcome<Receipt>> {
    return this.ledger.submit({
      operation: 'spend',
      partnerId: token.partnerId,
      memberId: token.memberId,
      amount: request.amount,
      key: request.idempotencyKey ?? undefined,
      notes: notesOf(request),
      denial,
    });
  }
}

function notesOf({ eventType = null, reason = null, reference = null, metadata = null }: Partial<Notes>): Notes {
  return { eventType, reason, reference, metadata };
}
