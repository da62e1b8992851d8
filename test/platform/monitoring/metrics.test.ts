import { readFileSync } from 'node:fs';
import { connect } from 'node:net';
import { resultOf, statusesOf, times } from '../../support/client.js';
import { serve } from '../../support/command-line.js';
import { createDatabase, until } from '../../support/database.js';
import { scrape, valueIn } from '../../support/metrics.js';
import { relayTo } from '../../support/relay.js';
import { useService } from '../../support/service.js';
import { givenKey } from '../../support/staff.js';

const service = useService();

const EARNS = 'sparks_request_seconds_count{method="POST",route="/api/v1/sparks/earn",status="201"}';

it('is closed to the public and to partners, and open to a viewer key', async () => {
  const callers = [
    '',
    (await service.givenPartner()).authorization,
    `Bearer ${(await givenKey(service, 'viewer')).secret}`,
  ];
  const answers = await Promise.all(
    callers.map((header) => service.http('GET', '/metrics').set('Authorization', header)),
  );
  expect(answers.map(({ status }) => status)).toEqual([401, 401, 200]);
});

it('counts requests, refusals, batches and what waits, with no ID in a label', async () => {
  const shop = await service.givenPartner({ budget: 3 });
  const member = await service.givenMember({ links: [shop] });
  const release = await service.database.hold('SELECT FROM partner_accounts FOR UPDATE');
  const earns = times(4, () => shop.earn(member, 1));
  await until(async () => valueIn(await scrape(service), 'sparks_requests_under_way') === 4);
  await release();
  await Promise.all([earns, member.read()]);
  const text = await scrape(service);
  const series = [
    EARNS,
    'sparks_refusals_total{code="budget_exceeded"}',
    'sparks_batch_size_sum',
    'sparks_requests_under_way',
    'sparks_database_up',
  ];
  expect([series.map((name) => valueIn(text, name)), text.includes(member.id)]).toEqual([[3, 1, 4, 0, 1], false]);
});

it('counts each earn that is refused inside a batch', async () => {
  const shop = await service.givenPartner({ budget: 3 });
  const earn = { userId: (await service.givenMember({ links: [shop] })).id, eventType: 'e', amount: 2 };
  const refusals = async () => valueIn(await scrape(service), 'sparks_refusals_total{code="budget_exceeded"}');
  const before = await refusals();
  await shop.sparks('/earn/batch', { earns: [earn, earn, earn] }).expect(200);
  expect((await refusals()) - before).toBe(2);
});

it('has every metric that the example alerts use', async () => {
  const [text, used] = [await scrape(service), readFileSync('deploy/alerts.yml', 'utf8').match(/\bsparks_\w+/g)];
  expect([used.length, used.filter((name) => !new RegExp(`^${name}[ {]`, 'm').test(text))]).toEqual([14, []]);
});

it('shows nothing waiting on an idle node, and each code before its first refusal', async () => {
  await until(async () => /^sparks_pool_waiting 0$/m.test(await scrape(service)));
  expect(await scrape(service)).toContain('sparks_refusals_total{code="internal_error"} 0');
});

it('opens to the metrics key while the database is away, and that key opens no other kind of route', async () => {
  const [relay, SPARKS_METRICS_KEY] = [await relayTo(service.database.url), 'm'.repeat(32)];
  const node = await service.another({ env: { DATABASE_URL: relay.url, SPARKS_METRICS_KEY } });
  node.operatorKey = SPARKS_METRICS_KEY;
  await node.admin('GET', '/partners').expect(403);
  await node.admin('PATCH', '/programme', {}).expect(403);
  relay.set('cut');
  expect(await scrape(node)).toMatch(/^sparks_database_up 0$/m);
  relay.set('open');
  await node.stop();
  await relay.close();
});

it('forgets requests that were sent together on a connection that is then lost', async () => {
  const shop = await service.givenPartner();
  const body = JSON.stringify({ userId: (await service.givenMember({ links: [shop] })).id, eventType: 'e', amount: 1 });
  const earn = `POST /api/v1/sparks/earn HTTP/1.1\r\nHost: a\r\nContent-Type: application/json\r\nAuthorization: ${shop.authorization}\r\nContent-Length: ${body.length}\r\n\r\n${body}`;
  const release = await service.database.hold('SELECT FROM partner_accounts FOR UPDATE');
  const socket = connect(Number(new URL(service.url).port), '127.0.0.1');
  socket.write(earn.repeat(15));
  await until(async () => valueIn(await scrape(service), 'sparks_requests_under_way') === 15);
  socket.destroy();
  await release();
  await until(async () => (await shop.budget()) === 1_000_000 - 15);
  expect(await scrape(service)).toMatch(/^sparks_requests_under_way 0$/m);
});

it('adds up all workers, whichever is scraped, and lets no counter fall when one is replaced', async () => {
  const database = await createDatabase();
  const node = await serve(database, { SPARKS_WORKERS: '2' });
  const shop = await node.givenPartner();
  const member = await node.givenMember({ links: [shop] });
  await times(20, () => shop.earn(member, 1).expect(201));
  await until(async () => valueIn(await scrape(node), EARNS) === 20);
  const texts = await times(4, () => scrape(node));
  const linesOf = (word) => node.program.stdout.split('\n').filter((line) => line.includes(word));
  process.kill(JSON.parse(await until(() => linesOf('/sparks/earn')[0])).pid, 'SIGKILL');
  await until(() => linesOf('A server process ended').length > 0);
  await until(async () => texts.push(await scrape(node)) && valueIn(texts.at(-1), 'sparks_processes') === 2);
  await node.program.stop();
  await database.drop();
  expect(new Set(texts.map((text) => valueIn(text, EARNS)))).toEqual(new Set([20]));
  expect(texts.slice(0, 4).map((text) => valueIn(text, 'sparks_processes'))).toEqual([2, 2, 2, 2]);
});

it('refuses a caller with 512 requests under way at once, serves another meanwhile, and recovers', async () => {
  const [flooder, other] = [await service.givenPartner({ requestsPerSecond: 0 }), await service.givenPartner()];
  const member = await service.givenMember({ links: [flooder, other] });
  const release = await service.database.hold(
    'SELECT FROM partner_accounts JOIN partners ON id = partner_id WHERE client_id = $1 FOR UPDATE OF partner_accounts',
    [flooder.clientId],
  );
  const flood = times(512, () => flooder.earn(member, 1));
  await until(async () => valueIn(await scrape(service), 'sparks_requests_under_way') === 512);
  const refused = await flooder.earn(member, 1);
  expect([refused.status, refused.body.code, refused.headers['retry-after']]).toEqual([503, 'unavailable', '1']);
  const excess = times(250, () => flooder.earn(member, 1));
  await other.earn(member, 1).expect(201);
  expect(new Set(statusesOf(await excess))).toEqual(new Set([503]));
  await release();
  expect([new Set(statusesOf(await flood)), resultOf(await flooder.earn(member, 1))]).toEqual([new Set([201]), 514]);
});
