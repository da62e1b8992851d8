import { setTimeout as sleep } from 'node:timers/promises';
import type pg from 'pg';
import { SECOND_MS } from '../clock.js';
import { areTillsActive, nextSlice } from '../time-slices.js';

/** The rows of one fetch are parsed without a break, so more would keep other requests waiting. */
const ROWS_PER_FETCH = 500;
const ROWS_PER_STEP = 20;
/** A query that runs for longer than this no longer keeps the next one waiting. */
const MAX_HEAD_START_MS = 2 * SECOND_MS;

let lastInLine: Promise<unknown> = Promise.resolve();

/** Streams a query's rows in flat memory. The client must be in a transaction, and `name` unique within it. */
export async function* rowsOf<Row extends object>(
  client: pg.ClientBase,
  name: string,
  sql: string,
  values: unknown[] = [],
): AsyncGenerator<Row> {
  await client.query(`DECLARE ${name} NO SCROLL CURSOR FOR ${sql}`, values);
  const fetch = async (): Promise<Row[]> => (await client.query<Row>(`FETCH ${ROWS_PER_FETCH} FROM ${name}`)).rows;
  for (let rows = await (areTillsActive() ? afterOthers(fetch) : fetch()); ; rows = await fetch()) {
    for (let start = 0; start < rows.length; start += ROWS_PER_STEP) {
      await nextSlice();
      yield* rows.slice(start, start + ROWS_PER_STEP);
    }
    if (rows.length < ROWS_PER_FETCH) return;
  }
}

/** A first fetch does its query's sorting and adding up, on a whole core. Several at once would leave the tills none. */
function afterOthers<Rows>(fetch: () => Promise<Rows>): Promise<Rows> {
  const rows = lastInLine.then(fetch);
  lastInLine = lastInLine.then(() =>
    Promise.race([Promise.allSettled([rows]), sleep(MAX_HEAD_START_MS, undefined, { ref: false })]),
  );
  return rows;
}
