import { MEMBER_ACCOUNT_COLUMNS, PARTNER_ACCOUNT_COLUMNS } from '../accounts.js';

/**
 * The planner settings pin every statement of the writer to index lookups. A plan made while the tables were nearly empty
 * would otherwise scan them, and be kept as they grew. All are local, so they hold behind a transaction pooler.
 * Without the `sparks.knows_` settings, triggers take the writer for an earlier release's, and refuse some of its writes.
 */
export const PREPARE_TRANSACTION = {
  name: 'ledger_prepare_transaction',
  text: `
    SELECT set_config('plan_cache_mode', 'force_generic_plan', true), set_config('jit', 'off', true),
           set_config('enable_seqscan', 'off', true), set_config('enable_bitmapscan', 'off', true),
           set_config('enable_hashjoin', 'off', true), set_config('enable_mergejoin', 'off', true),
           set_config('enable_material', 'off', true), set_config('enable_memoize', 'off', true),
           set_config('lock_timeout', '1s', true), set_config('idle_in_transaction_session_timeout', '10s', true),
           set_config('sparks.knows_branches', 'on', true), set_config('sparks.knows_transfers', 'on', true), set_config('sparks.knows_locks', 'on', true),
           set_config('sparks.knows_limits', 'on', true),
           CASE current_setting('synchronous_commit') WHEN 'off' THEN set_config('synchronous_commit', 'on', true) END`,
};

/** This lock guards operators' idempotency keys, as the lock on a partner's account guards that partner's. */
export const LOCK_PROGRAMME = {
  name: 'ledger_lock_programme',
  text: 'SELECT FROM programme WHERE is_only_row FOR NO KEY UPDATE',
};

// Both in the order of IDs, so that two batches never wait for each other's locks.
export const LOCK_PARTNERS = {
  name: 'ledger_lock_partners',
  text: `
    SELECT ${PARTNER_ACCOUNT_COLUMNS}, issue_day AS "issueDay", written_at_ms AS "writtenAtMs" FROM partner_accounts
    WHERE partner_id = ANY ($1::integer[]) ORDER BY partner_id FOR NO KEY UPDATE`,
};

export const LOCK_MEMBERS = {
  name: 'ledger_lock_members',
  text: `
    SELECT ${MEMBER_ACCOUNT_COLUMNS}, cap_counts AS "capCounts", counted_from AS "countedFrom",
      spending_locked_at IS NOT NULL AS "isSpendingLocked", written_at_ms AS "writtenAtMs"
    FROM member_accounts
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
