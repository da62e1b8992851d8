import type pg from 'pg';

/** The rows of one fetch are worked through without a break, so more would keep other requests waiting. */
const ROWS_PER_FETCH = 500;

/** Streams a query's rows in flat memory. The client must be in a transaction, and `name` unique within it. */
export async function* rowsOf<Row extends object>(
  client: pg.ClientBase,
  name: string,
  sql: string,
  values: unknown[] = [],
): AsyncGenerator<Row> {
  await client.query(`DECLARE ${name} NO SCROLL CURSOR FOR ${sql}`, values);
  let rows: Row[];
  do {
    ({ rows } = await client.query<Row>(`FETCH ${ROWS_PER_FETCH} FROM ${name}`));
    yield* rows;
  } while (rows.length === ROWS_PER_FETCH);
}
