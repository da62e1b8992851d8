import { Logger, runMigrations } from 'graphile-worker';
import type { Connections } from '../database/connection.js';
import type { Log } from '../log.js';

/** Logs graphile-worker's warnings and errors, and the rest at the debug level. Payloads are left out. */
export function jobLogger(log: Log): Logger {
  return new Logger(() => (level: string, message) => {
    if (level === 'error' || level === 'warning') log.warn(message);
    else log.debug(message);
  });
}

export async function migrateJobTables(connections: Connections, log: Log): Promise<void> {
  const pgPool = connections.openPool({ max: 2, query_timeout: 0 });
  try {
    await runMigrations({ pgPool, logger: jobLogger(log) });
  } finally {
    await pgPool.end();
  }
}
