import type { DataSource } from 'typeorm';

const ROWS_PER_DELETE = 5000;

/**
 * Deletes a table's rows that meet a condition on `$1`, a few at a time and around any that are locked, so that
 * nothing waits long for it. The table and the condition are SQL, never input.
 */
export async function purge(
  dataSource: DataSource,
  table: string,
  condition: string,
  cutoff: Date | string,
): Promise<void> {
  const sql = `
    DELETE FROM ${table} WHERE ctid = ANY (ARRAY(
      SELECT ctid FROM ${table} WHERE ${condition} LIMIT ${ROWS_PER_DELETE} FOR UPDATE SKIP LOCKED
    ))`;
  let deleted: number;
  do [, deleted] = await dataSource.query<[unknown, number]>(sql, [cutoff]);
  while (deleted === ROWS_PER_DELETE);
}
