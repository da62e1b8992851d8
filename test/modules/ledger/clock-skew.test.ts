import { DataSource } from 'typeorm';
import { Ledger } from '../../../src/modules/ledger/ledger.service.js';
import { NO_NOTES } from '../../../src/modules/ledger/transaction.js';
import { DAY_MS, MINUTE_MS } from '../../../src/platform/clock.js';
import { idOf, newPhone, resultOf } from '../../support/client.js';
import { until } from '../../support/database.js';
import { runExpiry } from '../../support/expiry.js';
import { useService } from '../../support/service.js';
import { addTill } from '../../support/shops.js';
import { givenStaff } from '../../support/staff.js';
import { givenVoucherReward, runLapses } from '../../support/vouchers.js';

const slow = useService();
let fast,
  shop,
  member,
  year = 2030;

/** Sets the slow node's clock, in Harare, and the fast node's some minutes later. */
function at(time, aheadMinutes = 8) {
  slow.clock.set(`${year}-${time}+02:00`);
  fast.clock.set(slow.clock.ms + aheadMinutes * MINUTE_MS);
}
const timeOf = ({ body }) => Date.parse(body.data.transaction.createdAt);
const statementOf = async (month) =>
  (await slow.admin('GET', `/partners/${shop.clientId}/statements/${year}-${month}`)).body.data.statement;
const linkedMember = () => slow.givenMember({ links: [shop] });

beforeAll(async () => {
  fast = await slow.another({ hasOwnClock: true });
});

beforeEach(async () => {
  year += 1;
  at('01-31T12:00');
  shop = await slow.givenPartner({ budget: 10_000 });
  member = await slow.givenMember({ phone: newPhone(), links: [shop], balance: 100 });
});

// First, because it also closes the months of every earlier test.
it('closes the month with the write that was under way in it, and puts later ones in the next', async () => {
  const other = await slow.givenPartner();
  const bystander = await slow.givenMember({ links: [other] });
  at('01-31T23:58');
  const writer = slow.get(DataSource).createQueryRunner();
  await writer.startTransaction();
  const [{ id: partnerId }] = await writer.query('SELECT id FROM partners WHERE client_id = $1', [shop.clientId]);
  const earn = { operation: 'earn', partnerId, memberId: member.id, amount: 7, notes: NO_NOTES };
  await slow.get(Ledger).submitWithin(writer.manager, earn);

  const closing = fast.admin('POST', `/months/${year}-01/close`).then(({ status }) => status);
  await until(async () => (await slow.database.query('SELECT FROM programme WHERE closing_until IS NOT NULL'))[0]);
  expect(timeOf(await other.earn(bystander, 1))).toBe(Date.parse(`${year}-02-01T00:00+02:00`));
  await writer.commitTransaction().finally(() => writer.release());
  expect(await closing).toBe(200);

  await shop.earn(member, 2).expect(201);
  at('02-02T12:00');
  expect([await statementOf('01'), await statementOf('02')]).toMatchObject([
    { isClosed: true, issued: 7, closingBudget: 9993 },
    { openingBudget: 9993, issued: 2 },
  ]);
});

describe('the time of an entry', () => {
  it("is never before its member's or its partner's last, and is otherwise its node's own", async () => {
    const [other, third] = [await slow.givenPartner(), await slow.givenPartner()];
    const [traveller, stranger] = [
      await slow.givenMember({ links: [shop, other] }),
      await slow.givenMember({ links: [third] }),
    ];
    await shop.earn(traveller, 1, {}, fast).expect(201);
    const earns = [await shop.earn(member, 1), await other.earn(traveller, 1), await third.earn(stranger, 1)];
    expect(earns.map(timeOf)).toEqual([fast.clock.ms, fast.clock.ms, slow.clock.ms]);
  });

  it('is not before the use of the voucher that it refunds', async () => {
    const reward = await givenVoucherReward(slow, shop);
    const { voucher } = (await reward.redeem(await slow.givenTokens(shop, member)).expect(201)).body.data;
    await fast.api('POST', '/vouchers/use', shop.authorization, { code: voucher.code }).expect(200);
    expect(timeOf(await shop.refund(voucher.id))).toBe(fast.clock.ms);
  });

  it('does not follow a clock that is more than 15 minutes ahead', async () => {
    at('01-31T13:00', 16);
    await shop.earn(member, 1, {}, fast).expect(201);
    expect(timeOf(await shop.earn(member, 1))).toBe(slow.clock.ms);
  });

  it("leaves a till's sale on time by either clock, where no late earns are taken", async () => {
    await slow.admin('PATCH', '/programme', { lateEarnDays: 0 }).expect(200);
    await shop.earn(member, 1, {}, fast).expect(201);
    const earnAt = async (ms) => (await shop.earn(member, 1, { occurredAt: new Date(ms).toISOString() })).status;
    const times = [-6, 0, 8, 14].map((minutes) => slow.clock.ms + minutes * MINUTE_MS);
    expect(await Promise.all(times.map(earnAt))).toEqual([400, 201, 201, 400]);
    await slow.admin('PATCH', '/programme', { lateEarnDays: null }).expect(200);
  });
});

describe('on opposite sides of midnight', () => {
  const LIMITED_EARNERS = {
    "a member's daily cap": () => shop.update({ dailyCap: 10 }).then(() => shop),
    "a member's monthly cap": () => shop.update({ monthlyCap: 10 }).then(() => shop),
    "a partner's daily limit": () => shop.update({ dailyIssueLimit: 10 }).then(() => shop),
    "a till's daily limit": () => addTill(slow, shop, { dailyLimit: 10 }),
  };

  /** Uses up a limit of 10 before midnight, and then alternates. Gives what each day got, by the entries' own times. */
  async function totalsByDay(write) {
    at('01-31T23:56');
    const answers = [await write(10, slow)];
    for (const node of [slow, fast, slow, fast, slow, fast, slow]) answers.push(await write(2, node));
    const totals = [0, 0];
    for (const answer of answers.filter(({ ok }) => ok))
      totals[Number(timeOf(answer) >= Date.parse(`${year}-02-01T00:00+02:00`))] += Math.abs(
        answer.body.data.transaction.amount,
      );
    return totals;
  }

  it.each(Object.keys(LIMITED_EARNERS))('keep %s exact on both days', async (name) => {
    const earner = await LIMITED_EARNERS[name]();
    expect(await totalsByDay((amount, node) => earner.earn(member, amount, {}, node))).toEqual([10, 10]);
  });

  it("keep a member's limit on spending exact on both days", async () => {
    const visitor = await slow.signedIn(member);
    await visitor.submit(await visitor.open(`/dashboard/limits/edit?at=${shop.clientId}`), { dailyLimit: '10' });
    at('01-31T23:50');
    const tokens = await slow.givenTokens(shop, member);
    expect(await totalsByDay((amount, node) => tokens.spend(amount, {}, node))).toEqual([10, 10]);
  });

  it('keep the limit on transfers exact on both days', async () => {
    await slow.admin('PATCH', '/programme', { transferDailyLimit: 10 }).expect(200);
    await shop.update({ scopes: ['openid', 'sparks', 'sparks:transfer'] });
    const { phone } = await slow.givenMember({ phone: newPhone() });
    at('01-31T23:50');
    await slow.signedIn({ phone });
    const tokens = await slow.givenTokens(shop, member, 'openid sparks sparks:transfer');
    expect(await totalsByDay((amount, node) => tokens.transfer(phone, amount, {}, node))).toEqual([10, 10]);
  });
});

describe('what the fast node has seen expire', () => {
  const holdFor = (tokens, amount, node) =>
    node.api('POST', '/sparks/holds', tokens.authorization, { amount, reason: 'Basket', expiresInSeconds: 60 });

  it.each([
    ['spent', (tokens) => tokens.spend(40, {}, fast).expect(200)],
    ['held again', (tokens) => holdFor(tokens, 100, fast).expect(201)],
  ])('is a hold that the slow node cannot capture, once its Sparks are %s', async (_, take) => {
    const tokens = await slow.givenTokens(shop, member);
    const id = idOf(await holdFor(tokens, 70, slow).expect(201));
    await take(tokens);
    expect(resultOf(await shop.sparks(`/holds/${id}/capture`, { amount: 50 }))).toBe('hold_closed');
  });

  it('is a voucher that the slow node cannot use, once its Sparks are back', async () => {
    const reward = await givenVoucherReward(slow, shop, { validDays: 1 });
    const { voucher } = (await reward.redeem(await slow.givenTokens(shop, member)).expect(201)).body.data;
    at('02-01T11:56');
    await runLapses(fast);
    const use = await slow.api('POST', '/vouchers/use', shop.authorization, { code: voucher.code });
    expect([use.body.code, await member.balance()]).toEqual(['voucher_closed', 100]);
  });

  it('is Sparks that expire once, and that the slow node cannot spend', async () => {
    await slow.admin('PATCH', '/programme', { expiryMonths: 3 }).expect(200);
    at('04-30T23:56');
    const tokens = await slow.givenTokens(shop, member);
    await runExpiry(slow);
    expect(await member.balance()).toBe(100);
    for (const node of [fast, slow, fast]) await runExpiry(node);
    expect([resultOf(await tokens.spend(1)), await member.balance()]).toEqual(['insufficient_balance', 0]);
    await slow.admin('PATCH', '/programme', { expiryMonths: null }).expect(200);
  });
});

it('gives a code that the slow node shows its five minutes at the fast one', async () => {
  const visitor = await slow.signedIn(member);
  await shop.earn(await linkedMember(), 1, {}, fast).expect(201);
  const { html } = await visitor.submit(await visitor.open('/dashboard/pay'), { clientId: shop.clientId, amount: '5' });
  const [, tillCode] = /<strong[^>]*>(\d{3} \d{3})</.exec(html);
  fast.clock.advance(5 * MINUTE_MS - 1);
  await shop.sparks('/holds', { userId: member.id, amount: 5, reason: 'Bread', tillCode }, fast).expect(201);
});

it("replays the slow node's earn at the fast one until a day has passed by its own clock", async () => {
  const earn = (node) => shop.earn(member, 5, { idempotencyKey: 'once' }, node);
  const first = await earn(slow);
  fast.clock.set(slow.clock.ms + DAY_MS - 1);
  expect([idOf(await earn(fast)), await member.balance()]).toEqual([idOf(first), 105]);
});

it("includes the fast node's earns in a recall up to the present on the slow one", async () => {
  const { visitor } = await givenStaff(slow, 'support');
  await shop.earn(member, 37, {}, fast).expect(201);
  const query = new URLSearchParams({ clientId: shop.clientId, from: `${year}-01-31T11:00` });
  expect((await visitor.open(`/admin/recalls/new?${query}`)).text).toContain('Take back 37 Sparks');
});

it("says how far each node's clock is from the database's", async () => {
  const skewOf = async (node, minutes) => {
    node.clock.set(Date.now() + minutes * MINUTE_MS);
    const { text } = await node.http('GET', '/metrics').set('Authorization', `Bearer ${node.operatorKey}`);
    return Math.round(Number(/^sparks_clock_skew_seconds (.+)$/m.exec(text)[1]) / 3600);
  };
  expect([await skewOf(fast, 120), await skewOf(slow, -60)]).toEqual([2, -1]);
});

describe("on opposite sides of a month's end", () => {
  it('puts no earn in the month before the top-up that paid for it, and no reversal before its earn', async () => {
    at('01-31T23:56');
    const topUp = { amount: 5000, reason: 'Invoice', idempotencyKey: `top-up-${year}` };
    expect((await fast.admin('POST', `/partners/${shop.clientId}/budget`, topUp)).ok).toBe(true);
    await shop.earn(member, 12_000).expect(201);
    await shop.reverse(idOf(await shop.earn(member, 30, {}, fast)));
    at('02-02T12:00');
    expect([await statementOf('01'), await statementOf('02')]).toMatchObject([
      { issued: 0, reversed: 0, closingBudget: 10_000 },
      { issued: 12_030, reversed: 30, closingBudget: 3000 },
    ]);
  });
});
