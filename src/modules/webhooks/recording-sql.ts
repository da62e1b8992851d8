const TRIES_KEPT = 50;

/**
 * Ends try `$2` of delivery `$1` and logs it, in one round trip. Matching on `tries` skips both if another process has
 * claimed the delivery since. An erasure locks the same row, so no answer is kept after one.
 */
export const RECORD_TRY = `
  WITH tried AS (
    UPDATE deliveries SET status = $3, last_result = $4, next_try_at = coalesce($5, next_try_at), leased_until = NULL
    WHERE id = $1 AND tries = $2 RETURNING id, tries, is_member_erased
  ), forgotten AS (
    DELETE FROM delivery_tries WHERE $2 > ${TRIES_KEPT} AND delivery_id = (SELECT id FROM tried) AND number <= $2 - ${TRIES_KEPT}
  )
  INSERT INTO delivery_tries (delivery_id, number, result, tried_at, duration_ms, url, status_code, answer)
  SELECT id, tries, $4, $6, $7, $8, $9, CASE WHEN NOT is_member_erased THEN $10 END FROM tried`;
