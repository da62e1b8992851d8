import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { promisify } from 'node:util';
import { HOUR_MS } from '../src/platform/clock.js';
import { liveSettings } from './support/command-line.js';
import { stageLeak } from './support/leaks.js';
import { useService } from './support/service.js';

const service = useService();
const STEP = /```sh\n([^`]*)```(?:\n\n```text\n([^`]*)\n```)?/g;

it('undoes a leak of 990,000 Sparks with the commands of docs/staff/leaks.md, which print what it shows', async () => {
  // The commands have the real clock, and refuse a leak that begins after it.
  service.clock.set(new Date(Date.now() - HOUR_MS));
  const { shop, mule, regular, ownTill, addedTill, since } = await stageLeak(service, { earns: 99, spent: 300_000 });
  const env = {
    ...liveSettings(service.database),
    PATH: process.env.PATH,
    SPARKS_DATA_DIR: resolve('.sparks/none'),
    NODE: process.execPath,
    URL: service.url,
    OPERATOR_KEY: service.operatorKey,
    CLIENT_ID: shop.clientId,
    TILL_ID: ownTill.id,
    MEMBER: mule.id,
    SINCE: since,
    UNTIL: new Date(service.clock.ms).toISOString(),
  };
  const run = async (commands) => {
    const script = `sparks() { "$NODE" bin/sparks.js "$@"; }; curl() { command curl -fsS "$@"; }\n${commands}`;
    return (await promisify(execFile)('sh', ['-euc', script], { env })).stdout;
  };
  const [[, stop], ...steps] = readFileSync('docs/staff/leaks.md', 'utf8').matchAll(STEP);

  const printed = await run(stop);
  expect(printed).toMatch(/revoke till .* Till 9\nunpair phone .* Blue phone at Till 1\nblock cashier .* Nobody/);
  for (const caller of [shop, addedTill]) await caller.earn(mule, 1).expect(401);
  const clientSecret = /new secret is (\w+)/.exec(printed)[1];
  for (const caller of [ownTill, service.asPartner({ clientId: shop.clientId, clientSecret })])
    await caller.earn(regular, 1).expect(201);

  const budget = await shop.budget();
  expect(steps.filter(([, , shown]) => shown)).toHaveLength(3);
  for (const [, commands, shown = ''] of steps) expect(await run(commands)).toContain(shown);
  expect([await mule.balance(), await regular.balance(), await shop.budget()]).toEqual([
    -300_000,
    42,
    budget + 690_000,
  ]);
  await ownTill.earn(regular, 1).expect(401);
}, 240_000);
