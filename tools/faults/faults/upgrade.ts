import { resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { MIGRATIONS } from '../../../migrations/index.js';
import { Backups } from '../../cluster/backups.js';
import type { Cluster } from '../../cluster/cluster.js';
import type { ServiceNode } from '../../cluster/service-node.js';
import { RELEASE } from '../../releases/built-release.js';
import type { World } from '../world.js';
import type { Fault } from './fault.js';

/** How long a node of each version serves the clients. */
const SIDE_BY_SIDE_MS = 2000;

/** The steps of `docs/servers/upgrading.md`, on a cluster that was started on the last release. It can strike once. */
export function upgradeFault(cluster: Cluster): Fault {
  const upgrade = async (node: ServiceNode): Promise<void> => {
    await node.daemon.stop();
    node.folder = resolve();
    await cluster.mend();
  };
  return {
    name: `Upgrade the nodes in turn from ${RELEASE.version}`,
    mayFailRequests: true,
    async strike(_caller, _random, { world }) {
      const [first, second] = cluster.nodes as [ServiceNode, ServiceNode];
      if ((await migrationsDue(cluster)) === 0) throw new Error("The database is not the release's.");
      const backups = new Backups(cluster);
      await backups.takeDump();

      await upgrade(first);
      if ((await migrationsDue(cluster)) > 0) throw new Error('The first node did not migrate the database.');
      await checkOldNode(second, world);
      await sleep(SIDE_BY_SIDE_MS);
      await upgrade(second);

      await cluster.emptyRedis();
      await first.run('verify');
      await backups.discard();
    },
  };
}

async function migrationsDue(cluster: Cluster): Promise<number> {
  const database = await cluster.connect();
  const { rows } = await database.query('SELECT FROM migrations').finally(() => database.end());
  return MIGRATIONS.length - rows.length;
}

/** It cannot see the new node's keys and cap counts, so it must refuse to write Sparks. It still reads them. */
async function checkOldNode({ url }: ServiceNode, { operator, history }: World): Promise<void> {
  const [userId] = history.dormantIds;
  const headers = { authorization: operator, 'content-type': 'application/json' };
  const body = JSON.stringify({ userId, type: 'BONUS', amount: 1, reason: 'Too late', idempotencyKey: 'old-node' });
  const write = await fetch(`${url}/api/v1/admin/adjustments`, { method: 'POST', headers, body });
  const read = await fetch(`${url}/api/v1/admin/members/${userId}/history`, { headers });
  if (write.status !== 503 || read.status !== 200)
    throw new Error(
      `After the migration, the old node gave ${write.status} for a write and ${read.status} for a read.`,
    );
}
