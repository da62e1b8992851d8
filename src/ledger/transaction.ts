import type { Entry, Notes, Operation } from './entry.js';

export const TRANSACTION_TYPES = ['EARN', 'SPEND', 'BONUS', 'ADJUSTMENT', 'REFUND'] as const;
export type TransactionType = (typeof TRANSACTION_TYPES)[number];

/** A member's entry, as the API shows it. */
export interface Transaction extends Notes {
  id: string;
  type: TransactionType;
  cause?: string;
  originalId?: string;
  /** Of a reversal: what went back to the partner's budget, and what was not taken back because it had expired. */
  returnedToBudget?: number;
  alreadyExpired?: number;
  amount: number;
  balanceAfter: number;
  createdAt: string;
  occurredAt: string;
  clientId: string | null;
  partnerName: string | null;
}

export interface Receipt {
  transaction: Transaction;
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
