import type pg from 'pg';
import { type EntryKindName, ENTRY_SQL } from '../ledger/entry-kinds.js';
import type { Period } from './months.js';
import { RATES, type Rate } from './rates.service.js';

/** The entries of one partner and operation, before a period or within it at one price. */
export interface Sum {
  partnerId: number | null;
  operation: EntryKindName;
  isBefore: boolean;
  /** A time at which their rate was in force. Null before any rate. */
  pricedAt: Date | null;
  count: number;
  amount: number;
  uncovered: number;
  forgone: number;
}

/**
 * A correction is priced at its original's rate. Otherwise a sale and its return would not cancel out after a change of
 * rate.
 */
const SUMS = `
  SELECT partner_id AS "partnerId", operation, created_at < $1 AS "isBefore",
    CASE WHEN created_at >= $1 THEN ($3::timestamptz[])[width_bucket(
      CASE WHEN ${ENTRY_SQL.isCorrection} THEN (SELECT created_at FROM entries WHERE id = this.original_id) ELSE created_at END,
      $3::timestamptz[]
    )] END AS "pricedAt",
    count(*), sum(amount)::bigint AS amount, coalesce(sum(uncovered), 0)::bigint AS uncovered, coalesce(sum(forgone), 0)::bigint AS forgone
  FROM entries AS this WHERE created_at < $2 AND ($4::integer IS NULL OR (partner_id = $4 AND partner_number IS NOT NULL))
  GROUP BY 1, 2, 3, 4`;

export interface MonthSums {
  sums: Sum[];
  rates: Rate[];
}

/** From the entries alone, in one pass. With no partner it is the whole programme's. */
export async function sumsFor(
  client: pg.ClientBase,
  { startsAt, endsAt }: Period,
  partnerId: number | null,
): Promise<MonthSums> {
  const { rows: rates } = await client.query<Rate>(RATES, [partnerId]);
  const { rows: sums } = await client.query<Sum>(SUMS, [
    startsAt,
    endsAt,
    rates.map((rate) => rate.startsAt),
    partnerId,
  ]);
  return { sums, rates };
}

export function totalOf(sums: Sum[], figure: (sum: Sum) => number): number {
  return sums.reduce((total, sum) => total + figure(sum), 0);
}

export function within(sums: Sum[], operation: string): Sum[] {
  return sums.filter((sum) => !sum.isBefore && sum.operation === operation);
}
