import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Cluster } from '../../cluster/cluster.js';
import type { Fault } from './fault.js';
import { recover, until } from './recovery.js';

const FULL_FOR_MS = 2000;
/** PostgreSQL reuses old log files before it makes one. Skipping more of them would take too long. */
const MOST_LOG_FILES_SKIPPED = 4;
/** The first call writes a record, without which the second would do nothing. */
const SKIP_LOG_FILE = `SELECT pg_logical_emit_message(false, 'faults', ''), pg_switch_wal()`;
const NO_SPACE = /(ERROR|FATAL|PANIC): .*No space left on device/g;

export function diskFaults(cluster: Cluster): Fault[] {
  return [
    {
      name: "Fill the primary's disk",
      mayFailRequests: true,
      needs: 'disks',
      async strike(caller) {
        await fillDisk(cluster);
        await recover(cluster, caller);
      },
    },
  ];
}

/** First tables cannot grow, which fails writes. Then the write-ahead log needs a new file, which crashes PostgreSQL. */
async function fillDisk(cluster: Cluster): Promise<void> {
  const { disk, daemons } = await cluster.primary();
  const complaints = (): number => readFileSync(daemons.patroni.logFile, 'utf8').match(NO_SPACE)?.length ?? 0;
  const before = complaints();
  const database = await cluster.connect();
  try {
    await until(() => disk.fill().then(() => complaints() > before), 'PostgreSQL never ran out of space.');
    await sleep(FULL_FOR_MS);
    await disk.fill();
    for (let files = 0; files < MOST_LOG_FILES_SKIPPED; files += 1)
      await database.query(SKIP_LOG_FILE).catch(() => undefined);
    await sleep(FULL_FOR_MS);
  } finally {
    disk.free();
    await database.end();
  }
}
