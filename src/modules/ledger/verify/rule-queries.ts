import type pg from 'pg';
import type { Findings } from './findings.js';

/** By what is wrong, in words that follow an ID: a query for the `id` of each row that has that fault. */
type FaultQueries = Record<string, string>;

export async function reportFaults(
  client: pg.ClientBase,
  queries: FaultQueries,
  findings: Findings,
  { areEntries = false } = {},
): Promise<void> {
  for (const [fault, sql] of Object.entries(queries)) {
    const { rows } = await client.query<{ id: string }>(`${sql} LIMIT 100`);
    for (const { id } of rows) findings.add({ ...(areEntries && { entryId: id }), message: `${id} ${fault}.` });
  }
}
