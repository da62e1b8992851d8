import { setTimeout as sleep } from 'node:timers/promises';
import type pg from 'pg';
import { waitUntil } from '../../../src/app/sandbox/servers/processes.js';
import { messageOf } from '../../../src/platform/errors.js';
import { Backups } from '../../cluster/backups.js';
import type { Cluster } from '../../cluster/cluster.js';
import type { ServiceNode } from '../../cluster/service-node.js';
import type { Caller } from '../caller.js';
import { administering } from '../clients/administering.js';
import { correcting } from '../clients/correcting.js';
import { earning } from '../clients/earning.js';
import type { Sent } from '../clients/memory.js';
import { paying } from '../clients/paying.js';
import type { ClientPool } from '../clients/pool.js';
import { purchasing } from '../clients/purchasing.js';
import { redeeming } from '../clients/redeeming.js';
import { sending } from '../clients/sending.js';
import { Session } from '../clients/session.js';
import { receiptOf, type History, type Kind, type Operation } from '../history.js';
import type { Random } from '../random.js';
import type { Fault } from './fault.js';

/** The clients go on for this long after the base backup, so that some of their writes are only in the archive. */
const ARCHIVED_MS = 2000;
const LEAST_LOST_WRITES = 150;
/** Redis can replay the first with no row to show for it, and the second sends webhooks. */
const LOST_KINDS: Kind[] = ['top_up', 'suspend'];

/** Calls of the API that a program can send again. Nobody would dial a USSD session or type a form again. */
const STEPS = [
  ...[earning, paying, correcting, administering].flat().filter(([, , mark]) => mark === 'released'),
  ...[purchasing, redeeming, sending].flat(),
].map(([, step]) => step);

/** A client that keeps all that it sends. No other client hears of its writes, as their IDs will not last. */
class Journal extends Session {
  readonly sent: Sent[] = [];

  override prepare(...args: Parameters<Session['prepare']>): Sent {
    const sent = super.prepare(...args);
    this.sent.push(sent);
    return sent;
  }

  override async run(sent: Sent): Promise<Operation | undefined> {
    return (await this.caller.send(...sent)) && sent[0];
  }
}

export function restoreFaults(cluster: Cluster): Fault[] {
  const strike = async (caller: Caller, random: Random, clients: ClientPool): Promise<void> => {
    const backups = new Backups(cluster);
    await backups.takeBaseBackup();
    await sleep(ARCHIVED_MS);
    const journal = new Journal(clients.world, clients.memory, caller, clients.phones, random);
    // Paused, so that every write is known to be before the point or after it.
    await clients.whilePaused(() => loseAndRestore(cluster, backups, journal));
    await backups.discard();
  };
  return [{ name: 'Restore to a point in time', strike, mayFailRequests: true, everyNthRound: 3 }];
}

async function loseAndRestore(cluster: Cluster, backups: Backups, journal: Journal): Promise<void> {
  const ask = async <Row extends object>(sql: string, ...values: unknown[]): Promise<pg.QueryResult<Row>> => {
    const database = await cluster.connect();
    return database.query<Row>(sql, values).finally(() => database.end());
  };
  const count = async (from: string, ...values: unknown[]): Promise<number> =>
    Number((await ask(`SELECT FROM ${from}`, ...values)).rowCount);

  // A voucher that is announced after the point is announced again, under another delivery ID.
  if (!(await waitUntil(async () => (await count('unannounced_vouchers')) === 0, 60_000)))
    throw new Error('Vouchers are not being announced.');
  const links = await count('links');
  const [{ point }] = (await ask('SELECT clock_timestamp()::text AS point')).rows as [{ point: string }];

  const lostIds = await writeOn(journal);
  const countLost = (): Promise<number> => count('entries WHERE id = ANY ($1)', lostIds);
  if ((await countLost()) === 0) throw new Error('Nothing was written after the point.');
  // The mistake that calls for the restore.
  await ask('DELETE FROM links');

  await backups.restore(point, journal.random.pick(cluster.databases));
  if ((await count('links')) !== links) throw new Error('The restore did not undo the mistake.');
  if ((await countLost()) > 0) throw new Error('The restore kept writes from after the point.');
  forget(journal.world.history, journal.sent);
  await verify(cluster.nodes[0] as ServiceNode);
  await cluster.mend();

  for (const sent of journal.sent) await journal.run(sent);
  const newIds = entryIdsOf(journal.sent);
  if (newIds.length === 0) throw new Error('No write was accepted when it was sent again.');
  if (newIds.some((id) => lostIds.includes(id))) throw new Error('A write that the restore had lost was replayed.');
  console.log(
    `   ${lostIds.length} entries from after the point were gone. Sent again, their writes made ${newIds.length}.`,
  );
}

/** PgBouncer remembers that its PostgreSQL was away, and can refuse the first caller afterwards. The manual says to try again. */
async function verify(node: ServiceNode, triesLeft = 3): Promise<void> {
  try {
    await node.run('verify');
  } catch (error) {
    if (triesLeft === 1 || !messageOf(error).includes('server_login_retry')) throw error;
    await verify(node, triesLeft - 1);
  }
}

/** Makes writes of many kinds, and gives the entries that their answers name. */
async function writeOn(journal: Journal): Promise<string[]> {
  const { random, world } = journal;
  const isAccepted = (kind: Kind): boolean => journal.sent.some(([each]) => each.kind === kind && receiptOf(each));
  while (journal.sent.length < LEAST_LOST_WRITES || !LOST_KINDS.every(isAccepted))
    await random.pick(STEPS)(journal, random.pick(world.people), random.pick(world.counters));
  return entryIdsOf(journal.sent);
}

const entryIdsOf = (sent: Sent[]): string[] => sent.flatMap(([each]) => receiptOf(each)?.transaction?.id ?? []);

/** As the manual tells partners: what they were told after the point is void, and the answer to the resend stands. */
function forget({ webhooks }: History, sent: Sent[]): void {
  for (const [operation] of sent) Object.assign(operation, { acceptances: [], refusal: undefined });
  const keys = new Set<string | undefined>(sent.map(([{ key }]) => key));
  for (const webhook of webhooks) if (keys.has(webhook.reason)) webhook.reason = `${webhook.reason}, lost`;
}
