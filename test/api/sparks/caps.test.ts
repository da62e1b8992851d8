import { statusesOf, times } from '../../support/client.js';
import { useService } from '../../support/service.js';

const service = useService();
const setProgramme = (changes) => service.admin('PATCH', '/programme', changes).expect(200);

afterEach(() => setProgramme({ dailyCap: null, monthlyCap: null, timeZone: null, lateEarnDays: null }));

async function givenShopper(caps) {
  const partner = await service.givenPartner(caps);
  const member = await service.givenMember({ links: [partner] });
  return { partner, member, earn: (amount, more = {}) => partner.earn(member, amount, more) };
}

it("lets five of a new member's first twenty simultaneous earns through, over two nodes", async () => {
  const nodes = [service, await service.another()];
  const { partner, member } = await givenShopper({ dailyCap: 50 });
  const answers = await times(20, (index) => partner.earn(member, 10, {}, nodes[index % 2]));
  expect(statusesOf(answers)).toEqual([...Array(5).fill(201), ...Array(15).fill(422)]);
  expect(await member.balance()).toBe(50);
});

it('says what is left today, and resets at midnight in Harare', async () => {
  const { earn } = await givenShopper({ dailyCap: 50 });
  service.clock.set('2026-03-10T21:59:59.999Z');
  await earn(20).expect(201);
  expect((await earn(31)).body).toEqual({
    success: false,
    code: 'daily_cap_reached',
    error: 'This member can earn 30 more Sparks today; the cap resets at 00:00 Harare time.',
    details: { remaining: 30, resetsAt: '2026-03-10T22:00:00.000Z' },
  });
  service.clock.advance(1);
  await earn(50).expect(201);
});

it('counts a month by the local calendar', async () => {
  const { earn } = await givenShopper({ monthlyCap: 100 });
  service.clock.set('2026-02-28T22:00:00Z');
  await earn(60).expect(201);
  service.clock.set('2026-03-31T21:59:00Z');
  expect((await earn(41)).body).toMatchObject({
    code: 'monthly_cap_reached',
    details: { remaining: 40, resetsAt: '2026-03-31T22:00:00.000Z' },
  });
  service.clock.set('2026-03-31T22:00:00Z');
  await earn(100).expect(201);
});

it('counts a late earn on the day that it happened', async () => {
  const { earn } = await givenShopper({ dailyCap: 50 });
  service.clock.set('2026-04-02T10:00:00Z');
  const late = { occurredAt: '2026-03-29T10:00:00Z' };
  await earn(50, late).expect(201);
  expect((await earn(1, late)).body.details).toEqual({ remaining: 0, resetsAt: '2026-03-29T22:00:00.000Z' });
  await earn(50).expect(201);
});

it("holds the programme's cap across partners and nodes, and each partner's at that partner alone", async () => {
  await setProgramme({ dailyCap: 70 });
  const nodes = [service, await service.another()];
  const partners = [await service.givenPartner({ dailyCap: 40 }), await service.givenPartner({ dailyCap: 40 })];
  const member = await service.givenMember({ links: partners });
  await times(20, (index) => partners[index % 2].earn(member, 10, {}, nodes[index % 2]));
  const drawn = await Promise.all(partners.map(async (partner) => 1_000_000 - (await partner.budget())));
  expect(drawn.sort()).toEqual([30, 40]);
});

it("holds the programme's monthly cap across partners", async () => {
  await setProgramme({ monthlyCap: 70 });
  const [a, b] = [await service.givenPartner(), await service.givenPartner()];
  const member = await service.givenMember({ links: [a, b] });
  await a.earn(member, 50).expect(201);
  expect((await b.earn(member, 21)).body).toMatchObject({ code: 'monthly_cap_reached', details: { remaining: 20 } });
});

it('counts earns from before the cap was set, but no bonus, and gives no room back for a spend', async () => {
  const { partner, member, earn } = await givenShopper({});
  await earn(80);
  await service.adjust(member, 'BONUS', 500);
  await (await service.givenTokens(partner, member)).spend(80).expect(200);
  await partner.update({ dailyCap: 100 });
  expect((await earn(21)).body.details.remaining).toBe(20);
  await partner.update({ dailyCap: 10 });
  expect((await earn(1)).body.details.remaining).toBe(0);
});

it.each([
  ['Pacific/Kiritimati', '2026-03-31T10:00:00Z', '2026-04-01T10:00:00.000Z'],
  ['Pacific/Pago_Pago', '2026-04-01T10:59:00Z', '2026-04-01T11:00:00.000Z'],
  ['Europe/London', '2026-03-29T00:30:00Z', '2026-03-29T23:00:00.000Z'],
])('follows the days of %s', async (timeZone, now, resetsAt) => {
  await setProgramme({ timeZone });
  const { earn } = await givenShopper({ dailyCap: 10 });
  service.clock.set(now);
  await earn(10).expect(201);
  expect((await earn(1)).body.details).toEqual({ remaining: 0, resetsAt });
});

it("forgets January's counts in April, and counts them again once earns may be that late", async () => {
  const { earn, member } = await givenShopper({ monthlyCap: 100 });
  const stored = async () =>
    (await service.database.query('SELECT cap_counts FROM member_accounts WHERE member_id = $1', [member.id]))[0]
      .cap_counts;
  service.clock.set('2026-01-10T10:00:00Z');
  await earn(70).expect(201);
  service.clock.set('2026-04-20T10:00:00Z');
  await earn(5).expect(201);
  expect((await stored()).map(([day]) => day)).toEqual(['2026-04-20']);

  await setProgramme({ lateEarnDays: 120 });
  const late = { occurredAt: '2026-01-20T10:00:00Z' };
  expect((await earn(31, late)).body).toMatchObject({ code: 'monthly_cap_reached', details: { remaining: 30 } });
  expect((await stored()).map(([day]) => day).sort()).toEqual(['2026-01-10', '2026-04-20']);
  await earn(30, late).expect(201);
});

it('counts what both accounts earned before a merge, less a reversal that came after it', async () => {
  const { partner, member, earn } = await givenShopper({ dailyCap: 100 });
  const other = await service.givenMember({ links: [partner] });
  service.clock.set('2026-03-10T10:00:00Z');
  await earn(40).expect(201);
  const { id: transactionId } = (await partner.earn(other, 50)).body.data.transaction;
  await service.admin('POST', `/members/${member.id}/merge`, { userId: other.id }).expect(200);
  await partner.sparks('/reverse', { transactionId, amount: 20, reason: 'Returned' }).expect(200);
  expect((await earn(31)).body.details.remaining).toBe(30);
  await partner.earn(other, 30).expect(201);
  expect((await earn(1)).body.details.remaining).toBe(0);
});

it('names the budget before the daily cap, and that before the monthly', async () => {
  const { earn } = await givenShopper({ budget: 100, dailyCap: 20, monthlyCap: 10 });
  const codes = [(await earn(101)).body.code, (await earn(21)).body.code, (await earn(11)).body.code];
  expect(codes).toEqual(['budget_exceeded', 'daily_cap_reached', 'monthly_cap_reached']);
});

it('promises no more room than the tightest cap has', async () => {
  const { earn } = await givenShopper({ dailyCap: 50, monthlyCap: 60 });
  service.clock.set('2026-03-10T10:00:00Z');
  await earn(50, { occurredAt: '2026-03-08T10:00:00Z' });
  await earn(7);
  expect((await earn(45)).body).toMatchObject({
    code: 'daily_cap_reached',
    details: { remaining: 3, resetsAt: '2026-03-31T22:00:00.000Z' },
  });
});
