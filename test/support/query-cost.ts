import pg from 'pg';
import { until } from './database.js';

/** How many buffers a statement touches. It is run and rolled back. */
export async function buffersOf(database, sql, values) {
  const client = new pg.Client(database.url);
  await client.connect();
  try {
    await client.query('BEGIN; SET jit = off');
    const explain = async () => {
      await client.query('SAVEPOINT measured');
      const { rows } = await client.query(`EXPLAIN (ANALYZE, BUFFERS, TIMING OFF, FORMAT JSON) ${sql}`, values);
      await client.query('ROLLBACK TO measured');
      const [{ Plan }] = rows[0]['QUERY PLAN'];
      return Plan['Shared Hit Blocks'] + Plan['Shared Read Blocks'];
    };
    // The first run also reads the catalogue, and steps over dead rows.
    await explain();
    return await explain();
  } finally {
    await client.end();
  }
}

/** The statements that this process sends to PostgreSQL during `work`, each as its text and values. */
export async function statementsOf(work) {
  const { query } = pg.Client.prototype;
  const statements = [];
  pg.Client.prototype.query = function (first, ...rest) {
    statements.push({ sql: first.text ?? first, values: first.values ?? rest.find(Array.isArray) });
    return query.call(this, first, ...rest);
  };
  try {
    await work();
  } finally {
    pg.Client.prototype.query = query;
  }
  return statements;
}

/** On a slow machine the client's own time limit can fire first, so this looks at the server and not at the error. */
export async function expectServerToEndQuery(pool, database) {
  await expect(pool.query('SELECT pg_sleep(600)')).rejects.toThrow(/timeout/);
  const sleeping = `SELECT FROM pg_stat_activity WHERE datname = current_database() AND wait_event = 'PgSleep'`;
  await until(async () => (await database.query(sleeping)).length === 0);
}
