import pg from 'pg';
import { runPrepared } from '../../../platform/database/prepared.js';
import type { KeyedCommand } from '../commands.js';
import { planReads, accountsIn } from './account-reads.js';
import { PREPARE_TRANSACTION, FIND_LOCKED } from './locking-sql.js';

/** Says for each command whether another transaction holds the lock on one of its accounts. */
export async function findBlocked(client: pg.ClientBase, commands: KeyedCommand[], nowMs: number): Promise<boolean[]> {
  const reads = planReads(commands, new Map(), nowMs);
  const { partnerIds, memberIds } = accountsIn(reads);
  const [, , rows] = await Promise.all([
    client.query('BEGIN'),
    runPrepared(client, PREPARE_TRANSACTION),
    runPrepared<{ id: string }>(client, FIND_LOCKED, [partnerIds, memberIds]),
    client.query('ROLLBACK'),
  ]);
  const locked = new Set<string | undefined>(rows.map((row) => row.id));
  const lockedReads = reads.filter(
    ({ read, memberId }) => locked.has(read.partnerId?.toString()) || locked.has(memberId),
  );
  const blocked = new Set(lockedReads.map(({ command }) => command));
  return commands.map(({ command }) => blocked.has(command));
}
