import type pg from 'pg';
import { rowsOf } from '../../platform/database/cursor.js';

/** What the reports need of a connection. A `DataSource` and a transaction's `EntityManager` have it already. */
export interface Sql {
  query<Rows>(text: string, values?: unknown[]): Promise<Rows>;
}

export interface SnapshotSql extends Sql {
  /** Fetches the rows in pieces, so that parsing thousands of them does not hold up other requests. */
  queryMany<Row extends object>(text: string, values: unknown[]): Promise<Row[]>;
}

/** The client must be in a transaction. */
export function sqlOf(client: pg.ClientBase): SnapshotSql {
  let cursors = 0;
  return {
    query: async <Rows>(text: string, values?: unknown[]) => (await client.query(text, values)).rows as Rows,
    async queryMany<Row extends object>(text: string, values: unknown[]) {
      const rows: Row[] = [];
      for await (const row of rowsOf<Row>(client, `many_${(cursors += 1)}`, text, values)) rows.push(row);
      return rows;
    },
  };
}
