import type { StoredPartnerAccount } from '../accounts.js';
import type { Entry } from '../entry.js';
import type { IdempotencyRecord } from '../idempotency/record.js';
import type { NewRows } from '../state/changes.js';
import type { StoredAccount } from '../state/member-state.js';
import type { TillDay } from '../state/origin-state.js';
import { RowSet } from './row-set.js';

const instant = (milliseconds: string): string => `timestamptz 'epoch' + "${milliseconds}" * interval '1 millisecond'`;

export const WRITE_HOLDS = {
  name: 'ledger_write_holds',
  text: `
    WITH changed_holds AS (
      INSERT INTO holds (id, member_id, partner_id, amount, status, reason, entry_id, branch_id, cashier, created_at, expires_at)
      SELECT id, "memberId", "partnerId", amount, status, reason, "entryId", (branch ->> 'id')::integer, cashier,
        ${instant('createdAtMs')}, ${instant('expiresAtMs')}
      FROM json_to_recordset($1) AS given (
        id uuid, "memberId" uuid, "partnerId" integer, amount bigint, status text, reason text, "entryId" uuid,
        branch json, cashier text, "createdAtMs" bigint, "expiresAtMs" bigint
      )
      ON CONFLICT (id) DO UPDATE SET status = excluded.status, entry_id = excluded.entry_id
    )
    INSERT INTO till_codes (id, member_id, partner_id, amount, code_hash, tries, is_used, created_at, expires_at)
    SELECT id, "memberId", "partnerId", amount, "codeHash", tries, "isUsed", ${instant('createdAtMs')}, ${instant('expiresAtMs')}
    FROM json_to_recordset($2) AS given (
      id uuid, "memberId" uuid, "partnerId" integer, amount bigint, "codeHash" text, tries integer, "isUsed" boolean,
      "createdAtMs" bigint, "expiresAtMs" bigint
    )
    ON CONFLICT (id) DO UPDATE SET tries = excluded.tries, is_used = excluded.is_used`,
};

export const TILL_DAYS = new RowSet<TillDay>({
  tillId: 'integer',
  issued: 'bigint',
  firstNumber: 'bigint',
  endsAtMs: 'timestamptz',
});

export const WRITE_TILL_DAYS = {
  name: 'ledger_write_till_days',
  text: `
    INSERT INTO till_days (till_id, issued, first_number, ends_at) SELECT * FROM ${TILL_DAYS.from('given')}
    ON CONFLICT (till_id) DO UPDATE SET issued = excluded.issued, first_number = excluded.first_number, ends_at = excluded.ends_at`,
};

export const DELETE_EXPIRED_KEY = {
  name: 'ledger_delete_expired_key',
  text: 'DELETE FROM idempotency_records WHERE digest = $1 AND expires_at = $2',
};

const CHAIN_HEAD = { chainLength: 'bigint', chainHash: 'bytea' } as const;

const ENTRIES = new RowSet<Entry>({
  id: 'uuid',
  memberId: 'uuid',
  number: 'bigint',
  operation: 'text',
  amount: 'bigint',
  balanceAfter: 'bigint',
  counterAccount: 'text',
  partnerId: 'integer',
  partnerNumber: 'bigint',
  capDay: 'date',
  originalId: 'uuid',
  uncovered: 'bigint',
  forgone: 'bigint',
  createdAt: 'timestamptz',
  occurredAt: 'timestamptz',
  hash: 'bytea',
  eventType: 'text',
  reason: 'text',
  reference: 'text',
  metadata: 'json',
  branchId: 'integer',
  tillRowId: 'integer',
  cashier: 'text',
});
const MEMBERS = new RowSet<StoredAccount>({
  id: 'uuid',
  balance: 'bigint',
  earned: 'bigint',
  spent: 'bigint',
  adjusted: 'bigint',
  expired: 'bigint',
  ...CHAIN_HEAD,
  capCounts: 'json',
  countedFrom: 'date',
});
const PARTNERS = new RowSet<StoredPartnerAccount>({
  id: 'integer',
  budget: 'bigint',
  redeemed: 'bigint',
  entryCount: 'bigint',
  issueDay: 'json',
  ...CHAIN_HEAD,
});
const KEYS = new RowSet<IdempotencyRecord>({
  digest: 'uuid',
  rowId: 'uuid',
  expiresAtMs: 'timestamptz',
  fingerprint: 'bytea',
  details: 'text',
});

/** In the order of `valuesOfChanges`. */
const WRITTEN: { width: number }[] = [ENTRIES, MEMBERS, PARTNERS, KEYS];

const NOW_MS = `$${WRITTEN.reduce((taken, { width }) => taken + width, 1)}::bigint`;

function given<Row>(rows: RowSet<Row>): string {
  return rows.from(
    'given',
    WRITTEN.slice(0, WRITTEN.indexOf(rows)).reduce((taken, { width }) => taken + width, 0),
  );
}

export function valuesOfChanges(
  { entries, keys }: NewRows,
  members: StoredAccount[],
  partners: StoredPartnerAccount[],
  nowMs: number,
): unknown[] {
  return [
    ENTRIES.valuesOf(entries),
    MEMBERS.valuesOf(members),
    PARTNERS.valuesOf(partners),
    KEYS.valuesOf(keys),
    nowMs,
  ].flat();
}

/** Entries and keys have no ON CONFLICT, so that a unique index stops the commit if a lock ever misses a clash. */
export const WRITE_CHANGES = {
  name: 'ledger_write_changes',
  text: `
    WITH new_entries AS (
      INSERT INTO entries (
        id, member_id, number, operation, amount, balance_after, counter_account, partner_id, partner_number, cap_day,
        original_id, uncovered, forgone, created_at, occurred_at, hash, event_type, reason, reference, metadata,
        branch_id, till_id, cashier
      )
      SELECT id, "memberId", number, operation::operation, amount, "balanceAfter", "counterAccount"::counter_account,
        "partnerId", "partnerNumber", "capDay", "originalId", uncovered, forgone, "createdAt", "occurredAt", hash,
        "eventType", reason, reference, metadata, "branchId", "tillRowId", cashier
      FROM ${given(ENTRIES)}
    ), changed_members AS (
      UPDATE member_accounts
      SET balance = given.balance, earned = given.earned, spent = given.spent, adjusted = given.adjusted,
          expired = given.expired, chain_length = "chainLength", chain_hash = "chainHash",
          cap_counts = "capCounts", counted_from = "countedFrom", written_at_ms = ${NOW_MS}
      FROM ${given(MEMBERS)}
      WHERE member_id = given.id
    ), changed_partners AS (
      UPDATE partner_accounts
      SET budget = given.budget, redeemed = given.redeemed, entry_count = "entryCount", issue_day = "issueDay",
          chain_length = "chainLength", chain_hash = "chainHash", written_at_ms = ${NOW_MS}
      FROM ${given(PARTNERS)}
      WHERE partner_id = given.id
    )
    INSERT INTO idempotency_records (digest, row_id, expires_at, fingerprint, details)
    SELECT digest, "rowId", "expiresAtMs", fingerprint, details
    FROM ${given(KEYS)}`,
};
