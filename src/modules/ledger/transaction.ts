import assert from 'node:assert/strict';
import type { TransactionType, EntryKind } from './entry-kind.js';
import type { Entry, Notes } from './entry.js';

/** A member's entry, as the API shows it. */
export interface Transaction extends Notes {
  id: string;
  type: TransactionType;
  /** Of an `ADJUSTMENT`: `reversal`, `expiry`, `merge`, `import`, `manual`, `undo` or `transfer`. Of a welcome, birthday or referral `BONUS`: `automatic`. */
  cause?: string;
  /** Of a correction or an expiry: the transaction that it undoes. */
  originalId?: string;
  /** Of a reversal: what went back to the partner's budget. */
  returnedToBudget?: number;
  /** Of a reversal or an undo: what was not taken back, because it had expired. */
  alreadyExpired?: number;
  /** Negative when Sparks leave the member. */
  amount: number;
  balanceAfter: number;
  createdAt: string;
  occurredAt: string;
  clientId: string | null;
  partnerName: string | null;
  /** The code of its branch. Another partner does not see it. */
  branch?: string;
  /** In a member's history: the name of its branch. Another partner does not see it. */
  branchName?: string;
  /** The till that made it. Only its partner and staff see it, and never with a member's token. */
  tillId?: string;
  /** As the partner sent it. A member's history does not show it. */
  cashier?: string;
}

/**
 * Who a transaction is shown to. `member` includes its own partner with the member's token, which the member may hold.
 * A `partner` gets no branch's name, because a retry must get the same response after the branch is renamed.
 */
export type Audience = 'partner' | 'member' | 'operator' | 'otherPartner';

export interface WriteResult {
  transaction: Transaction;
  /** The member's whole balance afterwards, with any Sparks that are held. */
  balance: number;
}

export const NO_NOTES: Notes = { eventType: null, reason: null, reference: null, metadata: null };

export function notesOf({ eventType = null, reason = null, reference = null, metadata = null }: Partial<Notes>): Notes {
  return { eventType, reason, reference, metadata };
}

/** Keeps the reference: it is the partner's own number, it must stay unique, and the chain covers its hash. */
export function withoutFreeText<Noted extends Notes>(noted: Noted): Noted {
  return { ...noted, eventType: null, reason: null, metadata: null };
}

export interface NamedPartner {
  clientId: string | null;
  name: string | null;
}

export function viewEntry(
  entry: Entry,
  kind: EntryKind,
  partner: NamedPartner | undefined,
  audience: Audience,
): Transaction {
  assert(kind.owner === 'member', 'Only the entry of a member is a transaction.');
  const notes = audience === 'otherPartner' ? NO_NOTES : entry;
  const transaction: Transaction = {
    id: entry.id,
    type: kind.apiType,
    cause: kind.apiCause,
    originalId: entry.originalId ?? undefined,
    returnedToBudget: entry.uncovered === null ? undefined : 0 - entry.amount - entry.uncovered,
    alreadyExpired: entry.forgone ?? undefined,
    amount: entry.amount,
    balanceAfter: entry.balanceAfter,
    createdAt: entry.createdAt,
    occurredAt: entry.occurredAt,
    clientId: partner?.clientId ?? null,
    partnerName: partner?.name ?? null,
    eventType: notes.eventType,
    reason: notes.reason,
    reference: notes.reference,
    metadata: notes.metadata,
  };
  if (audience === 'otherPartner' || (entry.branchId === null && entry.cashier === null)) return transaction;
  transaction.branch = entry.branchCode ?? undefined;
  if (audience !== 'partner') transaction.branchName = entry.branchName ?? undefined;
  if (audience === 'member') return transaction;
  transaction.tillId = entry.tillPublicId ?? undefined;
  transaction.cashier = entry.cashier ?? undefined;
  return transaction;
}
