import { HOLD_JSON } from '../holds/hold.js';
import { RowSet } from './row-set.js';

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
