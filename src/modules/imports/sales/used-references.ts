import type pg from 'pg';
import { binaryArray } from '../../../platform/database/binary-array.js';
import { runPrepared } from '../../../platform/database/prepared.js';
import { dryRunNameSql } from './dry-run.js';
import { bySale, RECEIPT_OF_ENTRY, type ImportedSale, type RecordedSale, type Scope } from './sale.js';

export interface UsedReference extends RecordedSale {
  memberId: string;
}

const usesAt = (branch: string): string => `
  SELECT member_id, amount::bigint, ${RECEIPT_OF_ENTRY} AS receipt FROM entries
  WHERE partner_id = $1 AND operation = 'earn' AND reference = form AND ${branch}
  UNION ALL SELECT member_id, 0, currency || ' ' || total FROM purchases
  WHERE partner_id = $1 AND sparks = 0 AND reference = form AND ${branch}`;

/** The look-ups are lateral so that each is by index, however the tables have grown since they were analysed. */
const USED = {
  name: 'imports_used_references',
  text: `
    SELECT index, form AS reference, amount, receipt,
      (SELECT coalesce(merged_into, id) FROM members WHERE id = member_id) AS "memberId"
    FROM unnest($3::integer[], $4::text[], $5::integer[]) AS asked (index, form, branch), LATERAL (
      ${usesAt('branch_id = branch AND branch IS NOT NULL')}
      UNION ALL ${usesAt('branch_id IS NULL AND branch IS NULL')}
      UNION ALL SELECT member_id, amount, receipt FROM rehearsed_rows
        WHERE $2::uuid IS NOT NULL AND run_id = $2 AND name = ${dryRunNameSql('form', 'branch')}
      LIMIT 1
    ) AS used`,
};

/** For each sale, what has its very reference at its branch. */
export async function findUsedReferences(
  client: pg.ClientBase,
  { partnerId, dryRunId }: Scope,
  sales: ImportedSale[],
): Promise<Map<ImportedSale, UsedReference[]>> {
  const asked = sales.flatMap(({ reference, asWritten, branchId }, index) =>
    (reference === asWritten ? [reference] : [reference, asWritten]).map((form) => ({ index, form, branchId })),
  );
  const rows = await runPrepared<UsedReference & { index: number }>(client, USED, [
    partnerId,
    dryRunId,
    asked.map(({ index }) => index),
    binaryArray(
      'text',
      asked.map(({ form }) => form),
    ),
    asked.map(({ branchId }) => branchId),
  ]);
  return bySale(sales, rows);
}
