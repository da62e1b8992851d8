import type pg from 'pg';
import { wellFormedMemberId, type Command } from '../commands.js';
import { FIND_LOCKED, PREPARE_TRANSACTION } from './locking-sql.js';

/** Says of each command whether somebody else holds the lock on one of its accounts just now. */
export async function findBlocked(client: pg.ClientBase, commands: Command[]): Promise<boolean[]> {
  const values = [commands.map((command) => command.partnerId), commands.map(wellFormedMemberId)];
  const [, , { rows }] = await Promise.all([
    client.query('BEGIN'),
    client.query(PREPARE_TRANSACTION),
    client.query<{ id: string }>({ ...FIND_LOCKED, values }),
    client.query('ROLLBACK'),
  ]);
  const locked = new Set<string | undefined>(rows.map((row) => row.id));
  return commands.map(
    (command) => locked.has(command.partnerId?.toString()) || locked.has(wellFormedMemberId(command)),
  );
}
