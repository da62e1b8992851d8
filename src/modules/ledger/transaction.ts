import type { Entry, Notes, Operation } from './entry.js';

export const TRANSACTION_TYPES = ['EARN', 'SPEND', 'BONUS', 'ADJUSTMENT', 'REFUND'] as const;
export type TransactionType = (typeof TRANSACTION_TYPES)[number];

/** A member's entry, as the API shows it. */
export interface Transaction extends Notes {
  id: string;
  type: TransactionType;
  /** Of an `ADJUSTMENT`: `reversal`, `expiry`, `merge`, `import` or `manual`. */
  cause?: string;
  /** Of a reversal, a refund or an expiry: the transaction that it undoes. */
  originalId?: string;
  /** Of a reversal: what went back to the partner's budget. */
  returnedToBudget?: number;
  /** Of a reversal: what was not taken back, because it had expired. */
  alreadyExpired?: number;
  /** Negative when Sparks leave the member. */
  amount: number;
  balanceAfter: number;
  createdAt: string;
  occurredAt: string;
  clientId: string | null;
  partnerName: string | null;
}

/** @apiName Receipt */
export interface WriteResult {
  transaction: Transaction;
  /** The member's whole balance afterwards, with any Sparks that are held. */
  balance: number;
}

type MemberOperation = Exclude<Operation, 'top_up'>;

const KIND_OF: Record<MemberOperation, Pick<Transaction, 'type' | 'cause'>> = {
  earn: { type: 'EARN' },
  spend: { type: 'SPEND' },
  bonus: { type: 'BONUS' },
  adjustment: { type: 'ADJUSTMENT', cause: 'manual' },
  reversal: { type: 'ADJUSTMENT', cause: 'reversal' },
  expiry: { type: 'ADJUSTMENT', cause: 'expiry' },
  merge: { type: 'ADJUSTMENT', cause: 'merge' },
  import: { type: 'ADJUSTMENT', cause: 'import' },
  refund: { type: 'REFUND' },
};

export const NO_NOTES: Notes = { eventType: null, reason: null, reference: null, metadata: null };

/** A reference stays: it is the partner's own number, unique for ever, and the chain covers its hash. */
export function withoutFreeText<Noted extends Notes>(noted: Noted): Noted {
  return { ...noted, eventType: null, reason: null, metadata: null };
}

export function operationsOfType(type: TransactionType): string[] {
  return Object.entries(KIND_OF).flatMap(([operation, kind]) => (kind.type === type ? [operation] : []));
}

export function toTransaction(
  entry: Entry,
  partner: { clientId: string | null; name: string | null } | undefined,
  notes: Notes = entry,
): Transaction {
  const { type, cause } = KIND_OF[entry.operation as MemberOperation];
  return {
    id: entry.id,
    type,
    cause,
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
}
