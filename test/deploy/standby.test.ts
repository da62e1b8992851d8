import { join } from 'node:path';
import { Jobs } from '../../src/platform/jobs/jobs.service.js';
import { KeyedWrites } from '../../src/platform/keyed-writes.service.js';
import { makeCertificates } from '../../tools/cluster/certificates.js';
import { sparks } from '../support/command-line.js';
import { until } from '../support/database.js';
import { ownPostgres, serversFolder } from '../support/own-postgres.js';
import { Service } from '../support/service.js';

let primary, standby, service, partner, member, tls;

beforeAll(async () => {
  const { home, owner } = await serversFolder();
  await makeCertificates((tls = home), ['127.0.0.1'], owner);
  const settings = [
    'ssl = on',
    `ssl_cert_file = '${join(tls, 'server.crt')}'`,
    `ssl_key_file = '${join(tls, 'server.key')}'`,
  ];
  primary = await (await ownPostgres({ settings })).start();
  standby = await (await ownPostgres({ copyOf: primary, flags: ['--write-recovery-conf'] })).start();
  const DATABASE_URL = `${primary.url}?sslmode=verify-full&sslrootcert=${join(tls, 'ca.crt')}`;
  service = await Object.assign(new Service(), { database: primary }).start({
    env: { DATABASE_URL, DATABASE_REPLICA_URL: standby.url },
  });
});
beforeEach(async () => {
  partner = await service.givenPartner();
  member = await service.givenMember({ links: [partner] });
});
afterAll(() => service.stop());

const cancelWaiting = async (who) =>
  (
    await primary.query(
      `SELECT pg_cancel_backend(pid) FROM pg_stat_activity WHERE wait_event = 'SyncRep' AND application_name = $1`,
      [who],
    )
  ).length > 0;

it('speaks TLS to PostgreSQL, and refuses a certificate from another authority', async () => {
  const sql = `SELECT DISTINCT ssl FROM pg_stat_ssl JOIN pg_stat_activity USING (pid) WHERE application_name LIKE 'brightspark%'`;
  expect(await primary.query(sql)).toEqual([{ ssl: true }]);
  const { status, stderr } = await sparks(['migrate'], { DATABASE_URL: `${primary.url}?sslmode=verify-full` });
  expect([status, stderr]).toEqual([1, expect.stringMatching(/^Cannot use PostgreSQL at .*certificate.*\n$/)]);
});

it('reads a report from the replica, and from the primary while the replica is behind or away', async () => {
  const exported = async () =>
    (await service.admin('GET', '/ledger/export').query({ partner: partner.clientId }).expect(200)).text.match(
      /\bearn\b/gi,
    ).length;
  const fallbacks = () => service.logLines.filter((line) => line.includes('reads from the primary')).length;
  const scans = async () =>
    (
      await standby.query(
        `SELECT coalesce(seq_scan + idx_scan, 0)::int AS count FROM pg_stat_user_tables WHERE relname = 'entries'`,
      )
    )[0].count;
  await partner.earn(member, 5).expect(201);
  expect([await exported(), fallbacks()]).toEqual([1, 0]);
  await until(async () => (await scans()) > 0);

  await standby.query('SELECT pg_wal_replay_pause()');
  await until(
    async () => (await standby.query('SELECT pg_get_wal_replay_pause_state() AS state'))[0].state === 'paused',
  );
  await partner.earn(member, 5).expect(201);
  expect([await exported(), fallbacks()]).toEqual([2, 1]);
  await standby.stop();
  expect([await exported(), fallbacks()]).toEqual([2, 2]);
});

it('acknowledges neither a write nor its repeat until the synchronous standby has it', async () => {
  await standby.stop();
  await service.get(Jobs).beforeApplicationShutdown();
  await primary.set('synchronous_standby_names', '*');
  // A write of the test's own shows when the setting is in force.
  await until(async () => {
    const probe = primary.query('UPDATE programme SET name = name').then(() => false);
    await until(() => Promise.race([probe.then(() => true), new Promise((resolve) => setTimeout(resolve, 500, true))]));
    return (await Promise.all([cancelWaiting(''), probe]))[0];
  });

  for (let tries = 0; tries < 2; tries += 1) {
    const answer = partner.earn(member, 5, { idempotencyKey: 'k' }).then(({ status }) => status);
    // The write is then in the primary's books, but would be lost with it.
    await until(() => cancelWaiting('brightspark writer'));
    expect([await answer, await member.balance()]).toEqual([503, 5]);
  }
  await standby.start();
  const { status, headers } = await partner.earn(member, 5, { idempotencyKey: 'k' });
  expect([status, headers['idempotent-replayed'], await member.balance()]).toEqual([201, 'true', 5]);
});

it('replays no write outside the ledger until the synchronous standby has it', async () => {
  const [writes, request] = [service.get(KeyedWrites), { scope: 'test', key: 'k', action: 'test', input: {} }];
  const outcomeOf = async (attempt) => {
    let outcome;
    attempt.then(
      () => (outcome = 'acknowledged'),
      () => (outcome = 'failed'),
    );
    await until(() => cancelWaiting('brightspark').then(() => outcome !== undefined));
    return outcome;
  };
  await standby.stop();
  expect(await outcomeOf(writes.run(request, () => Promise.resolve({ id: 1 })))).toBe('failed');
  expect(await outcomeOf(writes.findReplay(request))).toBe('failed');
  await standby.start();
  expect(await writes.findReplay(request)).toMatchObject({ data: { id: 1 }, isReplay: true });
});

it('goes on reading balances while no standby confirms, and soon refuses writes at once and says it is not ready', async () => {
  await service.admin('PATCH', '/programme', { expiryMonths: 12 }).expect(200);
  await partner
    .sparks('/earn/batch', { earns: Array(40).fill({ userId: member.id, eventType: 'e', amount: 1 }) })
    .expect(200);
  await standby.stop();
  expect([await member.balance(), (await primary.query('SELECT FROM credit_tallies')).length]).toEqual([40, 1]);

  const stuck = partner.earn(member, 5).then(({ status }) => status);
  await until(async () => /No standby/.test((await service.http('GET', '/health/ready')).text));
  service.clock.advance(5001);
  expect((await partner.earn(member, 1).expect(503)).body.error).toMatch(/not confirming/);
  await standby.start();
  await stuck;
  await until(async () => (await service.http('GET', '/health/ready')).ok);
  expect(await member.balance()).toBe(45);
});
