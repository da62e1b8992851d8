import {
  MEMBER_ACCOUNT_COLUMNS,
  PARTNER_ACCOUNT_COLUMNS,
  type MemberAccount,
  type PartnerAccount,
} from '../accounts.js';
import type { Changes } from '../books.js';
import type { CapCount } from '../cap-book.js';
import type { Entry } from '../entry.js';
import { HOLD_JSON } from '../holds/hold.js';
import type { KeptAnswer } from '../idempotency.js';
import { LINE, RowSet } from './row-set.js';

/**
 * The planner settings pin every statement below to index lookups. A plan made while the tables were nearly empty
 * would otherwise scan them, and be kept as they grew. All are local, so they hold behind a transaction pooler.
 */
export const PREPARE_TRANSACTION = {
  name: 'ledger_prepare_transaction',
  text: `
    SELECT set_config('plan_cache_mode', 'force_generic_plan', true), set_config('jit', 'off', true),
           set_config('enable_seqscan', 'off', true), set_config('enable_bitmapscan', 'off', true),
           set_config('enable_hashjoin', 'off', true), set_config('enable_mergejoin', 'off', true),
           set_config('enable_material', 'off', true), set_config('enable_memoize', 'off', true),
           set_config('lock_timeout', '1s', true), set_config('idle_in_transaction_session_timeout', '10s', true),
           CASE current_setting('synchronous_commit') WHEN 'off' THEN set_config('synchronous_commit', 'on', true) END`,
};

const PROGRAMME = `
  SELECT time_zone AS "timeZone", daily_cap AS "dailyCap", monthly_cap AS "monthlyCap", late_earn_days AS "lateEarnDays",
    closed_until AS "closedUntil"
  FROM programme WHERE is_only_row`;

export const READ_PROGRAMME = { name: 'ledger_read_programme', text: PROGRAMME };

/** The programme's row is to operators' keys what a partner's account is to that partner's. */
export const LOCK_PROGRAMME = { name: 'ledger_lock_programme', text: `${PROGRAMME} FOR NO KEY UPDATE` };

// Both in the order of IDs, so that two batches never wait for each other's locks.
export const LOCK_PARTNERS = {
  name: 'ledger_lock_partners',
  text: `
    SELECT ${PARTNER_ACCOUNT_COLUMNS}, client_id AS "clientId", name, daily_cap AS "dailyCap", monthly_cap AS "monthlyCap"
    FROM partner_accounts JOIN partners ON partners.id = partner_id
    WHERE partner_id = ANY ($1::integer[]) AND partners.id = ANY ($1::integer[])
    ORDER BY partner_id FOR NO KEY UPDATE OF partner_accounts`,
};

export const LOCK_MEMBERS = {
  name: 'ledger_lock_members',
  text: `
    SELECT ${MEMBER_ACCOUNT_COLUMNS} FROM member_accounts
    WHERE member_id = ANY ($1::uuid[]) ORDER BY member_id FOR NO KEY UPDATE`,
};

export const FIND_LOCKED = {
  name: 'ledger_find_locked',
  text: `
    WITH free_partners AS (
      SELECT partner_id FROM partner_accounts WHERE partner_id = ANY ($1::integer[]) FOR NO KEY UPDATE SKIP LOCKED
    ), free_members AS (
      SELECT member_id FROM member_accounts WHERE member_id = ANY ($2::uuid[]) FOR NO KEY UPDATE SKIP LOCKED
    )
    SELECT partner_id::text AS id FROM partner_accounts WHERE partner_id = ANY ($1) AND partner_id NOT IN (TABLE free_partners)
    UNION ALL
    SELECT member_id::text FROM member_accounts WHERE member_id = ANY ($2) AND member_id NOT IN (TABLE free_members)`,
};

export interface Ask {
  index: number;
  memberId: string | undefined;
  partnerId: number | undefined;
  scope: number;
  key: string | undefined;
  operation: string | undefined;
  reference: string | null;
  fromDay: string | undefined;
  untilDay: string | undefined;
}

export const ASKS = new RowSet<Ask>({
  index: 'integer',
  memberId: 'uuid',
  partnerId: 'integer',
  scope: 'integer',
  key: 'text',
  operation: 'operation',
  reference: 'text',
  fromDay: 'date',
  untilDay: 'date',
});

/** A statement of its own: only one that starts after the locks are held sees what their last holder committed. */
export const READ_FACTS = {
  name: 'ledger_read_facts',
  text: `
    SELECT ask.index,
      (SELECT true FROM links WHERE member_id = ask."memberId" AND partner_id = ask."partnerId") AS "isLinked",
      members.status AS "memberStatus", members.merged_into AS "mergedInto",
      (SELECT json_build_object('scope', scope, 'key', key, 'fingerprint', fingerprint, 'receipt', receipt,
                                'expiresAtMs', extract(epoch FROM expires_at) * 1000)
       FROM idempotency_keys WHERE scope = ask.scope AND key = ask.key) AS "keptAnswer",
      (SELECT id FROM entries
       WHERE ask.reference IS NOT NULL AND partner_id = ask."partnerId" AND operation = ask.operation AND reference = ask.reference
      ) AS "referencedEntryId",
      (SELECT string_agg(concat_ws(' ', member_id, to_char(day::timestamp, 'YYYY-MM-DD'), partner_id, earned), ',')
       FROM cap_counts WHERE member_id = ANY (members.former_ids || members.id) AND day >= ask."fromDay" AND day < ask."untilDay"
      ) AS "capCounts"
    FROM ${ASKS.from('ask')} LEFT JOIN members ON members.id = ask."memberId"`,
};

/** Not sent for a batch of earns, which need none of it. */
export const READ_MORE_FACTS = {
  name: 'ledger_read_more_facts',
  text: `
    SELECT ask."originalId",
      (SELECT json_build_object(
         'corrected', coalesce(sum(abs(amount) + coalesce(forgone, 0)) FILTER (WHERE operation <> 'expiry'), 0),
         'expired', coalesce(sum(CASE operation WHEN 'expiry' THEN -amount ELSE -forgone END), 0))
       FROM entries WHERE original_id = ask."originalId") AS undone,
      (SELECT json_agg(${HOLD_JSON}) FROM (
         SELECT * FROM holds WHERE member_id = ask."memberId" AND expires_at > $2 AND status = 'held'
         UNION ALL SELECT * FROM holds WHERE id = ask."holdId"
       ) AS holds) AS holds,
      (SELECT json_agg(json_build_object(
         'id', id, 'memberId', member_id, 'partnerId', partner_id, 'amount', amount, 'codeHash', code_hash, 'tries', tries,
         'isUsed', is_used, 'createdAtMs', extract(epoch FROM created_at) * 1000,
         'expiresAtMs', extract(epoch FROM expires_at) * 1000))
       FROM till_codes WHERE ask."hasCode" AND member_id = ask."memberId" AND expires_at > $2) AS codes
    FROM json_to_recordset($1) AS ask ("memberId" uuid, "originalId" uuid, "holdId" uuid, "hasCode" boolean)`,
};

const instant = (milliseconds: string): string => `timestamptz 'epoch' + "${milliseconds}" * interval '1 millisecond'`;

export const WRITE_HOLDS = {
  name: 'ledger_write_holds',
  text: `
    WITH changed_holds AS (
      INSERT INTO holds (id, member_id, partner_id, amount, status, reason, entry_id, created_at, expires_at)
      SELECT id, "memberId", "partnerId", amount, status, reason, "entryId", ${instant('createdAtMs')}, ${instant('expiresAtMs')}
      FROM json_to_recordset($1) AS given (
        id uuid, "memberId" uuid, "partnerId" integer, amount bigint, status text, reason text, "entryId" uuid,
        "createdAtMs" bigint, "expiresAtMs" bigint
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

export const DROP_LAPSED_KEY = {
  name: 'ledger_drop_lapsed_key',
  text: 'DELETE FROM idempotency_keys WHERE scope = $1 AND key = $2 AND expires_at = $3',
};

const CHAIN_HEAD = { chainLength: 'bigint', chainHash: LINE };

const ENTRIES = new RowSet<Entry>({
  id: 'uuid',
  memberId: 'uuid',
  number: 'bigint',
  operation: 'operation',
  amount: 'bigint',
  balanceAfter: 'bigint',
  counterAccount: 'counter_account',
  partnerId: 'integer',
  partnerNumber: 'bigint',
  capDay: 'date',
  originalId: 'uuid',
  uncovered: 'bigint',
  forgone: 'bigint',
  createdAt: 'timestamptz',
  occurredAt: 'timestamptz',
  hash: LINE,
  eventType: 'text',
  reason: 'text',
  reference: 'text',
  metadata: 'json',
});
const MEMBERS = new RowSet<MemberAccount>({
  id: 'uuid',
  balance: 'bigint',
  earned: 'bigint',
  spent: 'bigint',
  adjusted: 'bigint',
  expired: 'bigint',
  ...CHAIN_HEAD,
});
const PARTNERS = new RowSet<PartnerAccount>({
  id: 'integer',
  budget: 'bigint',
  redeemed: 'bigint',
  entryCount: 'bigint',
  ...CHAIN_HEAD,
});
const COUNTS = new RowSet<CapCount>({ memberId: 'uuid', day: 'date', partnerId: 'integer', earned: 'bigint' });
const ANSWERS = new RowSet<KeptAnswer>({
  scope: 'integer',
  key: 'text',
  fingerprint: LINE,
  receipt: LINE,
  expiresAtMs: 'bigint',
});

/** In the order of `valuesOfChanges`. */
const WRITTEN: { width: number }[] = [ENTRIES, MEMBERS, PARTNERS, COUNTS, ANSWERS];

function given<Row>(rows: RowSet<Row>): string {
  return rows.from(
    'given',
    WRITTEN.slice(0, WRITTEN.indexOf(rows)).reduce((taken, { width }) => taken + width, 0),
  );
}

export function valuesOfChanges({ entries, members, partners, answers }: Changes, counts: CapCount[]): string[] {
  return [
    ENTRIES.valuesOf(entries),
    MEMBERS.valuesOf([...members]),
    PARTNERS.valuesOf([...partners]),
    COUNTS.valuesOf(counts),
    ANSWERS.valuesOf(answers),
  ].flat();
}

/** Entries and keys are inserted plainly, so that their unique indexes stop the commit if a lock ever failed to. */
export const WRITE_CHANGES = {
  name: 'ledger_write_changes',
  text: `
    WITH new_entries AS (
      INSERT INTO entries (
        id, member_id, number, operation, amount, balance_after, counter_account, partner_id, partner_number, cap_day,
        original_id, uncovered, forgone, created_at, occurred_at, hash, event_type, reason, reference, metadata
      )
      SELECT id, "memberId", number, operation, amount, "balanceAfter", "counterAccount", "partnerId", "partnerNumber",
             "capDay", "originalId", uncovered, forgone, "createdAt", "occurredAt", decode(hash, 'hex'),
        "eventType", reason, reference, metadata
      FROM ${given(ENTRIES)}
    ), changed_members AS (
      UPDATE member_accounts
      SET balance = given.balance, earned = given.earned, spent = given.spent, adjusted = given.adjusted,
          expired = given.expired, chain_length = "chainLength", chain_hash = decode("chainHash", 'hex')
      FROM ${given(MEMBERS)}
      WHERE member_id = given.id
    ), changed_partners AS (
      UPDATE partner_accounts
      SET budget = given.budget, redeemed = given.redeemed, entry_count = "entryCount",
          chain_length = "chainLength", chain_hash = decode("chainHash", 'hex')
      FROM ${given(PARTNERS)}
      WHERE partner_id = given.id
    ), changed_counts AS (
      INSERT INTO cap_counts (member_id, day, partner_id, earned)
      SELECT * FROM ${given(COUNTS)}
      ON CONFLICT (member_id, day, partner_id) DO UPDATE SET earned = cap_counts.earned + excluded.earned
    )
    INSERT INTO idempotency_keys (scope, key, fingerprint, receipt, expires_at)
    SELECT scope, key, fingerprint, receipt, ${instant('expiresAtMs')}
    FROM ${given(ANSWERS)}`,
};
