import type { Rig } from './rig.js';

const FILES_OF_16_MB = 64;

/**
 * A server that has run for a while reuses its log's files. A new one must first fill each with zeros, which stops all
 * commits for some 60 ms at every 16 MB. This makes them beforehand, for the service and the baseline alike.
 */
export async function makeLogFiles({ database }: Rig): Promise<void> {
  await database.query(`ALTER SYSTEM SET min_wal_size = '${FILES_OF_16_MB * 16}MB'`);
  await database.query('SELECT pg_reload_conf()');
  for (let made = 0; made < FILES_OF_16_MB; made += 1)
    await database.query(`SELECT pg_logical_emit_message(false, 'bench', ''), pg_switch_wal()`);
  await database.query('CHECKPOINT');
}
