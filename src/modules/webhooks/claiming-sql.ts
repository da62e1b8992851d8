// In these statements `$1` is the time, and `$2` has the deliveries that this process is sending. Each reads a few
// rows for each partner, however many are waiting.
import { CALLS_PER_PARTNER } from './call-slots.js';

/** The due deliveries of the partner `waiting` that have no earlier one pending for the same member and channel. */
const DUE = `
  SELECT id FROM deliveries
  WHERE partner_id = waiting.partner_id AND status = 'pending' AND next_try_at <= $1 AND id <> ALL ($2::uuid[])
    AND (leased_until > now()) IS NOT TRUE
    AND delivery_before(delivery_line(member_id, partner_id, channel), number) IS NULL
  ORDER BY next_try_at`;

const firstPendingAfter = (partnerId: string): string => `
  SELECT partner_id, next_try_at FROM deliveries WHERE status = 'pending' AND partner_id > ${partnerId}
  ORDER BY partner_id, next_try_at LIMIT 1`;

/** Skips through the index from one partner to the next, because `DISTINCT` would read every pending delivery. */
export const COUNT_DUE = `
  WITH RECURSIVE waiting AS (
    (${firstPendingAfter('0')})
    UNION ALL
    SELECT next.* FROM waiting, LATERAL (${firstPendingAfter('waiting.partner_id')}) AS next
  )
  SELECT partner_id AS "partnerId", (SELECT count(*) FROM (${DUE} LIMIT ${CALLS_PER_PARTNER}) AS due) AS count
  FROM waiting WHERE next_try_at <= $1`;

/**
 * Leases up to `$4` deliveries of each of the partners `$3`, until `$5`. The lease is also kept by the database's
 * clock, because a node whose clock is ahead would take a delivery that another is still sending.
 */
export const CLAIM = `
  UPDATE deliveries SET tries = tries + 1, last_tried_at = $1, next_try_at = $5,
    leased_until = now() + ($5::timestamptz - $1::timestamptz)
  WHERE id = ANY (ARRAY(
    SELECT due.id FROM unnest($3::integer[], $4::integer[]) AS waiting (partner_id, share),
      LATERAL (${DUE} LIMIT waiting.share FOR UPDATE SKIP LOCKED) AS due
  ))
  RETURNING id, number, partner_id AS "partnerId", member_id AS "memberId", channel, type, reason, details, status, tries,
    last_result AS "lastResult", created_at AS "createdAt", last_tried_at AS "lastTriedAt", next_try_at AS "nextTryAt",
    give_up_at AS "giveUpAt", test_url AS "testUrl"`;
