import pg from 'pg';
import { Clock } from '../../../platform/clock.js';
import { inOnePacket } from '../../../platform/database/one-packet.js';
import { runPrepared } from '../../../platform/database/prepared.js';
import { type CommandOutcome, applyCommand } from '../apply-command.js';
import { type Command, operationOf } from '../commands.js';
import type { IdempotencyRecord } from '../idempotency.js';
import type { Earn } from '../operations/earn.js';
import { BatchState, Changes } from '../state/batch-state.js';
import type { CapCount } from '../state/cap-counts.js';
import { loadState } from './load-state.js';
import { DELETE_EXPIRED_KEY, WRITE_CHANGES, valuesOfChanges, WRITE_HOLDS } from './writing-sql.js';

export interface CommittedBatch {
  /** In the order of the commands. */
  outcomes: CommandOutcome[];
  keys: IdempotencyRecord[];
}

/**
 * Applies commands in one transaction of two round trips, and resolves once it is durable. If it throws, the
 * transaction may still be open, and the caller must discard the connection or roll it back.
 */
export async function commitBatch(client: pg.ClientBase, commands: Command[], clock: Clock): Promise<CommittedBatch> {
  const [, state] = await inOnePacket(client, () =>
    Promise.all([
      client.query('BEGIN ISOLATION LEVEL READ COMMITTED'),
      // After a merge the locks are released, so that they can all be taken in order again.
      loadState(client, commands, clock, () => client.query('ROLLBACK AND CHAIN')),
    ]),
  );
  const outcomes = applyAll(commands, state);
  // If a write fails, the COMMIT behind it rolls back, and the write's error is thrown. A batch of retries commits too:
  // that waits for the standby, which may not yet have the writes that they replay.
  await inOnePacket(client, () => Promise.all([...write(client, state.changes), client.query('COMMIT')]));
  return { outcomes, keys: state.changes.keys };
}

/** Applies commands inside a transaction that the caller has begun, and will commit. */
export async function applyWithin(client: pg.ClientBase, commands: Command[], clock: Clock): Promise<CommandOutcome[]> {
  const state = await loadState(client, commands, clock);
  const outcomes = applyAll(commands, state);
  await Promise.all(write(client, state.changes));
  return outcomes;
}

/** What the earlier parts of a dry run would have earned. */
export interface DryRunTotals {
  total: number;
  counts: CapCount[];
}

/** Gives the outcomes that one partner's earns would have, and writes nothing. */
export async function dryRun(
  client: pg.ClientBase,
  earns: Earn[],
  earlier: DryRunTotals,
  clock: Clock,
): Promise<CommandOutcome[]> {
  const state = await loadState(client, earns, clock);
  const partner = state.partner(earns[0]?.partnerId);
  if (partner) partner.budget -= earlier.total;
  for (const count of earlier.counts) state.member(count.memberId)?.capCounts.add(count);
  return applyAll(earns, state);
}

function applyAll(commands: Command[], state: BatchState): CommandOutcome[] {
  return commands.map((command) => applyCommand(operationOf(command), command, state));
}

function write(client: pg.ClientBase, changes: Changes): Promise<unknown>[] {
  if (changes.isEmpty) return [];
  const writes = changes.expiredKeys.map(({ scope, key, expiresAtMs }) =>
    runPrepared(client, DELETE_EXPIRED_KEY, [scope, key, new Date(expiresAtMs)]),
  );
  writes.push(runPrepared(client, WRITE_CHANGES, valuesOfChanges(changes)));
  const { holds, tillCodes } = changes;
  if (holds.size + tillCodes.size > 0) {
    writes.push(
      runPrepared(client, WRITE_HOLDS, [JSON.stringify([...holds.values()]), JSON.stringify([...tillCodes.values()])]),
    );
  }
  return writes;
}
