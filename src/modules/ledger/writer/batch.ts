import type pg from 'pg';
import type { Clock } from '../../../platform/clock.js';
import { applyCommand, type CommandOutcome } from '../apply-command.js';
import type { BatchState } from '../batch-state.js';
import type { CapCount } from '../cap-book.js';
import type { Command, Earn } from '../commands.js';
import type { IdempotencyRecord } from '../idempotency.js';
import { openBooks } from './load-state.js';
import { DROP_LAPSED_KEY, valuesOfChanges, WRITE_CHANGES, WRITE_HOLDS } from './writing-sql.js';

export interface DryRunTotals {
  total: number;
  counts: CapCount[];
}

export interface CommittedBatch {
  /** In the order of the commands. */
  results: CommandOutcome[];
  answers: IdempotencyRecord[];
}

/**
 * Settles commands in one transaction of two round trips, and resolves once it is durable. When it throws, the
 * transaction may be open, and the caller must discard the connection or roll it back.
 */
export async function commitBatch(client: pg.ClientBase, commands: Command[], clock: Clock): Promise<CommittedBatch> {
  const [, { results, books }] = await inOnePacket(client, () =>
    Promise.all([client.query('BEGIN ISOLATION LEVEL READ COMMITTED'), decide(client, commands, clock, true)]),
  );
  // If a write fails, the COMMIT sent behind it rolls back, and the write's error is the one thrown. A batch of repeats
  // commits too: that waits for the standby, which may not yet have the writes that they replay.
  await inOnePacket(client, () =>
    Promise.all([...(books.hasChanged ? write(client, books) : []), client.query('COMMIT')]),
  );
  return { results, answers: books.changes.answers };
}

/** Settles commands inside a transaction that the caller has begun, and will commit. */
export async function applyWithin(client: pg.ClientBase, commands: Command[], clock: Clock): Promise<CommandOutcome[]> {
  const { results, books } = await decide(client, commands, clock, false);
  await Promise.all(write(client, books));
  return results;
}

/** What would come of earns, had `earlier` ones of the same partner been made. Nothing is written. */
export async function dryRun(
  client: pg.ClientBase,
  earns: Earn[],
  earlier: DryRunTotals,
  clock: Clock,
): Promise<CommandOutcome[]> {
  const books = await openBooks(client, earns, clock.nowMs());
  const partner = books.partnerOf(earns[0] ?? {});
  if (partner) partner.budget -= earlier.total;
  for (const count of earlier.counts) books.caps.add(count);
  return earns.map((earn) => applyCommand(earn, books, clock.now()));
}

async function decide(
  client: pg.ClientBase,
  commands: Command[],
  clock: Clock,
  ownsTransaction: boolean,
): Promise<{ results: CommandOutcome[]; books: BatchState }> {
  const books = await openBooks(client, commands, clock.nowMs());
  if (commands.some((command) => books.successorOf(command))) {
    // An account has been merged into another. Its locks are given up where they can be, to take all in order again.
    if (ownsTransaction) await client.query('ROLLBACK AND CHAIN');
    return decide(
      client,
      commands.map((command) => redirected(command, books)),
      clock,
      ownsTransaction,
    );
  }
  // Read once the locks are held, so that an account's entries are in the order of their times.
  // Even by a clock that is behind, nothing is recorded in a closed month.
  const now = new Date(Math.max(clock.nowMs(), books.programme.closedUntil?.getTime() ?? 0));
  return { results: commands.map((command) => applyCommand(command, books, now)), books };
}

function redirected(command: Command, books: BatchState): Command {
  const memberId = books.successorOf(command);
  if (memberId === undefined || command.memberId === undefined) return command;
  return { ...command, memberId, formerId: command.formerId ?? command.memberId };
}

function write(client: pg.ClientBase, { changes, caps, holds }: BatchState): Promise<unknown>[] {
  const values = valuesOfChanges(changes, caps.additions());
  const held = [[...holds.changedHolds], [...holds.changedCodes]];
  return [
    ...changes.lapsedAnswers.map(({ scope, key, expiresAtMs }) =>
      client.query({ ...DROP_LAPSED_KEY, values: [scope, key, new Date(expiresAtMs)] }),
    ),
    client.query({ ...WRITE_CHANGES, values }),
    ...(held.some((rows) => rows.length > 0)
      ? [client.query({ ...WRITE_HOLDS, values: held.map((rows) => JSON.stringify(rows)) })]
      : []),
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
