import { setTimeout as sleep } from 'node:timers/promises';
import { type DataSource, MigrationExecutor } from 'typeorm';
import { MIGRATIONS } from '../../../migrations/index.js';
import { SECOND_MS } from '../clock.js';
import { codeOf } from '../errors.js';
import { migrateJobTables } from '../jobs/job-tables.js';
import type { Log } from '../log.js';
import type { Mode } from '../settings/settings.js';
import { SetupError } from '../setup-error.js';
import { Connections, type DatabaseUrls } from './connection.js';
import { closeDataSource, openDataSource } from './data-source.js';
import { DEADLOCK, LOCK_TIMEOUT } from './errors.js';
import { hasTable, readInstallation, requireMode } from './installation.js';

const MIN_POSTGRES_VERSION = 15;
const MIGRATION_LOCK_ID = 0x5350_4152;
const MAX_TRIES = 20;

/**
 * Brings a database up to date and names the migrations that it ran. A new one is marked with `mode`, or as live
 * without one; a marked one must match it. Processes that start together take turns.
 */
export async function migrate(urls: DatabaseUrls, mode: Mode | undefined, log: Log): Promise<string[]> {
  const connections = new Connections(urls, log).direct;
  const dataSource = await openDataSource(connections, [], { max: 2, query_timeout: 0 });
  try {
    await requireSuitableServer(dataSource, log);
    // Held until this connection closes, below. An open transaction keeps its session even behind a pooler.
    const turn = dataSource.createQueryRunner();
    await turn.query('BEGIN; SET LOCAL idle_in_transaction_session_timeout = 0');
    await turn.query('SELECT pg_advisory_xact_lock($1)', [MIGRATION_LOCK_ID]);
    if (mode) requireMode(await readInstallation(dataSource), mode);
    const pending = await pendingMigrations(dataSource);
    if (pending.length > 0) await runMigrations(dataSource, log);
    await dataSource.query('INSERT INTO installation (mode) VALUES ($1) ON CONFLICT DO NOTHING', [mode ?? 'live']);
    await migrateJobTables(connections, log);
    return pending;
  } finally {
    await closeDataSource(dataSource);
  }
}

/**
 * Runs them in one transaction. While it waits for a table, the nodes that are still serving queue behind it, so after
 * two seconds it lets them go and starts again.
 */
async function runMigrations(dataSource: DataSource, log: Log): Promise<void> {
  for (let tries = 1; ; tries += 1) {
    try {
      await dataSource.transaction(async (manager) => {
        await manager.query(`SET LOCAL lock_timeout = '2s'`);
        await new MigrationExecutor(dataSource, manager.queryRunner).executePendingMigrations();
      });
      return;
    } catch (error) {
      if (codeOf(error) !== LOCK_TIMEOUT && codeOf(error) !== DEADLOCK) throw error;
      if (tries === MAX_TRIES) {
        throw new SetupError(
          'A table that the upgrade must change stayed in use. Let any backup or report finish, and try again.',
        );
      }
      log.warn('A table that the upgrade must change is in use. Trying again.');
      await sleep(SECOND_MS);
    }
  }
}

/** Refuses a database that a later release has migrated. */
export async function pendingMigrations(dataSource: DataSource): Promise<string[]> {
  const rows = (await hasTable(dataSource, 'migrations'))
    ? await dataSource.query<{ name: string }[]>('SELECT name FROM migrations')
    : [];
  const applied = rows.map((row) => row.name);
  const known = MIGRATIONS.map((migration) => migration.name);
  const unknown = applied.find((name) => !known.includes(name));
  if (unknown) {
    throw new SetupError(`This database is newer than this release: it has the migration ${unknown}. Upgrade first.`);
  }
  return known.filter((name) => !applied.includes(name));
}

async function requireSuitableServer(dataSource: DataSource, log: Log): Promise<void> {
  const [server] = await dataSource.query<[{ major: number; encoding: string; fsync: string }]>(`
    SELECT current_setting('server_version_num')::int / 10000 AS major,
           current_setting('server_encoding') AS encoding, current_setting('fsync') AS fsync`);
  if (server.major < MIN_POSTGRES_VERSION) {
    throw new SetupError(`BrightSpark needs PostgreSQL ${MIN_POSTGRES_VERSION} or later; this is ${server.major}.`);
  }
  if (server.encoding !== 'UTF8') {
    throw new SetupError(`The database's encoding is ${server.encoding}. Create it with ENCODING 'UTF8'.`);
  }
  if (server.fsync !== 'on') log.warn('PostgreSQL runs with fsync off: a power cut can lose acknowledged Sparks.');
}
