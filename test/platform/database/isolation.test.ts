import { once } from 'node:events';
import { get } from 'node:http';
import { DataSource } from 'typeorm';
import { Connections } from '../../../src/platform/database/connection.js';
import { poolOf, tillPoolOf } from '../../../src/platform/database/data-source.js';
import { Snapshots } from '../../../src/platform/database/snapshots.service.js';
import { Jobs } from '../../../src/platform/jobs/jobs.service.js';
import { idOf, newPhone, statusesOf, times } from '../../support/client.js';
import { until } from '../../support/database.js';
import { loadOf, untilLoad } from '../../support/metrics.js';
import { expectServerToEndQuery } from '../../support/query-cost.js';
import { relayTo } from '../../support/relay.js';
import { secondConnections } from '../../support/second-connections.js';
import { useService } from '../../support/service.js';

const service = useService();
let shop, member;

beforeEach(async () => {
  shop = await service.givenPartner();
  member = await service.givenMember({ links: [shop], phone: newPhone(), balance: 100 });
});

describe("the tills' connections", () => {
  it('serve every write of a till, its retry and the readiness check while all ordinary ones are taken', async () => {
    const tokens = await service.givenTokens(shop, member);
    const taken = await times(8, () => poolOf(service.get(DataSource)).connect());
    const twice = async (key, send) => {
      const [first, again] = [await send({ idempotencyKey: key }), await send({ idempotencyKey: key })];
      expect([key, first.ok, again.headers['idempotent-replayed']]).toEqual([key, true, 'true']);
      return first;
    };
    try {
      const byPhone = { phone: member.phone, eventType: 'e', amount: 10, reason: 'Bread' };
      const earn = await twice('earn', (key) => shop.sparks('/earn', { ...byPhone, reference: 'R1', ...key }));
      await twice('batch', (key) => shop.sparks('/earn/batch', { earns: [byPhone], ...key }));
      const spend = await twice('spend', (key) => tokens.spend(5, key));
      for (const end of ['capture', 'release']) {
        const hold = await twice(`hold to ${end}`, (key) => tokens.hold(5, key));
        await twice(end, (key) => shop.sparks(`/holds/${idOf(hold)}/${end}`, key));
      }
      const atTill = { phone: member.phone, amount: 5 };
      await twice('till code', (key) => shop.sparks('/till-codes', { ...atTill, ...key }));
      const [{ code }] = await service.database.query('SELECT code FROM outbox_messages WHERE recipient = $1', [
        member.phone,
      ]);
      await twice('hold by code', (key) =>
        shop.sparks('/holds', { ...atTill, tillCode: code, reason: 'Bread', ...key }),
      );
      await twice('reverse', (key) => shop.reverse(idOf(earn), { amount: 1, ...key }));
      await twice('by reference', (key) => shop.reverse(undefined, { reference: 'R1', amount: 1, ...key }));
      await twice('refund', (key) => shop.refund(idOf(spend), key));
      await service.http('GET', '/health/ready').expect(200);
      await tokens.balance().expect(503);
    } finally {
      for (const client of taken) client.release();
    }
  });

  it('give wrong tokens one connection, however many come and however slow they are to look up', async () => {
    const release = await service.database.hold('LOCK TABLE oauth_tokens');
    const guesses = [];
    for (let wave = 0; wave < 5; wave += 1) {
      guesses.push(times(10, (index) => service.api('GET', '/sparks/balance', `Bearer guess${wave}${index}`)));
      await service.database.untilWaitingForLock();
      await shop.earn(member, 1).expect(201);
    }
    const { pool } = tillPoolOf(service.get(DataSource));
    const inUse = pool.totalCount - pool.idleCount;
    await release();
    expect(inUse).toBeLessThanOrEqual(1);
    // A look-up that outlasts its time limit gets 503.
    expect(
      statusesOf((await Promise.all(guesses)).flat()).filter((status) => status !== 401 && status !== 503),
    ).toEqual([]);
  });

  it("are not used by a token's reads", async () => {
    const tokens = await service.givenTokens(shop, member);
    const release = await service.database.hold('LOCK TABLE member_accounts, entries');
    const reads = Promise.all([tokens.balance(), tokens.history()]);
    const waiting = `SELECT application_name AS name FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'`;
    await until(async () => (await service.database.query(waiting)).length >= 2);
    const names = new Set((await service.database.query(waiting)).map(({ name }) => name));
    await release();
    expect([names, statusesOf(await reads)]).toEqual([new Set(['brightspark']), [200, 200]]);
  });
});

describe('time limits', () => {
  it('are enforced by the server, which ends the query', async () => {
    const pool = service.get(Connections).openPool({ query_timeout: 1100 });
    await expectServerToEndQuery(pool, service.database);
    await pool.end();
    const limitOf = async (client) => (await client.query('SHOW statement_timeout')).rows[0].statement_timeout;
    const dataSource = service.get(DataSource);
    const limits = [poolOf(dataSource), tillPoolOf(dataSource).pool].map(limitOf);
    expect(await Promise.all([...limits, service.get(Snapshots).read(limitOf)])).toEqual(['14s', '5s', '1799s']);
  });

  it('give 503 for `verify` when PostgreSQL freezes before it or during it, and let one as long finish', async () => {
    const relay = await relayTo(service.database.url);
    const node = await service.another({ env: { DATABASE_URL: relay.url } });
    await node.get(Jobs).beforeApplicationShutdown();
    const release = await service.database.hold('LOCK TABLE entries');
    const verify = (via) => via.admin('GET', '/ledger/verify').then(({ status }) => status);
    const [honest, during] = [verify(service), verify(node)];
    const waiting = `SELECT FROM pg_stat_activity WHERE datname = current_database() AND application_name = 'brightspark reports' AND wait_event_type = 'Lock'`;
    await until(async () => (await service.database.query(waiting)).length === 2);
    relay.set('frozen');
    const frozen = await Promise.all([during, verify(node)]);
    await release();
    relay.set('open');
    await node.stop();
    await relay.close();
    expect([frozen, await honest]).toEqual([[503, 503], 200]);
  });
});

it('answers a statement while three exports are left unread, and frees their connections when they are dropped', async () => {
  const earn = { userId: member.id, eventType: 'e', amount: 1, metadata: { note: 'x'.repeat(8000) } };
  for (let sent = 0; sent < 6; sent += 1)
    await shop.sparks('/earn/batch', { earns: Array(400).fill(earn) }).expect(200);
  const options = { headers: { authorization: `Bearer ${service.operatorKey}` } };
  const unread = await times(
    3,
    async () => (await once(get(`${service.url}/api/v1/admin/ledger/export`, options), 'response'))[0],
  );
  const month = new Date(service.clock.nowMs()).toISOString().slice(0, 7);
  await service.admin('GET', `/partners/${shop.clientId}/statements/${month}`).expect(200);
  const open = `SELECT FROM pg_stat_activity WHERE datname = current_database() AND query LIKE 'FETCH%stream'`;
  await until(async () => (await service.database.query(open)).length === 3);
  expect((await loadOf(service, 'export')).taken).toBe(3);
  for (const response of unread) response.destroy();
  await untilLoad(service, 'export', { taken: 0 });
  await until(async () => (await service.database.query(open)).length === 0);
});

it('makes a statement and an export without temporary files, whose writing would delay commits', async () => {
  const earns = Array(1000).fill({ userId: member.id, eventType: 'e', amount: 1 });
  await shop.sparks('/earn/batch', { earns }).expect(200);
  const [{ name }] = await service.database.query('SELECT current_database() AS name');
  const alter = (change) => service.database.query(`ALTER DATABASE ${name} ${change}`);
  await service.database.query('ANALYZE entries');
  for (const setting of ["work_mem = '64kB'", 'temp_file_limit = 0']) await alter(`SET ${setting}`);
  const month = new Date(service.clock.nowMs()).toISOString().slice(0, 7);
  const statement = await service.admin('GET', `/partners/${shop.clientId}/statements/${month}`);
  const file = await service.admin('GET', `/ledger/export?partner=${shop.clientId}`);
  for (const setting of ['work_mem', 'temp_file_limit']) await alter(`RESET ${setting}`);
  expect([statement.status, file.status]).toEqual([200, 200]);
  expect(file.text.split(member.id).length - 1).toBe(1000);
});

it('notices, in any test, a transaction that asks for a second connection', async () => {
  const dataSource = service.get(DataSource);
  await dataSource.transaction((manager) => manager.query('SELECT'));
  expect(secondConnections).toEqual([]);
  await dataSource.transaction(() => dataSource.query('SELECT'));
  await dataSource.transaction(() => service.get(Snapshots).read(async () => undefined));
  expect(secondConnections.splice(0)).toEqual(Array(2).fill(expect.stringContaining('isolation.test')));
});
