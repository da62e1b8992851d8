import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { Redis } from 'ioredis';
import { findOnPath } from '../../src/app/sandbox/servers/programs.js';
import { reservePort } from '../../src/platform/http/ports.js';
import { OptionalRedis } from '../../src/platform/redis.js';
import { times } from '../support/client.js';
import { until } from '../support/database.js';
import { Service } from '../support/service.js';

const program = findOnPath('redis-server', 'valkey-server');

(program ? it : it.skip)("keeps a count of wrong tries while answers overflow the cluster's Redis", async () => {
  const port = await reservePort();
  const policy = readFileSync('deploy/cluster/redis.conf', 'utf8').match(/^(save|maxmemory-policy|lfu-)\b.*/gm);
  const server = spawn(program, ['-'], { stdio: ['pipe', 'ignore', 'ignore'] });
  server.stdin.end([`port ${port}`, 'bind 127.0.0.1', 'maxmemory 4mb', ...policy].join('\n'));
  const redis = new Redis(port, '127.0.0.1').on('error', () => undefined);
  const service = await new Service().start({ env: { REDIS_URL: `redis://127.0.0.1:${port}` } });
  try {
    await until(() => service.get(OptionalRedis).ready);
    const guess = () => service.api('GET', '/sparks/budget', 'Basic YTpi');
    await times(60, () => guess().expect(401));
    const counts = await redis.keys('*');
    const partner = await service.givenPartner();
    const earn = {
      userId: (await service.givenMember({ links: [partner] })).id,
      eventType: 'e',
      amount: 1,
    };
    for (let batch = 0; batch < 25; batch += 1)
      await partner.sparks('/earn/batch', { idempotencyKey: `k${batch}`, earns: Array(1000).fill(earn) }).expect(200);
    expect(Number(/evicted_keys:(\d+)/.exec(await redis.info('stats'))[1])).toBeGreaterThan(5000);
    expect([counts.length, await redis.exists(counts), (await guess()).status]).toEqual([1, 1, 429]);
  } finally {
    await service.remove();
    redis.disconnect();
    server.kill();
    await once(server, 'exit');
  }
});
