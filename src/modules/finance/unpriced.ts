// Finds the Sparks that have no rate, which are those from before their partner's first.
import { entryKindOf } from '../ledger/entry-kinds.js';
import type { FinanceCalendar } from './months.js';
import { openRateStarts, rateStartSql } from './rate-starts.js';
import type { Sql } from './sql.js';
import { type Statement, STATEMENT_LINES } from './statement.js';

const MAX_LISTED = 500;

/** One partner's Sparks with no rate in one month, before any corrections. */
export interface Unpriced {
  month: string;
  clientId: string;
  partnerName: string;
  issued: number;
  redeemed: number;
}

export interface UnpricedList {
  /** Newest month first, and at most 500. */
  unpriced: Unpriced[];
  /** How many there are, including any that the list leaves out. */
  unpricedCount: number;
}

/** A correction takes its original's price, so only originals need a rate. */
const ORIGINALS = STATEMENT_LINES.filter((line) => {
  const kind = entryKindOf(line);
  return kind.owner === 'member' && !kind.corrects;
});

/** The originals as SQL rows: the kind of entry, its statement line, and which of a rate's prices it takes. */
const ORIGINAL_KINDS = `(
  VALUES ${ORIGINALS.map(({ operation, kind, rate }) => `('${operation}'::operation, '${kind}', '${rate}')`).join(', ')}
) AS originals (operation, kind, rate)`;

/** Whether a statement has Sparks of its own month with no rate. */
export function hasUnpriced({ lines }: Statement): boolean {
  return lines.some((line) => line.amount === null && ORIGINALS.some(({ kind }) => kind === line.kind));
}

/** `source` gives rows of `month`, `partner_id`, `rate` and `sparks`. */
async function listFrom(sql: Sql, source: string, values: unknown[] = []): Promise<UnpricedList> {
  const rows = await sql.query<(Unpriced & { count: number })[]>(
    `SELECT month, client_id AS "clientId", name AS "partnerName", count(*) OVER (),
       coalesce(sum(sparks) FILTER (WHERE rate = 'perSparkIssued'), 0)::bigint AS issued,
       coalesce(sum(sparks) FILTER (WHERE rate = 'perSparkRedeemed'), 0)::bigint AS redeemed
     FROM (${source}) AS unpriced JOIN partners ON partners.id = partner_id
     GROUP BY month, partners.id ORDER BY month DESC, partners.id LIMIT ${MAX_LISTED}`,
    values,
  );
  return { unpriced: rows.map(({ count: _, ...row }) => row), unpricedCount: rows[0]?.count ?? 0 };
}

const IN_OPEN_MONTHS = `
  SELECT ($1::text[])[width_bucket(created_at, $2::timestamptz[])] AS month, partner_id, rate, abs(sum(amount)) AS sparks
  FROM entries JOIN ${ORIGINAL_KINDS} USING (operation)
    LEFT JOIN (SELECT partner_id, min(${rateStartSql('$5')}) AS priced_from FROM rates GROUP BY 1) AS first_rates USING (partner_id)
  WHERE created_at >= $3 AND created_at < $4 AND created_at < coalesce(priced_from, 'infinity')
  GROUP BY 1, 2, 3`;

/** From the entries. `months` are open, in order, and have no gap. */
export async function unpricedIn(sql: Sql, calendar: FinanceCalendar, months: string[]): Promise<UnpricedList> {
  const last = months.at(-1);
  if (last === undefined) return { unpriced: [], unpricedCount: 0 };
  const { endsAt } = calendar.periodOf(last);
  const starts = Object.values(await calendar.startsOfOpenDays(months.map((month) => `${month}-01`)));
  const openStarts = await openRateStarts(sql, calendar, null, endsAt);
  return listFrom(sql, IN_OPEN_MONTHS, [months, starts, starts[0], endsAt, openStarts]);
}

/** `CASE` keeps a statement from being parsed unless its month began before its partner's first rate. */
const UNBILLED = `
  SELECT month, partner_id, rate, (line ->> 'sparks')::bigint AS sparks
  FROM closed_statements AS closed JOIN closed_months USING (month),
    json_array_elements(CASE
      WHEN NOT EXISTS (SELECT FROM rates WHERE partner_id = closed.partner_id AND starts_at <= closed_months.starts_at)
      THEN statement -> 'lines'
    END) AS line JOIN ${ORIGINAL_KINDS} ON kind = line ->> 'kind'
  WHERE line ->> 'amount' IS NULL
    AND NOT EXISTS (SELECT FROM late_rates WHERE partner_id = closed.partner_id AND month = closed.month)`;

/** What closed statements have with no rate, and no late rate has billed. */
export const unbilled = (sql: Sql): Promise<UnpricedList> => listFrom(sql, UNBILLED);
