export type Operation =
  'earn' | 'spend' | 'bonus' | 'adjustment' | 'top_up' | 'reversal' | 'refund' | 'expiry' | 'merge' | 'import';

/** The other side of an entry. The first two are the entry's partner's; the rest are the programme's. */
export type CounterAccount = 'budget' | 'redemptions' | 'bonus' | 'adjustment' | 'expiry' | 'funding';

export const COUNTER_ACCOUNT: Record<Operation, CounterAccount> = {
  earn: 'budget',
  spend: 'redemptions',
  bonus: 'bonus',
  adjustment: 'adjustment',
  top_up: 'funding',
  reversal: 'budget',
  refund: 'redemptions',
  expiry: 'expiry',
  merge: 'adjustment',
  import: 'adjustment',
};

/** Those that may have a reference. Look one up under each in turn: a list of them can make the planner read a whole index. */
export const REFERENCED_OPERATIONS: Operation[] = ['earn', 'spend', 'reversal', 'refund'];

/** What the hash covers. */
export interface Figures {
  id: string;
  /** Null for a top-up, which is an entry of the partner's budget. */
  memberId: string | null;
  /** The entry's place in its member's chain, or in its budget's chain of top-ups. */
  number: number;
  operation: Operation;
  /** Added to the member's balance (or to the budget), and taken from the counter account. */
  amount: number;
  balanceAfter: number;
  counterAccount: CounterAccount;
  partnerId: number | null;
  /** The entry's place among all of its partner's. Given under the partner's lock, so it is the order of commits. */
  partnerNumber: number | null;
  /** The local day whose caps the entry counts towards. */
  capDay: string | null;
  /** What a reversal, a refund or an expiry takes from. */
  originalId: string | null;
  /** Of a reversal: the part that the balance did not cover. It goes to the programme, not back to the budget. */
  uncovered: number | null;
  /** Of a reversal: what it did not take, beside its amount, because those Sparks had expired. */
  forgone: number | null;
  createdAt: string;
  occurredAt: string;
  /** SHA-256 of the reference, in hex. It stands for the reference, so that the chain does not depend on its words. */
  referenceHash: string | null;
}

/** A caller's own words, outside the hash so that they can be erased. */
export interface Notes {
  /** This, `reason`, `reference` and `metadata` are null to a partner on transactions that are not its own. */
  eventType: string | null;
  reason: string | null;
  reference: string | null;
  metadata: object | null;
}

export interface Entry extends Figures, Notes {
  /** SHA-256, in hex. */
  hash: string;
}

const isoTime = (column: string): string => `to_char(${column} AT TIME ZONE 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"')`;

/** Selects the figures and hash of `entries`, under their names here. */
export const FIGURE_COLUMNS = `
  entries.id, entries.member_id AS "memberId", entries.number, entries.operation, entries.amount,
  entries.balance_after AS "balanceAfter", entries.counter_account AS "counterAccount",
  entries.partner_id AS "partnerId", entries.partner_number AS "partnerNumber",
  to_char(entries.cap_day, 'YYYY-MM-DD') AS "capDay", entries.original_id AS "originalId", entries.uncovered, entries.forgone,
  ${isoTime('entries.created_at')} AS "createdAt", ${isoTime('entries.occurred_at')} AS "occurredAt",
  encode(sha256(convert_to(entries.reference, 'UTF8')), 'hex') AS "referenceHash", encode(entries.hash, 'hex') AS hash`;

export const NOTE_COLUMNS = `entries.event_type AS "eventType", entries.reason, entries.reference, entries.metadata`;
