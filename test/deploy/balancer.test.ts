import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { reservePort } from '../../src/platform/http/ports.js';
import { Daemon } from '../../tools/cluster/daemon.js';
import { findServer } from '../../tools/cluster/programs.js';
import { until } from '../support/database.js';

const program = findServer('haproxy');
const sections = readFileSync('deploy/cluster/haproxy.cfg', 'utf8').split('\n\n');

const itWithBalancer = program ? it : it.skip;

/** Runs the shipped backend in front of one node, which answers with `respond`. */
async function withBalancer(respond, work) {
  const node = createServer(respond);
  await once(node.listen(0, '127.0.0.1'), 'listening');
  const [folder, port] = [mkdtempSync(join(tmpdir(), 'brightspark-test-')), await reservePort()];
  const shipped = sections
    .filter((section) => /^(defaults|backend nodes)/.test(section))
    .join('\n')
    .replace(/\$\{NODE1\}:3000/, `127.0.0.1:${node.address().port}`)
    .replace(/.*NODE2.*/, '')
    .replaceAll('${CONFIG_DIR}', resolve('deploy/cluster'));
  const front = `frontend callers\n  mode http\n  bind 127.0.0.1:${port}\n  timeout client 60s\n  default_backend nodes\n`;
  writeFileSync(join(folder, 'haproxy.cfg'), `global\n  maxconn 100\n${shipped}\n${front}`);
  const balancer = new Daemon(
    'haproxy',
    () => ({ command: [program, '-db', '-f', 'haproxy.cfg'], options: { cwd: folder } }),
    join(folder, 'log'),
  );
  balancer.start();
  try {
    await work(`http://127.0.0.1:${port}/`, balancer);
  } finally {
    await balancer.stop();
    node.close().closeAllConnections();
    rmSync(folder, { recursive: true });
  }
}

itWithBalancer('keeps a node whose readiness check takes 600 ms', async () => {
  let checks = 0;
  const respond = ({ url }, response) => {
    if (url === '/health/ready') checks += 1;
    setTimeout(() => response.end(), url === '/health/ready' ? 600 : 0);
  };
  await withBalancer(respond, async (url, balancer) => {
    // Two failed checks drop a node, and a third check begins only after they have been judged.
    await until(() => checks >= 3 || balancer.deaths.length > 0);
    expect([balancer.deaths, (await fetch(url)).status]).toEqual([[], 200]);
  });
});

itWithBalancer("removes a node's Keep-Alive header from its answers", async () => {
  let checks = 0;
  const respond = (_request, response) => {
    checks += 1;
    response.end();
  };
  await withBalancer(respond, async (url) => {
    await until(() => checks > 0);
    const { status, headers } = await fetch(url);
    expect([status, headers.get('keep-alive')]).toEqual([200, null]);
  });
});
