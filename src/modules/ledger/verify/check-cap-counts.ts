import type pg from 'pg';
import type { Findings } from './findings.js';

const WRONG_COUNTS = `
  SELECT member_id AS "memberId", day, coalesce(stored.earned, 0) AS stored, coalesce(summed.earned, 0) AS summed
  FROM cap_counts AS stored
  FULL JOIN (
    SELECT member_id, cap_day AS day, partner_id, sum(amount + coalesce(uncovered, 0)) AS earned
    FROM entries WHERE cap_day IS NOT NULL GROUP BY 1, 2, 3
  ) AS summed USING (member_id, day, partner_id)
  WHERE coalesce(stored.earned, 0) <> coalesce(summed.earned, 0) LIMIT 100`;

export async function checkCapCounts(client: pg.ClientBase, findings: Findings): Promise<void> {
  const { rows } = await client.query<{ memberId: string; day: string; stored: number; summed: string }>(WRONG_COUNTS);
  for (const { memberId, day, stored, summed } of rows) {
    const message = `A cap count of the member ${memberId} for ${day} is ${stored} where the entries give ${summed}.`;
    findings.add({ memberId, message });
  }
}
