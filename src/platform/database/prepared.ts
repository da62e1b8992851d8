import pg from 'pg';
import { DataSource } from 'typeorm';
import { Client, withClient } from './client.js';
import { poolOf, tillPoolOf } from './data-source.js';

/** PostgreSQL plans a named statement once for each connection. */
export interface PreparedStatement {
  name: string;
  text: string;
}

/** Behind a pooler the statement goes unnamed: a name lives in one session, and the next transaction may get another. */
export async function runPrepared<Row extends object>(
  client: pg.ClientBase,
  { name, text }: PreparedStatement,
  values?: unknown[],
): Promise<Row[]> {
  return (await client.query<Row>({ name: (client as Client).isPooled ? undefined : name, text, values })).rows;
}

/**
 * For the few reads that every request makes. TypeORM cannot name a statement. One that `till-pool.ts` lists by its name
 * runs on the tills' connections.
 */
export function queryPrepared<Row extends object>(
  dataSource: DataSource,
  name: string,
  text: string,
  values: unknown[],
): Promise<Row[]> {
  const run = (client: pg.ClientBase): Promise<Row[]> => runPrepared<Row>(client, { name, text }, values);
  return tillPoolOf(dataSource).run(name, run) ?? withClient(poolOf(dataSource), run);
}
