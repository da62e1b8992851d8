import { setTimeout as sleep } from 'node:timers/promises';
import { msg } from '../../platform/i18n/message.js';
import { unavailable } from '../../platform/refusal.js';
import type { Sql } from './sql.js';

const POLL = { everyMs: 25, times: 600 };

/** Every write to the ledger takes this lock before it reads `closing_until`, and keeps it until it ends. */
const WRITERS = `
  SELECT virtualtransaction AS id FROM pg_locks
  WHERE relation = 'member_accounts'::regclass AND mode = 'RowShareLock'
    AND database = (SELECT oid FROM pg_database WHERE datname = current_database())`;

/**
 * Resolves once no entry can be added before `time`, even by a node whose clock has not reached it. It waits for the
 * writes that were under way, and holds none up.
 */
export async function fenceWritesBefore(sql: Sql, time: Date): Promise<void> {
  await sql.query('UPDATE programme SET closing_until = greatest(closing_until, $1)', [time]);
  let writers = await sql.query<{ id: string }[]>(WRITERS);
  for (let polls = 0; writers.length > 0; polls += 1) {
    if (polls === POLL.times) throw unavailable(msg('unavailable.queueTimeout'));
    await sleep(POLL.everyMs);
    writers = await sql.query(`${WRITERS} AND virtualtransaction = ANY ($1)`, [writers.map(({ id }) => id)]);
  }
}
