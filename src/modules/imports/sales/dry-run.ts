// What a dry run remembers between its steps. It is in `rehearsed_rows`, so memory does not grow with the file.
import type pg from 'pg';
import type { EntityManager } from 'typeorm';
import type { DryRunTotals, MemberTotals } from '../../ledger/writer/dry-run-totals.js';
import type { ImportedSale } from './sale.js';

/** Stands for the run in the row that has its campaigns' costs. */
const NOBODY = '00000000-0000-0000-0000-000000000000';

/** A tally's name begins with the separator, as no sale's does. */
export const dryRunNameSql = (reference: string, branchId: string): string =>
  `concat(${reference}, chr(1), ${branchId})`;

export const saleKeySql = (runId: string, memberId: string, key: string): string =>
  `hashtextextended(${runId}::text || ${memberId}::text, ${key})`;

const READ_TALLIES = `
  SELECT member_id AS id, tally FROM unnest($2::text[]) AS asked,
    LATERAL (SELECT member_id, tally FROM rehearsed_rows WHERE run_id = $1 AND name = chr(1) || asked LIMIT 1) AS found`;

const RECORD = `
  WITH sales AS (
    INSERT INTO rehearsed_rows (run_id, name, member_id, amount, receipt, sale_key, created_at)
    SELECT $1::uuid, ${dryRunNameSql('reference', '"branchId"')}, "memberId", sparks, receipt,
      CASE WHEN sparks > 0 THEN ${saleKeySql('$1::uuid', '"memberId"', 'reference_key(reference)')} END, $4
    FROM json_to_recordset($2) AS given (reference text, "branchId" integer, "memberId" uuid, sparks integer, receipt text)
    ON CONFLICT DO NOTHING
  )
  INSERT INTO rehearsed_rows (run_id, name, member_id, amount, tally, created_at)
  SELECT $1::uuid, chr(1) || key, key::uuid, 0, value, $4 FROM json_each($3)
  ON CONFLICT (run_id, name) DO UPDATE SET tally = excluded.tally`;

export async function readTotals(
  client: pg.ClientBase,
  runId: string,
  sales: ImportedSale[],
  sparks: number,
): Promise<DryRunTotals> {
  const ids = new Set([NOBODY, ...sales.flatMap(({ memberId }) => memberId ?? [])]);
  const { rows } = await client.query<{ id: string; tally: unknown }>(READ_TALLIES, [runId, [...ids]]);
  const totals: DryRunTotals = { sparks, costs: {}, members: new Map() };
  for (const { id, tally } of rows) {
    if (id === NOBODY) totals.costs = tally as DryRunTotals['costs'];
    else totals.members.set(id, tally as MemberTotals);
  }
  return totals;
}

export async function recordDryRun(
  manager: EntityManager,
  runId: string,
  accepted: { sale: ImportedSale; sparks: number }[],
  { costs, members }: DryRunTotals,
  now: Date,
): Promise<void> {
  const rows = accepted.map(({ sale: { reference, branchId, memberId, receipt }, sparks }) => {
    return { reference, branchId, memberId, receipt, sparks };
  });
  const tallies = { [NOBODY]: costs, ...Object.fromEntries(members) };
  await manager.query(RECORD, [runId, JSON.stringify(rows), JSON.stringify(tallies), now]);
}
