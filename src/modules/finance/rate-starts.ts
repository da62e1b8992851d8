// When a rate starts. Once a closed month has used a rate, its stored `starts_at` is final, so that corrections are
// priced as their originals were. Until then its start follows from `first_day` and the present calendar.
import type { FinanceCalendar } from './months.js';
import type { Sql } from './sql.js';

const IS_FINAL = 'rates.starts_at < (SELECT max(ends_at) FROM closed_months)';

/** SQL for the start of a row of `rates`. `openStarts` is the parameter that holds the result of `openRateStarts`. */
export function rateStartSql(openStarts: string): string {
  return `CASE WHEN ${IS_FINAL} THEN rates.starts_at
    ELSE (${openStarts}::jsonb ->> to_char(rates.first_day, 'YYYY-MM-DD'))::timestamptz END`;
}

/** SQL that is true of every rate that could have started by `time`, in any zone. The primary key can answer it. */
export function couldStartBySql(time: string): string {
  return `rates.first_day <= (${time}::timestamptz AT TIME ZONE 'UTC')::date + 1`;
}

/** The start of each day on which a rate begins that is not final, as JSON. A null `partnerId` or `until` means all. */
export async function openRateStarts(
  sql: Sql,
  calendar: FinanceCalendar,
  partnerId: number | null,
  until: Date | null,
): Promise<string> {
  const rows = await sql.query<{ day: string }[]>(
    `SELECT DISTINCT first_day AS day FROM rates
     WHERE (${IS_FINAL}) IS NOT TRUE AND ($1::integer IS NULL OR partner_id = $1)
       AND ($2::timestamptz IS NULL OR ${couldStartBySql('$2')})`,
    [partnerId, until],
  );
  return JSON.stringify(await calendar.startsOfOpenDays(rows.map(({ day }) => day)));
}

/** Stores the starts that a month was priced with. Call it just before that month is recorded as closed. */
export async function storeRateStarts(sql: Sql, openStarts: string): Promise<void> {
  await sql.query(`UPDATE rates SET starts_at = ${rateStartSql('$1')} WHERE starts_at <> ${rateStartSql('$1')}`, [
    openStarts,
  ]);
}
