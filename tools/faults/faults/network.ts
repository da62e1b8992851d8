import { setTimeout as sleep } from 'node:timers/promises';
import type { Cluster } from '../../cluster/cluster.js';
import type { DatabaseMachine } from '../../cluster/database-machine.js';
import { Namespaces, type Loss } from '../../cluster/namespaces.js';
import type { Caller } from '../caller.js';
import type { Random } from '../random.js';
import type { Fault } from './fault.js';
import { recover, until } from './recovery.js';

const PACKET_LOSS = { percent: 10, forMs: 6000 };
/** Long enough for the node's writer to be refusing writes, and for its look-ups to have timed out. */
const NODE_CUT_MS = 8000;
const CANCEL_EVERY_MS = 200;

const CANCEL_WAITING_COMMITS = `
  SELECT pg_cancel_backend(pid) FROM pg_stat_activity WHERE wait_event = 'SyncRep' AND usename = 'sparks'`;
const SYNCHRONOUS_STANDBY = `SELECT application_name AS name FROM pg_stat_replication WHERE sync_state = 'sync'`;
const LOCKING_SINCE_BEFORE = `
  SELECT FROM pg_stat_activity WHERE usename = 'sparks' AND backend_xid IS NOT NULL AND xact_start < $1`;

interface Scene {
  cluster: Cluster;
  network: Namespaces;
  caller: Caller;
  random: Random;
}

const HARMS: Record<string, (scene: Scene) => Promise<void>> = {
  'Cut the primary off from etcd and its standbys': isolatePrimary,
  'Cut one way between the primary and its standby': cutStandby,
  'Cut one way between a node and the balancer': cutNode,
  'Lose packets between all machines': losePackets,
};

export function networkFaults(cluster: Cluster): Fault[] {
  return Object.entries(HARMS).map(([name, harm]) => ({
    name,
    mayFailRequests: true,
    needs: 'namespaces',
    async strike(caller, random) {
      if (!(cluster.network instanceof Namespaces)) throw new Error(`"${name}" needs network namespaces.`);
      await harm({ cluster, network: cluster.network, caller, random });
      await recover(cluster, caller);
    },
  }));
}

/**
 * The nodes still reach the old primary, whose commits wait for a standby that will never confirm them. Cancelling those
 * waits is the worst that can then happen: PostgreSQL reports success, and shows the doomed writes to their retries.
 */
async function isolatePrimary({ cluster, network, caller }: Scene): Promise<void> {
  const primary = await cluster.primary();
  const others = cluster.databases.filter((machine) => machine !== primary).map(({ address }) => address);
  const losses = [{ from: others, to: primary.address }, ...others.map((to) => ({ from: [primary.address], to }))];
  const database = await cluster.connect();
  await network.losing(losses, async () => {
    let cancelled = 0;
    const cancelling = (async () => {
      // It ends with the connection, when the primary steps down.
      for (;;) {
        cancelled += (await database.query(CANCEL_WAITING_COMMITS)).rowCount ?? 0;
        await sleep(CANCEL_EVERY_MS);
      }
    })().catch(() => undefined);
    // The cut lasts until the successor has acknowledged writes, which would be lost if the old primary led again.
    const hasSuccessor = async (): Promise<boolean> => {
      const pair = await committingPair(cluster);
      return pair.length === 2 && !pair.includes(primary) && (await caller.isCalm());
    };
    await until(hasSuccessor, 'No standby took over.').finally(() => database.end());
    await cancelling;
    if (cancelled === 0) throw new Error('No commit reached the primary while it was cut off.');
  });
}

/** Commits must resume on another pair of machines while the cut lasts. */
async function cutStandby({ cluster, network, random }: Scene): Promise<void> {
  let pair: DatabaseMachine[] = [];
  await until(async () => (pair = await committingPair(cluster)).length === 2, 'There is no synchronous standby.');
  await network.losing([oneWay(pair, random)], () =>
    until(async () => {
      const present = await committingPair(cluster);
      return present.length === 2 && present.some((machine) => !pair.includes(machine));
    }, 'No other standby took its place.'),
  );
}

/** The node loses its callers and its database. The locks that it held must be freed while the cut lasts. */
async function cutNode({ cluster, network, random }: Scene): Promise<void> {
  const node = random.pick(cluster.nodes);
  await network.losing([oneWay([node, { address: cluster.balancerAddress }], random)], async () => {
    const [{ now }] = (await ask(cluster, 'SELECT now()')) as [{ now: Date }];
    await sleep(NODE_CUT_MS);
    const isDropped = async (): Promise<boolean> =>
      new RegExp(`^nodes,${node.name},.*,DOWN`, 'm').test(await cluster.tellBalancer('show stat'));
    await until(isDropped, 'The balancer kept a node that it could not reach.');
    const areLocksFreed = async (): Promise<boolean> => (await ask(cluster, LOCKING_SINCE_BEFORE, now)).length === 0;
    await until(areLocksFreed, 'A node that was cut off kept its locks.');
  });
}

function losePackets({ network }: Scene): Promise<void> {
  const { addresses } = network;
  const { percent, forMs } = PACKET_LOSS;
  const losses = addresses.map((to) => ({ from: addresses.filter((from) => from !== to), to, percent }));
  return network.losing(losses, () => sleep(forMs));
}

function oneWay(ends: { address: string }[], random: Random): Loss {
  const [from, to] = random.shuffled(ends).map(({ address }) => address) as [string, string];
  return { from: [from], to };
}

/** The primary, and its synchronous standby if it has one. */
async function committingPair(cluster: Cluster): Promise<DatabaseMachine[]> {
  const primary = await cluster.primary();
  const [standby] = (await ask(cluster, SYNCHRONOUS_STANDBY)) as { name: string }[];
  return cluster.databases.filter((machine) => machine === primary || machine.name === standby?.name);
}

async function ask(cluster: Cluster, sql: string, ...values: unknown[]): Promise<object[]> {
  const database = await cluster.connect();
  return (await database.query<object>(sql, values).finally(() => database.end())).rows;
}
