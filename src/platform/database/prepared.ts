import type pg from 'pg';
import type { DataSource } from 'typeorm';

export const poolOf = (dataSource: DataSource): pg.Pool => (dataSource.driver as unknown as { master: pg.Pool }).master;

/** For the few reads that every request makes: PostgreSQL plans a named statement once for each connection. */
export async function queryPrepared<Row extends object>(
  dataSource: DataSource,
  name: string,
  text: string,
  values: unknown[],
): Promise<Row[]> {
  return (await poolOf(dataSource).query<Row>({ name, text, values })).rows;
}
