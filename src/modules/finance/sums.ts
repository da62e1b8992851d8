import { type EntryKindName, ENTRY_SQL, namesOfKinds } from '../ledger/entry-kinds.js';
import type { Period } from './months.js';
import { couldStartBySql, rateStartSql } from './rate-starts.js';
import type { SnapshotSql } from './sql.js';

/** The entries of one partner and operation, before a period or within it, at one rate. */
export interface Sum {
  partnerId: number | null;
  operation: EntryKindName;
  isBefore: boolean;
  /** This, the currency and the prices are null with no rate. Entries before the period have one only if it bills them. */
  rateFrom: string | null;
  currency: string | null;
  perSparkIssued: string | null;
  perSparkRedeemed: string | null;
  /** The closed month whose late rate this is. */
  forMonth: string | null;
  count: number;
  amount: number;
  uncovered: number;
  forgone: number;
}

/** The late rates that a month, `$3`, knows of, for one partner, `$4`, or all. */
const LATE_RATES = `
  SELECT late_rates.*, starts_at, ends_at FROM late_rates JOIN closed_months USING (month)
  WHERE billed_in <= $3 AND ($4::integer IS NULL OR partner_id = $4)`;

/** Every time at which some price changes, and the time of the earliest entries that the month can bill. */
const PRICE_CHANGES = `
  WITH late AS (${LATE_RATES})
  SELECT least($1::timestamptz, (SELECT min(starts_at) FROM late WHERE billed_in = $3)) AS "billedFrom", ARRAY(
    SELECT ${rateStartSql('$5')} FROM rates WHERE ${couldStartBySql('$2')} AND ($4::integer IS NULL OR partner_id = $4)
    UNION SELECT unnest(ARRAY[starts_at, ends_at]) FROM late ORDER BY 1
  )::text AS changes`;

/**
 * Entries are first added up between changes of price, so a rate is looked up for each sum and not for each entry. A
 * correction is priced at its original's time. Otherwise a sale and its return would not cancel out after a change of rate.
 */
const SUMS = `
  WITH sums AS (
    SELECT partner_id, operation, created_at < $1 AS is_before,
      CASE WHEN created_at >= $6 AND operation = ANY($8) THEN ($7::timestamptz[])[width_bucket(
        CASE WHEN ${ENTRY_SQL.isCorrection} THEN (SELECT created_at FROM entries WHERE id = this.original_id) ELSE created_at END,
        $7::timestamptz[]
      )] END AS priced_at,
      count(*), sum(amount) AS amount, sum(uncovered) AS uncovered, sum(forgone) AS forgone
    FROM entries AS this WHERE created_at < $2 AND ($4::integer IS NULL OR (partner_id = $4 AND partner_number IS NOT NULL))
    GROUP BY 1, 2, 3, 4
  )
  SELECT sums.partner_id AS "partnerId", operation, is_before AS "isBefore",
    coalesce(late.month || '-01', to_char(rate.first_day, 'YYYY-MM-DD')) AS "rateFrom", late.month AS "forMonth",
    coalesce(late.currency, rate.currency) AS currency,
    coalesce(late.per_spark_issued, rate.per_spark_issued) AS "perSparkIssued",
    coalesce(late.per_spark_redeemed, rate.per_spark_redeemed) AS "perSparkRedeemed",
    sum(count)::bigint AS count, sum(amount)::bigint AS amount,
    coalesce(sum(uncovered), 0)::bigint AS uncovered, coalesce(sum(forgone), 0)::bigint AS forgone
  FROM sums
    LEFT JOIN LATERAL (
      SELECT * FROM rates
      WHERE partner_id = sums.partner_id AND ${couldStartBySql('priced_at')} AND ${rateStartSql('$5')} <= priced_at
      ORDER BY first_day DESC LIMIT 1
    ) AS in_force ON true
    LEFT JOIN LATERAL (SELECT in_force.* WHERE NOT is_before) AS rate ON true
    LEFT JOIN (${LATE_RATES}) AS late ON in_force.first_day IS NULL AND late.partner_id = sums.partner_id
      AND priced_at >= late.starts_at AND priced_at < late.ends_at AND (NOT is_before OR billed_in = $3)
  GROUP BY 1, 2, 3, 4, 5, 6, 7, 8 ORDER BY 4 NULLS FIRST, 5`;

const PRICED_KINDS = namesOfKinds((kind) => kind.statementLine);

/**
 * From the entries alone, in one pass, and in the order of their rates. With no partner it is the whole programme's.
 * `openStarts` is from `openRateStarts`.
 */
export async function sumsFor(
  sql: SnapshotSql,
  { month, startsAt, endsAt }: Period,
  partnerId: number | null,
  openStarts: string,
): Promise<Sum[]> {
  const values = [startsAt, endsAt, month, partnerId, openStarts];
  const [{ billedFrom, changes }] = await sql.query<[{ billedFrom: Date; changes: string }]>(PRICE_CHANGES, values);
  // The planner cannot tell that the groups are few. It would sort every entry on disk, where a small hash table will do.
  await sql.query('SET LOCAL enable_sort = off');
  const sums = await sql.queryMany<Sum>(SUMS, [...values, billedFrom, changes, PRICED_KINDS]);
  await sql.query('SET LOCAL enable_sort = DEFAULT');
  return sums;
}

export function totalOf<Each>(sums: Each[], figure: (sum: Each) => number): number {
  return sums.reduce((total, sum) => total + figure(sum), 0);
}

export function within(sums: Sum[], operation: string): Sum[] {
  return sums.filter((sum) => !sum.isBefore && sum.operation === operation);
}
