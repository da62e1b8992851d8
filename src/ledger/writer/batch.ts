import type pg from 'pg';
import type { Clock } from '../../platform/clock.js';
import type { Changes } from '../books.js';
import type { Command } from '../commands.js';
import type { KeptAnswer } from '../idempotency.js';
import { settle, type Result } from '../settle.js';
import { openBooks } from './open-books.js';
import { DROP_LAPSED_KEY, WRITE_CHANGES } from './statements.js';

export interface SettledBatch {
  /** In the order of the commands. */
  results: Result[];
  answers: KeptAnswer[];
}

/**
 * Settles commands in one transaction of two round trips, and resolves once it is durable. When it throws, the
 * transaction may be open, and the caller must discard the connection or roll it back.
 */
export async function commitBatch(client: pg.ClientBase, commands: Command[], clock: Clock): Promise<SettledBatch> {
  const [, { results, changes }] = await inOnePacket(client, () =>
    Promise.all([client.query('BEGIN ISOLATION LEVEL READ COMMITTED'), decide(client, commands, clock)]),
  );
  if (changes.entries.length === 0) await client.query('ROLLBACK');
  // If a write fails, the COMMIT sent behind it rolls back, and the write's error is the one thrown.
  else await inOnePacket(client, () => Promise.all([...write(client, changes), client.query('COMMIT')]));
  return { results, answers: changes.answers };
}

/** Settles one command inside a transaction that the caller has begun, and will commit. */
export async function settleWithin(client: pg.ClientBase, command: Command, clock: Clock): Promise<Result> {
  const { results, changes } = await decide(client, [command], clock);
  await Promise.all(write(client, changes));
  return results[0] as Result;
}

async function decide(
  client: pg.ClientBase,
  commands: Command[],
  clock: Clock,
): Promise<{ results: Result[]; changes: Changes }> {
  const books = await openBooks(client, commands, clock.nowMs());
  // Read once the locks are held, so that an account's entries are in the order of their times.
  const now = clock.now();
  return { results: commands.map((command) => settle(command, books, now)), changes: books.changes };
}

function write(client: pg.ClientBase, changes: Changes): Promise<unknown>[] {
  const { entries, members, partners, capCounts, answers, lapsedAnswers } = changes;
  const values = [entries, [...members], [...partners], [...capCounts], answers].map((rows) => JSON.stringify(rows));
  return [
    ...lapsedAnswers.map(({ scope, key, expiresAtMs }) =>
      client.query({ ...DROP_LAPSED_KEY, values: [scope, key, new Date(expiresAtMs)] }),
    ),
    client.query({ ...WRITE_CHANGES, values }),
  ];
}

/** Each write to the socket is a system call here and a wake-up there, and costs more than most of the statements. */
function inOnePacket<Sent>(client: pg.ClientBase, send: () => Sent): Sent {
  const { stream } = (client as pg.Client).connection;
  stream.cork();
  try {
    return send();
  } finally {
    stream.uncork();
  }
}
