import type { MemberStatus } from '../../members/member.entity.js';
import { ENTRY_SQL } from '../entry-kinds.js';
import { HOLD_JSON, type Hold } from '../holds/hold.js';
import type { TillCode } from '../holds/till-code.js';
import type { IdempotencyRecord } from '../idempotency.js';
import type { OriginalState, ReferencedEntry } from '../state/batch-state.js';
import { RowSet } from './row-set.js';

/** Over the entries that name one original: how much of it has been corrected. */
const CORRECTED = `coalesce(sum(abs(amount) + coalesce(forgone, 0)) FILTER (WHERE ${ENTRY_SQL.isCorrection}), 0)`;

export interface LookupRow {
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

export const LOOKUP_ROWS = new RowSet<LookupRow>({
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

export interface LookupResult {
  index: number;
  isLinked: boolean | null;
  memberStatus: MemberStatus | null;
  mergedInto: string | null;
  formerIds: string[] | null;
  idempotencyRecord: IdempotencyRecord | null;
  referencedEntry: ReferencedEntry | null;
  /** For `CapCounts.load`: commas between the counts, and spaces between their fields. */
  capCounts: string | null;
}

/** This is a separate statement, because only one that starts after the locks are held sees what their last holder committed. */
export const LOOK_UP = {
  name: 'ledger_look_up',
  text: `
    SELECT lookup.index,
      (SELECT true FROM links WHERE member_id = lookup."memberId" AND partner_id = lookup."partnerId") AS "isLinked",
      members.status AS "memberStatus", members.merged_into AS "mergedInto",
      nullif(members.former_ids, '{}') AS "formerIds",
      (SELECT json_build_object('scope', scope, 'key', key, 'fingerprint', fingerprint, 'response', receipt,
                                'expiresAtMs', extract(epoch FROM expires_at) * 1000)
       FROM idempotency_keys WHERE scope = lookup.scope AND key = lookup.key) AS "idempotencyRecord",
      (SELECT json_build_object('id', id, 'memberId', member_id, 'amount', amount, 'forgone', forgone, 'originalId', original_id,
           'corrected', (SELECT ${CORRECTED} FROM entries WHERE original_id = first_use.id))
       FROM entries AS first_use
       WHERE lookup.reference IS NOT NULL AND partner_id = lookup."partnerId" AND operation = lookup.operation AND reference = lookup.reference
      ) AS "referencedEntry",
      (SELECT string_agg(concat_ws(' ', member_id, to_char(day::timestamp, 'YYYY-MM-DD'), partner_id, earned), ',')
       FROM cap_counts WHERE member_id = ANY (members.former_ids || members.id) AND day >= lookup."fromDay" AND day < lookup."untilDay"
      ) AS "capCounts"
    FROM ${LOOKUP_ROWS.from('lookup')} LEFT JOIN members ON members.id = lookup."memberId"`,
};

export interface HoldState {
  holds: Hold[] | null;
  tillCodes: TillCode[] | null;
  originalId: string | null;
  original: OriginalState;
}

/** Reads holds, till codes and what is left of corrected entries. A batch of earns needs none of them, and skips it. */
export const READ_HOLD_STATE = {
  name: 'ledger_read_hold_state',
  text: `
    SELECT lookup."originalId",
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
    FROM json_to_recordset($1) AS lookup ("memberId" uuid, "originalId" uuid, "holdId" uuid, "tillCodes" boolean)`,
};
