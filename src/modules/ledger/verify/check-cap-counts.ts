import type pg from 'pg';
import type { Findings } from './findings.js';

const WRONG_COUNTS = `
  SELECT member_id AS "memberId", day, coalesce(stored.earned, 0) AS stored, coalesce(summed.earned, 0) AS summed
  FROM (
    SELECT member_id, (count ->> 0)::date AS day, (count ->> 1)::integer AS partner_id, sum((count ->> 2)::bigint) AS earned
    FROM member_accounts, json_array_elements(cap_counts) AS count GROUP BY 1, 2, 3
  ) AS stored
  FULL JOIN (
    SELECT counter.member_id, cap_day AS day, partner_id, sum(amount + coalesce(uncovered, 0)) AS earned
    FROM entries JOIN (
      SELECT member_id, counted_from, unnest(former_ids || id) AS account_id
      FROM member_accounts JOIN members ON id = member_id WHERE counted_from < 'infinity'
    ) AS counter ON account_id = entries.member_id
    WHERE cap_day >= counted_from GROUP BY 1, 2, 3
  ) AS summed USING (member_id, day, partner_id)
  WHERE coalesce(stored.earned, 0) <> coalesce(summed.earned, 0) LIMIT 100`;

export async function checkCapCounts(client: pg.ClientBase, findings: Findings): Promise<void> {
  const { rows } = await client.query<{ memberId: string; day: string; stored: string; summed: string }>(WRONG_COUNTS);
  for (const { memberId, day, stored, summed } of rows) {
    const message = `A cap count of the member ${memberId} for ${day} is ${stored} where the entries give ${summed}.`;
    findings.add({ memberId, message });
  }
}
