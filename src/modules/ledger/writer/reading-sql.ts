// These are apart from the statements that lock, because only one that starts later sees what the last holder committed.
import type { MemberStatus } from '../../members/member.entity.js';
import { ENTRY_SQL } from '../entry-kinds.js';
import { HOLD_JSON, type Hold } from '../holds/hold.js';
import type { TillCode } from '../holds/till-code.js';
import type { IdempotencyRecord } from '../idempotency/record.js';
import { type SpendingLimit, spendingLimitSql } from '../spending-limits/spending-limit.js';
import type { OriginalState, PartnerSettings, ProgrammeSettings, ReferencedEntry } from '../state/batch-state.js';
import { countedFromEntriesSql } from '../state/cap-counts.js';
import { RowSet } from './row-set.js';

/** Over the entries that name one original: how much of it has been corrected. */
const CORRECTED = `coalesce(sum(abs(amount) + coalesce(forgone, 0)) FILTER (WHERE ${ENTRY_SQL.isCorrection}), 0)`;

/** The `ReferencedEntry` of the row `asked`, among those whose `branch_id` meets the condition. */
export function firstUseSql(ofBranch: string): string {
  const hasReference = `partner_id = asked."partnerId" AND reference = asked.reference AND branch_id ${ofBranch}`;
  return `
    SELECT id, member_id AS "memberId", amount, forgone, original_id AS "originalId", branch_id AS "branchId",
      (SELECT ${CORRECTED} FROM entries WHERE original_id = first_use.id) AS corrected, false AS "isEntryless",
      coalesce((SELECT receipt_hash FROM purchases WHERE id = first_use.id),
        (SELECT receipt_hash FROM purchase_returns WHERE id = first_use.id)) AS "receiptHash",
      extract(epoch FROM created_at - occurred_at) * 1000 AS "delayMs"
    FROM entries AS first_use WHERE operation = asked.kind::operation AND ${hasReference}
    UNION ALL SELECT id, member_id, 0, NULL, NULL, branch_id, 0, true, receipt_hash, NULL
    FROM purchases WHERE asked.kind = 'earn' AND sparks = 0 AND ${hasReference}
    UNION ALL SELECT id, NULL, 0, NULL, purchase_id, branch_id, 0, true, receipt_hash, NULL
    FROM purchase_returns WHERE asked.kind = 'reversal' AND sparks = 0 AND ${hasReference}
    LIMIT 1`;
}

export interface LinkRow {
  memberId: string;
  partnerId: number;
}

export interface ReferenceRow {
  partnerId: number | undefined;
  kind: string;
  reference: string;
}

export const LINKS = new RowSet<LinkRow>({ memberId: 'uuid', partnerId: 'integer' });
export const REFERENCES = new RowSet<ReferenceRow>({ partnerId: 'integer', kind: 'text', reference: 'text' });

export interface UnusualMember {
  id: string;
  status: MemberStatus;
  mergedInto: string | null;
  formerIds: string[];
}

/** A list with nothing in it is null, as nearly all of these nearly always are. */
export interface Lookups extends ProgrammeSettings {
  partners: PartnerSettings[] | null;
  /** Any other member is active, and has never been part of a merge. */
  unusualMembers: UnusualMember[] | null;
  missingLinks: LinkRow[] | null;
  records: IdempotencyRecord[] | null;
}

/** Takes partners' IDs, members' IDs, keys' digests and `LINKS`. */
export const LOOK_UP = {
  name: 'ledger_look_up',
  text: `
    SELECT time_zone AS "timeZone", daily_cap AS "dailyCap", monthly_cap AS "monthlyCap", late_earn_days AS "lateEarnDays",
      greatest(closed_until, closing_until) AS "closedUntil",
      welcome_bonus AS "welcomeBonus", referral_bonus AS "referralBonus",
      (SELECT json_agg(json_build_object(
         'id', id, 'clientId', client_id, 'name', name, 'dailyCap', daily_cap, 'monthlyCap', monthly_cap,
         'dailyIssueLimit', daily_issue_limit))
       FROM partners WHERE id = ANY ($1::integer[])) AS partners,
      (SELECT json_agg(json_build_object('id', id, 'status', status, 'mergedInto', merged_into, 'formerIds', former_ids))
       FROM members WHERE id = ANY ($2::uuid[]) AND (status <> 'active' OR former_ids <> '{}')) AS "unusualMembers",
      (SELECT json_agg(json_build_object(
         'digest', encode(uuid_send(digest), 'hex'), 'fingerprint', encode(fingerprint, 'hex'), 'rowId', row_id,
         'details', details, 'expiresAtMs', extract(epoch FROM expires_at) * 1000))
       FROM idempotency_records WHERE digest = ANY ($3::uuid[])) AS records,
      (SELECT json_agg(asked) FROM ${LINKS.from('asked', 3)}
       WHERE (SELECT true FROM links WHERE member_id = asked."memberId" AND partner_id = asked."partnerId") IS NULL
      ) AS "missingLinks"
    FROM programme WHERE is_only_row`,
};

export type UsedReference = ReferenceRow & { entry: ReferencedEntry };

/** For references that have no branch. It is apart from `LOOK_UP`, because it takes time even when it is given none. */
export const READ_REFERENCES = {
  name: 'ledger_read_references',
  text: `
    SELECT "partnerId", kind, asked.reference, to_json(entry) AS entry
    FROM ${REFERENCES.from('asked')}, LATERAL (${firstUseSql('IS NULL')}) AS entry`,
};

export const RECOUNT_CAPS = {
  name: 'ledger_recount_caps',
  text: `SELECT asked AS id, ${countedFromEntriesSql('asked', '$2::date')} AS "capCounts" FROM unnest($1::uuid[]) AS asked`,
};

export interface HoldState {
  holds: Hold[] | null;
  tillCodes: TillCode[] | null;
  originalId: string | null;
  original: OriginalState;
  memberId: string;
  limitAt: number | null;
  spendingLimit: SpendingLimit | null;
}

/** Reads holds, till codes, spending limits and what is left of corrected entries. A batch of earns needs none of them, and skips it. */
export const READ_HOLD_STATE = {
  name: 'ledger_read_hold_state',
  text: `
    SELECT lookup."originalId", lookup."memberId", lookup."limitAt",
      CASE WHEN lookup."limitAt" IS NOT NULL
        THEN ${spendingLimitSql('lookup."memberId"', 'lookup."limitAt"', '$2')} END AS "spendingLimit",
      (SELECT json_build_object(
         'corrected', ${CORRECTED},
         'expired', coalesce(sum(CASE WHEN ${ENTRY_SQL.isCorrection} THEN -forgone ELSE -amount END), 0))
       FROM entries WHERE original_id = lookup."originalId") AS original,
      (SELECT json_agg(${HOLD_JSON}) FROM (
         SELECT * FROM holds WHERE member_id = lookup."memberId" AND expires_at > $2 AND status = 'held'
         UNION ALL SELECT * FROM holds WHERE id = lookup."holdId"
       ) AS holds) AS holds,
      (SELECT json_agg(json_build_object(
         'id', id, 'memberId', member_id, 'partnerId', partner_id, 'amount', amount, 'codeHash', code_hash, 'tries', tries,
         'isUsed', is_used, 'createdAtMs', extract(epoch FROM created_at) * 1000,
         'expiresAtMs', extract(epoch FROM expires_at) * 1000))
       FROM till_codes WHERE lookup."tillCodes" AND member_id = lookup."memberId" AND expires_at > $2) AS "tillCodes"
    FROM json_to_recordset($1) AS lookup (
      "memberId" uuid, "originalId" uuid, "holdId" uuid, "tillCodes" boolean, "limitAt" integer)`,
};
