import { setTimeout as sleep } from 'node:timers/promises';
import { waitUntil } from '../../../src/app/sandbox/servers/processes.js';
import type { Cluster } from '../../cluster/cluster.js';
import type { DatabaseMachine } from '../../cluster/database-machine.js';
import type { Caller } from '../caller.js';
import type { Fault } from './fault.js';

/** Longer than Sentinel takes to promote a replica. */
const REDIS_AWAY_MS = 4000;
const CUTS = { count: 10, everyMs: 150 };

export function processFaults(cluster: Cluster): Fault[] {
  const fault = (name: string, harm: Fault['strike'], mayFailRequests = true): Fault => ({
    name,
    mayFailRequests,
    strike: (...args) => harm(...args).then(() => cluster.mend()),
  });
  return [
    fault('Kill a service node', (_, random) =>
      random
        .pick(cluster.nodes)
        .daemon.stop('SIGKILL')
        .then(() => sleep(1500)),
    ),
    fault("Kill the primary's PostgreSQL", () => failOver(cluster, (primary) => primary.killPostgres())),
    fault("Kill the primary's whole machine", () => failOver(cluster, (primary) => primary.kill())),
    fault("Kill the synchronous standby's machine", () => killStandby(cluster)),
    fault(
      'Kill Redis',
      async () => (await cluster.redisPrimary()).daemons.redis.stop('SIGKILL').then(() => sleep(REDIS_AWAY_MS)),
      false,
    ),
    fault('Empty Redis', () => cluster.emptyRedis(), false),
    fault('Freeze Redis', () => freezeRedis(cluster), false),
    fault('Cut connections to PostgreSQL', async () => cut(cluster, `pooled/${(await cluster.primary()).name}`)),
    fault("Cut callers' connections, and lose answers", async (caller, random) => {
      await cut(cluster, `nodes/${random.pick(cluster.nodes).daemon.name}`);
      await loseAnswers(caller);
    }),
    fault('Restart the nodes in turn', () => restartInTurn(cluster), false),
  ];
}

async function loseAnswers(caller: Caller): Promise<void> {
  caller.isLosingAnswers = true;
  await sleep(500);
  caller.isLosingAnswers = false;
}

/** Meanwhile each node must stay alive, and say that it is not ready. */
async function failOver(cluster: Cluster, kill: (primary: DatabaseMachine) => Promise<void> | void): Promise<void> {
  const primary = await cluster.primary();
  await kill(primary);
  const hasSuccessor = async (): Promise<boolean> => (await cluster.primary().catch(() => primary)) !== primary;
  const checks = cluster.nodes.map(async ({ url }) => {
    const [ready, live] = await Promise.all(
      ['ready', 'live'].map(async (state) => (await fetch(`${url}/health/${state}`)).status),
    );
    // A quick failover can end while a node is still waiting for its connection.
    const isTrue = ready === 503 || (ready === 200 && (await hasSuccessor()));
    if (!isTrue || live !== 200)
      throw new Error(`With no primary, a node gave ${ready} for ready and ${live} for live.`);
  });
  await Promise.all(checks);
  if (!(await waitUntil(hasSuccessor, 90_000))) throw new Error('No standby took over.');
}

async function killStandby(cluster: Cluster): Promise<void> {
  const database = await cluster.connect();
  const synchronous = async (): Promise<string | undefined> => {
    const sql = `SELECT application_name AS name FROM pg_stat_replication WHERE sync_state = 'sync'`;
    return (await database.query<{ name: string }>(sql)).rows[0]?.name;
  };
  try {
    await waitUntil(async () => (await synchronous()) !== undefined, 30_000);
    const name = await synchronous();
    await (cluster.databases.find((machine) => machine.name === name) as DatabaseMachine).kill();
    if (!(await waitUntil(async () => ((await synchronous()) ?? name) !== name, 60_000)))
      throw new Error('No standby took its place.');
  } finally {
    await database.end();
  }
}

async function freezeRedis(cluster: Cluster): Promise<void> {
  const { redis } = (await cluster.redisPrimary()).daemons;
  redis.signal('SIGSTOP');
  await sleep(REDIS_AWAY_MS);
  redis.signal('SIGCONT');
}

/** Under load a commit is nearly always under way, so some of these fall between one and its answer. */
async function cut(cluster: Cluster, server: string): Promise<void> {
  for (let cuts = 0; cuts < CUTS.count; cuts += 1) {
    await cluster.tellBalancer(`shutdown sessions server ${server}`);
    await sleep(CUTS.everyMs);
  }
}

async function restartInTurn(cluster: Cluster): Promise<void> {
  for (const { daemon } of cluster.nodes) {
    await daemon.stop();
    await cluster.mend();
  }
}
