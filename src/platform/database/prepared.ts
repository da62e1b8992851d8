import type pg from 'pg';
import type { DataSource } from 'typeorm';

/** For the few reads that every request makes: PostgreSQL plans a named statement once for each connection. */
export async function queryPrepared<Row extends object>(
  dataSource: DataSource,
  name: string,
  text: string,
  values: unknown[],
): Promise<Row[]> {
  const pool = (dataSource.driver as unknown as { master: pg.Pool }).master;
  return (await pool.query<Row>({ name, text, values })).rows;
}
