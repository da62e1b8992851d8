import type { Sql } from './sql.js';

/** The sum of all balances, in its two parts. It is `owedToMembers` less `owedByMembers`. */
export interface Owed {
  /** The sum of the balances above zero. */
  owedToMembers: number;
  /** The sum of the balances below zero, as a positive number. */
  owedByMembers: number;
}

/**
 * An account that was below zero at some time either still is, or has a later entry that found it so. Only those
 * accounts are added up. A merge moves a balance by entries, so each account counts as it stood then.
 */
const DEBTS = `
  WITH debtors AS (
    SELECT member_id FROM member_accounts WHERE balance < 0
    UNION SELECT member_id FROM entries WHERE created_at >= $2 AND balance_after < amount AND member_id IS NOT NULL
  )
  SELECT place, -sum(balance)::bigint AS debt FROM (
    SELECT place, sum(amount) AS balance
    FROM debtors JOIN entries USING (member_id) JOIN unnest($1::timestamptz[]) WITH ORDINALITY AS times (time, place) ON created_at < time
    GROUP BY place, member_id
  ) AS balances WHERE balance < 0 GROUP BY place`;

/** What members owed just before each of these times, which are in order. */
export async function debtsAt(sql: Sql, times: Date[]): Promise<number[]> {
  const rows = await sql.query<{ place: number; debt: number }[]>(DEBTS, [times, times[0]]);
  return times.map((_, index) => rows.find(({ place }) => place === index + 1)?.debt ?? 0);
}

export function owedOf(sumOfBalances: number, debt = 0): Owed {
  return { owedToMembers: sumOfBalances + debt, owedByMembers: debt };
}
