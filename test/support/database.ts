import { randomBytes } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';

export const REDIS_URL = process.env.TEST_REDIS_URL || undefined;
export const itWithRedis = REDIS_URL ? it : it.skip;

export async function query(url, sql, values?) {
  const client = new pg.Client(url);
  await client.connect();
  try {
    return (await client.query(sql, values)).rows;
  } finally {
    await client.end();
  }
}

/** An empty database on the run's server. */
export async function createDatabase(options = '') {
  const name = `test_${randomBytes(8).toString('hex')}`;
  const server = process.env.TEST_DATABASE_URL;
  await query(server, `CREATE DATABASE ${name} TEMPLATE template0 ${options}`);
  const url = Object.assign(new URL(server), { pathname: `/${name}` }).href;
  return {
    url,
    query: (sql, values?) => query(url, sql, values),
    drop: () => query(server, `DROP DATABASE ${name} WITH (FORCE)`),

    /** Runs `sql` in a transaction that stays open, with its locks, until the returned function ends it. */
    async hold(sql, values?) {
      const client = new pg.Client(url);
      await client.connect();
      await client.query('BEGIN');
      await client.query(sql, values);
      return Object.assign(() => client.end(), { commit: () => client.query('COMMIT').finally(() => client.end()) });
    },

    async untilWaitingForLock() {
      const sql = `SELECT FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'`;
      await until(async () => (await query(url, sql)).length > 0);
    },
  };
}

/** Polls for something that is bound to happen, for 90 seconds. Pauses grow, as most checks open a connection. */
export async function until(check) {
  for (let waitedMs = 0; waitedMs < 90_000;) {
    const result = await check();
    if (result) return result;
    const pauseMs = Math.min(15 + waitedMs / 10, 100);
    await sleep(pauseMs);
    waitedMs += pauseMs;
  }
  throw new Error(`Never came true: ${check}`);
}
