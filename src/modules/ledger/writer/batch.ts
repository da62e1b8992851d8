import pg from 'pg';
import { Clock } from '../../../platform/clock.js';
import { inOnePacket } from '../../../platform/database/one-packet.js';
import { runPrepared } from '../../../platform/database/prepared.js';
import type { StoredPartnerAccount } from '../accounts.js';
import { type Decision, applyCommand } from '../apply-command.js';
import { type Command, keyDigestOf, type KeyedCommand, operationOf } from '../commands.js';
import type { IdempotencyRecord } from '../idempotency/record.js';
import type { Earn } from '../operations/earn.js';
import type { PurchaseCommand } from '../operations/purchase.js';
import { BatchState } from '../state/batch-state.js';
import type { NewRows } from '../state/changes.js';
import type { StoredAccount } from '../state/member-state.js';
import { queueBonuses } from './bonus-sql.js';
import { addToTotals, type DryRunTotals, loadTotals } from './dry-run-totals.js';
import { loadState } from './load-state.js';
import { queueNotices } from './notice-sql.js';
import { writeOperatorRuns } from './operator-run-sql.js';
import { writePurchases } from './purchase-sql.js';
import { writeTierTallies } from './tier-sql.js';
import { writeVouchers } from './voucher-sql.js';
import {
  DELETE_EXPIRED_KEY,
  WRITE_CHANGES,
  valuesOfChanges,
  WRITE_HOLDS,
  TILL_DAYS,
  WRITE_TILL_DAYS,
} from './writing-sql.js';

/**
 * PostgreSQL writes one part of a batch while the next is decided. Writing takes twice as long as deciding, so each part can be
 * twice the size of the last. A full batch then has three, and pays three times for opening the tables' indexes and triggers.
 */
const FIRST_PART_SIZE = 72;

export interface CommittedBatch {
  /** In the order of the commands. */
  decisions: Decision[];
  keys: IdempotencyRecord[];
}

/**
 * Begins a transaction, locks the commands' accounts and reads them. After a failure here or in `commitBatch` the
 * transaction may still be open, and the caller must discard the connection.
 */
export async function beginBatch(client: pg.ClientBase, commands: KeyedCommand[], clock: Clock): Promise<BatchState> {
  const [, state] = await inOnePacket(client, () =>
    Promise.all([
      client.query('BEGIN ISOLATION LEVEL READ COMMITTED'),
      // After a merge the locks are released, so that they can all be taken in order again.
      loadState(client, commands, clock, () => client.query('ROLLBACK AND CHAIN')),
    ]),
  );
  return state;
}

/** Decides the commands and sends their changes and the COMMIT before it returns. It resolves once they are durable. */
export async function commitBatch(
  client: pg.ClientBase,
  commands: KeyedCommand[],
  state: BatchState,
): Promise<CommittedBatch> {
  const batch: CommittedBatch = { decisions: [], keys: [] };
  const sent: Promise<unknown>[] = [];
  try {
    for (let start = 0, size = FIRST_PART_SIZE; start < commands.length; start += size, size *= 2) {
      batch.decisions.push(...applyAll(commands.slice(start, start + size), state));
      batch.keys.push(...state.changes.keys);
      inOnePacket(client, () => {
        if (start + size < commands.length) sent.push(...writeRows(client, state.changes.takeNewRows(), state.nowMs));
        // If a write fails, the COMMIT behind it rolls back. A batch of retries commits too: that waits for the standby,
        // which may not yet have the writes that they replay.
        else sent.push(...writeAll(client, state), client.query('COMMIT'));
      });
    }
  } finally {
    // Also if an operation threw, so that no earlier part's failure goes unheard.
    await Promise.all(sent);
  }
  return batch;
}

/** Applies commands inside a transaction that the caller has begun, and will commit. */
export async function applyWithin(client: pg.ClientBase, commands: Command[], clock: Clock): Promise<Decision[]> {
  const keyed = withDigests(commands);
  const state = await loadState(client, keyed, clock);
  const decisions = applyAll(keyed, state);
  await Promise.all(inOnePacket(client, () => writeAll(client, state)));
  return decisions;
}

/** Decides one partner's earns or purchases, and writes nothing. It adds what they would change to `totals`. */
export async function dryRun(
  client: pg.ClientBase,
  sales: (Earn | PurchaseCommand)[],
  totals: DryRunTotals,
  clock: Clock,
): Promise<Decision[]> {
  const keyed = withDigests(sales);
  const state = await loadState(client, keyed, clock);
  const partner = state.partner(sales[0]?.partnerId);
  if (partner) loadTotals(totals, partner, state);
  const decisions = applyAll(keyed, state);
  addToTotals(totals, state);
  return decisions;
}

function withDigests(commands: Command[]): KeyedCommand[] {
  return commands.map((command) => ({ command, digest: keyDigestOf(command) }));
}

function applyAll(commands: KeyedCommand[], state: BatchState): Decision[] {
  return commands.map(({ command, digest }) => applyCommand(operationOf(command), command, state, digest));
}

function writeRows(
  client: pg.ClientBase,
  rows: NewRows,
  nowMs: number,
  members: StoredAccount[] = [],
  partners: StoredPartnerAccount[] = [],
): Promise<unknown>[] {
  if (rows.entries.length + rows.keys.length + members.length + partners.length === 0) return [];
  return [
    ...rows.expiredKeys.map(({ digest, expiresAtMs }) =>
      runPrepared(client, DELETE_EXPIRED_KEY, [digest, new Date(expiresAtMs)]),
    ),
    runPrepared(client, WRITE_CHANGES, valuesOfChanges(rows, members, partners, nowMs)),
  ];
}

function writeAll(client: pg.ClientBase, { changes, nowMs }: BatchState): Promise<unknown>[] {
  const { members, partners, holds, tillCodes } = changes;
  const writes = writeRows(client, changes.takeNewRows(), nowMs, [...members], [...partners]);
  if (changes.tillDays.size > 0)
    writes.push(runPrepared(client, WRITE_TILL_DAYS, TILL_DAYS.valuesOf([...changes.tillDays])));
  writes.push(...writeTierTallies(client, changes.tierTallies));
  if (holds.size + tillCodes.size > 0) {
    writes.push(
      runPrepared(client, WRITE_HOLDS, [JSON.stringify([...holds.values()]), JSON.stringify([...tillCodes.values()])]),
    );
  }
  return [
    ...writes,
    ...writeVouchers(client, changes.vouchers),
    ...writePurchases(client, changes.purchases),
    ...queueBonuses(client, changes.bonuses),
    ...queueNotices(client, changes.notices),
    ...writeOperatorRuns(client, changes.operatorRuns),
  ];
}
