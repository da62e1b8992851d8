import fc from 'fast-check';
import { DataSource } from 'typeorm';
import { ExpiryJob } from '../../../src/modules/expiry/expiry-job.service.js';
import { Balances } from '../../../src/modules/ledger/balances.service.js';
import { nextIn } from '../../../src/modules/ledger/expiry-plan.js';
import { Jobs } from '../../../src/platform/jobs/jobs.service.js';
import { idOf, newPhone, resultOf, times } from '../../support/client.js';
import { until } from '../../support/database.js';
import { runExpiry } from '../../support/expiry.js';
import { useService } from '../../support/service.js';

const service = useService();
let shop, member;

const on = (day, time = '12:00') => service.clock.set(`${day}T${time}+02:00`);
const expireAfter = (expiryMonths) => service.admin('PATCH', '/programme', { expiryMonths }).expect(200);
const tokensOf = () => service.givenTokens(shop, member);
const nextExpiry = async () => (await member.read()).nextExpiry;
const reminders = async (to = member.email) =>
  (await service.messagesTo(to)).filter(({ code }) => !code).map(({ text }) => text);
async function balanceOn(day, time?) {
  on(day, time);
  await runExpiry(service);
  return member.balance();
}

// The hourly job would otherwise join in, on the hour.
beforeAll(() => service.get(Jobs).beforeApplicationShutdown());

beforeEach(async () => {
  on('2031-01-15');
  await expireAfter(null);
  await expireAfter(12);
  shop = await service.givenPartner({ budget: 1000 });
  member = await service.givenMember({ links: [shop] });
});

it('expires 20 of 100 earned in January when 80 were spent, at the end of the next January, and keeps the 50 of June', async () => {
  const id = idOf(await shop.earn(member, 100));
  await (await tokensOf()).spend(80);
  on('2031-06-10');
  await shop.earn(member, 50);
  expect((await (await tokensOf()).balance()).body.data.nextExpiry).toEqual({
    amount: 20,
    expiresAt: '2032-01-31T22:00:00.000Z',
  });
  expect((await (await service.signedIn(member)).open('/dashboard')).text).toContain(
    'Spend 20 Sparks by 31 January 2032, or they expire',
  );
  expect([
    await balanceOn('2032-01-31', '23:59'),
    await balanceOn('2032-02-01', '00:00'),
    await balanceOn('2032-02-02'),
  ]).toEqual([70, 50, 50]);
  expect(await member.read()).toMatchObject({
    sparksExpired: 20,
    nextExpiry: { amount: 50, expiresAt: '2032-06-30T22:00:00.000Z' },
  });
  const [latest] = (await (await tokensOf()).history()).body.data.transactions;
  expect(latest).toMatchObject({ type: 'ADJUSTMENT', cause: 'expiry', amount: -20, originalId: id, clientId: null });
});

it('does not take back, by a reversal, Sparks that have expired', async () => {
  const id = idOf(await shop.earn(member, 100));
  await balanceOn('2032-02-01');
  expect((await shop.reverse(id)).body.data).toMatchObject({
    balance: 0,
    transaction: { amount: 0, alreadyExpired: 100, returnedToBudget: 0 },
  });
  expect([resultOf(await shop.reverse(id)), await shop.budget()]).toEqual(['exceeds_original', 900]);
});

it('takes back the spent part of an earn whose rest has expired', async () => {
  const id = idOf(await shop.earn(member, 100));
  await (await tokensOf()).spend(80);
  await balanceOn('2032-02-01');
  expect([resultOf(await shop.reverse(id, { amount: 15 })), resultOf(await shop.reverse(id))]).toEqual([0, -80]);
});

it('gives old Sparks no new life by a sale that is returned', async () => {
  await shop.earn(member, 100);
  on('2031-12-01');
  await shop.reverse(idOf(await shop.earn(member, 100)));
  expect(await balanceOn('2032-02-01')).toBe(0);
});

it('spares held Sparks until the hold ends', async () => {
  await shop.earn(member, 100);
  on('2032-01-31');
  const id = idOf(await (await tokensOf()).hold(30, { expiresInSeconds: 3 * 86_400 }));
  expect([await balanceOn('2032-02-01'), await nextExpiry()]).toEqual([30, null]);
  await shop.sparks(`/holds/${id}/capture`, { amount: 10 }).expect(200);
  expect([await balanceOn('2032-02-01', '13:00'), (await member.read()).sparksExpired]).toEqual([0, 90]);
});

it("spares a suspended member's Sparks", async () => {
  await shop.earn(member, 100);
  await member.change('suspend');
  expect(await balanceOn('2032-03-01')).toBe(100);
});

it('expires nothing while it is off, nor within 30 days of being switched on or made shorter', async () => {
  await expireAfter(null);
  await shop.earn(member, 100);
  expect([await balanceOn('2035-01-03'), await nextExpiry()]).toEqual([100, null]);
  await expireAfter(24);
  expect([await nextExpiry(), await balanceOn('2035-02-20')]).toEqual([
    { amount: 100, expiresAt: '2035-02-28T22:00:00.000Z' },
    100,
  ]);
  await expireAfter(12);
  expect([await balanceOn('2035-03-31'), await balanceOn('2035-04-01')]).toEqual([100, 0]);
});

it('sends one reminder, more than 30 days ahead and in the daytime', async () => {
  await shop.earn(member, 100);
  for (const [day, time] of [['2031-12-27'], ['2031-12-28', '03:00']]) await balanceOn(day, time);
  expect(await reminders()).toEqual([]);
  for (const day of ['2031-12-28', '2031-12-29', '2032-01-31', '2032-02-01']) {
    await balanceOn(day);
    expect(await reminders()).toEqual([expect.stringMatching(/spend 100 Sparks by 31 January 2032/)]);
  }
});

it("leaves half of the day's texts for codes, and reminds the next day", async () => {
  const { phone, id } = await service.givenMember({ email: null, phone: newPhone(), links: [shop] });
  await shop.earn({ id }, 100);
  await service.database.query(`INSERT INTO sms_counts VALUES ('2031-12-28', 2500)`);
  await balanceOn('2031-12-28');
  expect(await reminders(phone)).toEqual([]);
  await balanceOn('2031-12-29');
  expect(await reminders(phone)).toHaveLength(1);
});

it('expires and reminds once when two nodes run it at once, after a run that was stopped', async () => {
  const other = await service.another();
  await other.get(Jobs).beforeApplicationShutdown();
  const members = [member, ...(await times(210, () => service.givenMember({ links: [shop] })))];
  await shop.sparks('/earn/batch', {
    earns: [...members, ...members].map(({ id }) => ({ userId: id, eventType: 'purchase', amount: 2 })),
  });
  for (const day of ['2032-01-10', '2032-02-01']) {
    on(day);
    expect(await service.get(ExpiryJob).runPage()).toEqual(expect.any(String));
    await service.database.query(`UPDATE expiry_marks SET terms = ''`);
    await Promise.all([service, other, other].map(runExpiry));
  }
  const rows = await service.database.query(
    `SELECT DISTINCT balance::int, expired::int, (SELECT count(*)::int FROM outbox_messages WHERE recipient = email) AS reminders
     FROM members JOIN member_accounts ON member_id = id WHERE id = ANY ($1)`,
    [members.map(({ id }) => id)],
  );
  expect(rows).toEqual([{ balance: 0, expired: 4, reminders: 1 }]);
  await other.stop();
});

it('is run by the job queue', async () => {
  await shop.earn(member, 100);
  on('2032-02-01');
  const other = await service.another();
  await other.get(Jobs).add(other.get(DataSource).manager, 'expiry', {}, 1);
  await until(async () => (await member.balance()) === 0);
  expect((await member.read()).sparksExpired).toBe(100);
});

it("gives the same next expiry from a long account's tally as from its entries, whatever has happened to it", async () => {
  const steps = fc.sample(fc.record({ kind: fc.nat(11), size: fc.integer({ min: 1, max: 30 }) }), {
    seed: 8,
    numRuns: 150,
  });
  await service.admin('POST', `/partners/${shop.clientId}/budget`, {
    amount: 9000,
    reason: 'More',
    idempotencyKey: 'more',
  });
  const earns = [];
  const dates = new Set();
  for (const [index, { kind, size }] of steps.entries()) {
    if (index === 100) await service.admin('PATCH', '/programme', { timeZone: 'Asia/Kathmandu' }).expect(200);
    service.clock.advance(size * 9 * 3_600_000);
    if (kind < 6) earns.push(idOf(await shop.earn(member, size)));
    else if (kind < 8) await service.adjust(member, 'ADJUSTMENT', -size);
    else if (kind < 10) await shop.reverse(earns.at(-size) ?? earns[0], { amount: 1 + (size % 3) });
    else await runExpiry(service);
    const { expiring } = await service.get(Balances).positionOf(member.id);
    const given = await nextExpiry();
    expect(given).toEqual(JSON.parse(JSON.stringify(nextIn(expiring))));
    dates.add(given?.expiresAt);
  }
  expect(dates.size).toBeGreaterThan(6);
  const sql = 'SELECT through_number > 100 AS is_recent FROM credit_tallies WHERE member_id = $1';
  expect(await service.database.query(sql, [member.id])).toEqual([{ is_recent: true }]);
  await service.admin('PATCH', '/programme', { timeZone: 'Africa/Harare' });
});
