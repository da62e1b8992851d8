import type pg from 'pg';
import { nextSlice } from '../time-slices.js';

/** The rows of one fetch are parsed without a break, so more would keep other requests waiting. */
const ROWS_PER_FETCH = 500;
const ROWS_PER_STEP = 20;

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
    for (let start = 0; start < rows.length; start += ROWS_PER_STEP) {
      await nextSlice();
      yield* rows.slice(start, start + ROWS_PER_STEP);
    }
  } while (rows.length === ROWS_PER_FETCH);
}
