import { monthEndAt } from '../programme/calendar.js';
import { ENTRY_SQL } from './entry-kinds.js';
import type { Credited } from './expiry-plan.js';

/** When a balance read has to sum more entries than this, it stores its tally for the next read. */
const MAX_UNTALLIED = 16;

/**
 * Each local month's credits, less what has been reversed or has expired of them. The key is the month's last
 * millisecond.
 */
type Months = Record<string, number>;

export interface Tally {
  memberId: string;
  chainLength: number;
  throughNumber: number;
  months: Months | null;
  /** What the entries after `throughNumber` add, by when the credits were made. */
  later: [atMs: number, amount: number][] | null;
}

/**
 * A subquery for the tallies of the row `members`, in the zone of the row `programme`. It sums entries by the quarter
 * of an hour, which no time zone divides. That leaves the months to the same calendar code as everywhere else.
 */
export const TALLIES = `(
  SELECT json_agg(json_build_object(
    'memberId', account.member_id, 'chainLength', chain_length, 'throughNumber', coalesce(through_number, 0), 'months', months,
    'later', (
      SELECT json_agg(json_build_array(quarter * 900000, amount)) FROM (
        SELECT sum(amount) AS amount, floor(date_part('epoch',
          CASE WHEN amount > 0 THEN created_at ELSE (SELECT created_at FROM entries WHERE id = this.original_id) END
        ) / 900)::bigint AS quarter
        FROM entries AS this
        WHERE member_id = account.member_id AND number > coalesce(through_number, 0)
          AND (${ENTRY_SQL.isCredit} OR original_id IS NOT NULL)
        GROUP BY 2
      ) AS quarters)))
  FROM member_accounts AS account
    LEFT JOIN credit_tallies AS tally ON tally.member_id = account.member_id AND tally.time_zone = programme.time_zone
  WHERE account.member_id = ANY (members.former_ids || members.id))`;

/** A tally is stored during a balance read, which must not wait for the standby. */
export const STORE_TALLY = `
  INSERT INTO credit_tallies (member_id, time_zone, through_number, months)
  SELECT $1::uuid, $2::text, $3::bigint, $4::json FROM set_config('synchronous_commit', 'off', true)
  ON CONFLICT (member_id) DO UPDATE SET time_zone = $2, through_number = $3, months = $4`;

export const isWorthStoring = ({ chainLength, throughNumber }: Tally): boolean =>
  chainLength - throughNumber > MAX_UNTALLIED;

export function monthsOf(tallies: Tally[], timeZone: string): Months {
  const months: Months = {};
  const add = (month: number, amount: number): number => (months[month] = (months[month] ?? 0) + amount);
  for (const tally of tallies) {
    for (const [month, amount] of Object.entries(tally.months ?? {})) add(Number(month), amount);
    for (const [atMs, amount] of tally.later ?? []) add(monthEndAt(atMs, timeZone) - 1, amount);
  }
  return Object.fromEntries(Object.entries(months).filter(([, amount]) => amount !== 0));
}

/** The oldest Sparks are spent first, so a balance is made of the newest months that add up to it. Oldest first. */
export function liveMonths(months: Months, balance: number): Credited[] {
  const live: Credited[] = [];
  let left = balance;
  for (const [month, amount] of Object.entries(months).sort(([a], [b]) => Number(b) - Number(a))) {
    if (left > 0) live.unshift({ createdAtMs: Number(month), amount: Math.min(amount, left) });
    left -= amount;
  }
  return live;
}
