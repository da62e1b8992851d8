import fc from 'fast-check';
import { DataSource } from 'typeorm';
import { Balances } from '../../../src/modules/ledger/balances.service.js';
import { Transfers } from '../../../src/modules/transfers/transfers.service.js';
import { Jobs } from '../../../src/platform/jobs/jobs.service.js';
import { idOf, newPhone } from '../../support/client.js';
import { runExpiry } from '../../support/expiry.js';
import { useService } from '../../support/service.js';
import { givenVoucherReward, runLapses } from '../../support/vouchers.js';

const service = useService();
beforeAll(() => service.switchOnTransfers());
let shop, rudo, tendai;

const on = (day) => service.clock.set(`${day}T12:00+02:00`);
const expireAfter = (expiryMonths) => service.admin('PATCH', '/programme', { expiryMonths }).expect(200);
const givenMember = () => service.givenMember({ phone: newPhone(), links: [shop] });
const send = (from, to, amount) => service.get(Transfers).send({ memberId: from.id }, { phone: to.phone, amount });
const spend = (member, amount) => service.adjust(member, 'ADJUSTMENT', -amount).expect(201);

/** Amounts by the month at whose end they expire. Harare's months end before UTC's. */
async function datesOf({ id }) {
  // This stores a tally, so that the next change is added to it.
  await service.get(Balances).ofMember(id);
  const expiries = await service.get(Balances).expiriesOf(id);
  return Object.fromEntries(expiries.map(({ amount, expiresAt }) => [expiresAt.toISOString().slice(0, 7), amount]));
}

async function earnOn(day, member, amount) {
  on(day);
  await shop.earn(member, amount).expect(201);
}

/** Enough entries that a transfer reads them before it takes its locks. Nothing is left of them. */
async function giveLongPast(member) {
  const earns = Array(250).fill({ userId: member.id, eventType: 'sale', amount: 1 });
  for (let batch = 0; batch < 4; batch += 1) await shop.sparks('/earn/batch', { earns }).expect(200);
  await spend(member, 1000);
}

// The hourly job would otherwise join in, on the hour.
beforeAll(() => service.get(Jobs).beforeApplicationShutdown());

beforeEach(async () => {
  on('2031-01-01');
  await expireAfter(null);
  await expireAfter(12);
  shop = await service.givenPartner();
  [rudo, tendai] = [await givenMember(), await givenMember()];
});

it("sends January's 100 and 20 of June's, and sending them back and forth extends nothing", async () => {
  await earnOn('2031-01-15', rudo, 100);
  await earnOn('2031-06-15', rudo, 50);
  await earnOn('2031-09-15', tendai, 500);
  await spend(tendai, 500);
  await send(rudo, tendai, 120);
  expect([await datesOf(rudo), await datesOf(tendai)]).toEqual([{ '2032-06': 30 }, { '2032-01': 100, '2032-06': 20 }]);
  await send(tendai, rudo, 120);
  expect([await datesOf(rudo), await datesOf(tendai)]).toEqual([{ '2032-01': 100, '2032-06': 50 }, {}]);
});

it('expires received Sparks on time, though the job had planned a later look at the recipient', async () => {
  await earnOn('2031-01-15', rudo, 100);
  await earnOn('2031-12-15', tendai, 5);
  await runExpiry(service);
  await send(rudo, tendai, 100);
  on('2032-02-01');
  await runExpiry(service);
  expect(await tendai.read()).toMatchObject({ sparksBalance: 5, sparksExpired: 100 });
});

it('leaves the sender the held Sparks, with their date', async () => {
  await earnOn('2031-01-15', rudo, 30);
  await earnOn('2031-06-15', rudo, 50);
  const hold = idOf(await (await service.givenTokens(shop, rudo)).hold(30));
  await send(rudo, tendai, 50);
  await shop.sparks(`/holds/${hold}/release`, {}).expect(200);
  expect([await datesOf(rudo), await datesOf(tendai)]).toEqual([{ '2032-01': 30 }, { '2032-06': 50 }]);
});

it("gives an expired voucher's Sparks their old date, after a transfer out or in", async () => {
  const reward = await givenVoucherReward(service, shop, { costSparks: 100 });
  await earnOn('2031-01-15', rudo, 100);
  await earnOn('2031-03-15', rudo, 40);
  await earnOn('2031-06-15', tendai, 100);
  for (const member of [rudo, tendai]) await reward.redeem(await service.givenTokens(shop, member)).expect(201);
  await send(rudo, tendai, 40);
  expect(await datesOf(tendai)).toEqual({ '2032-03': 40 });
  on('2031-12-15');
  await runLapses(service);
  expect([await datesOf(rudo), await datesOf(tendai)]).toEqual([{ '2032-01': 100 }, { '2032-03': 40, '2032-06': 100 }]);
});

describe('a transfer between long histories', () => {
  /** Runs each deed after one of the transfer's readings of the recipient. It would time out under the transfer's locks. */
  async function sendAround(amount, ...deeds) {
    const { manager } = service.get(DataSource);
    const { query } = manager;
    manager.query = async (sql, values) => {
      const rows = await query.call(manager, sql, values);
      if (sql.includes('AS found') && values[0] === tendai.id) await deeds.shift()?.();
      return rows;
    };
    await send(rudo, tendai, amount).finally(() => delete manager.query);
    expect(deeds).toEqual([]);
    return [await datesOf(rudo), await datesOf(tendai)];
  }

  beforeEach(async () => {
    for (const member of [rudo, tendai]) await giveLongPast(member);
    await earnOn('2031-01-15', rudo, 100);
    await earnOn('2031-03-15', rudo, 50);
    await earnOn('2031-06-15', tendai, 30);
  });

  it('lets tills earn for both while it reads, and goes on', async () => {
    const earnBoth = async () => {
      for (const member of [rudo, tendai]) await earnOn('2031-07-15', member, 5);
    };
    expect(await sendAround(120, earnBoth)).toEqual([
      { '2032-03': 30, '2032-07': 5 },
      { '2032-01': 100, '2032-03': 20, '2032-06': 30, '2032-07': 5 },
    ]);
  });

  it('reads again after a spend by either, or a hold', async () => {
    const tokens = await service.givenTokens(shop, rudo);
    const deeds = [() => spend(tendai, 20), () => spend(rudo, 60), () => tokens.hold(30).expect(201)];
    expect(await sendAround(50, ...deeds)).toEqual([
      { '2032-03': 10 },
      { '2032-01': 10, '2032-03': 40, '2032-06': 10 },
    ]);
  });

  it('gives up, having moved nothing, if every reading is overtaken', async () => {
    await expect(sendAround(50, ...Array(12).fill(() => spend(tendai, 1)))).rejects.toMatchObject({
      code: 'unavailable',
    });
    expect([await rudo.balance(), await tendai.balance()]).toEqual([150, 18]);
  });
});

it('refuses an expiry and a merge for a member with transfers, from a writer that knows no lots', async () => {
  await earnOn('2031-01-15', rudo, 100);
  await send(rudo, tendai, 40);
  const entry = (kind) => `
    INSERT INTO entries (id, member_id, number, amount, balance_after, created_at, occurred_at, operation, counter_account, hash)
    VALUES (gen_random_uuid(), $1, 9, -1, 0, now(), now(), '${kind}', 'expiry', '')`;
  for (const { id } of [rudo, tendai])
    for (const sql of [
      entry('expiry'),
      entry('merge'),
      'INSERT INTO spent_credits VALUES ($1, 1, 0) ON CONFLICT (member_id) DO UPDATE SET first_spent = 0',
    ])
      await expect(service.database.query(sql, [id])).rejects.toMatchObject({ code: '55000' });
});

/** A member's Sparks as a plain list of lots, oldest first. */
class Purse {
  lots = [];
  debt = 0;

  get total() {
    return this.lots.reduce((sum, { amount }) => sum + amount, 0);
  }

  add(lots, debt = 0) {
    this.lots = [...this.lots, ...lots].sort((a, b) => a.atMs - b.atMs || Number(!!a.earnId) - Number(!!b.earnId));
    const owed = this.debt + debt;
    this.debt = 0;
    this.take(owed);
  }

  /** From the oldest lots, after that of the earn if one is named. */
  take(amount, earnId?) {
    const taken = [];
    for (const lot of [...this.lots.filter((each) => earnId && each.earnId === earnId), ...this.lots]) {
      const part = Math.min(amount, lot.amount);
      [lot.amount, amount] = [lot.amount - part, amount - part];
      taken.push({ atMs: lot.atMs, amount: part });
    }
    this.debt += amount;
    return taken;
  }
}

it('keeps the dates of a list of lots, through chains of transfers, spends, reversals, merges and changes of policy', async () => {
  const step = fc.record({
    kind: fc.constantFrom(...'earn earn earn send send send send spend reverse merge wait wait policy'.split(' ')),
    who: fc.nat(2),
    other: fc.integer({ min: 1, max: 2 }),
    size: fc.integer({ min: 1, max: 100 }),
  });
  const monthOf = (atMs, later = 0) => {
    const date = new Date(atMs);
    return new Date(Date.UTC(date.getUTCFullYear(), date.getUTCMonth() + later)).toISOString().slice(0, 7);
  };
  let count = 0;
  async function newcomer() {
    const member = await givenMember();
    if ((count += 1) % 5 === 0) await giveLongPast(member);
    return { ...member, purse: new Purse(), earns: [] };
  }

  await fc.assert(
    fc.asyncProperty(fc.array(step, { minLength: 45, maxLength: 45 }), async (steps) => {
      on('2033-01-10');
      await expireAfter(null);
      const members = [await newcomer(), await newcomer(), await newcomer()];
      let [months, noticeMonth] = [null, ''];
      const lastMonthOf = ({ atMs }) => [monthOf(atMs, months), noticeMonth].sort()[1];
      async function setPolicy(given) {
        const { expiryFrom } = (await expireAfter(given)).body.data.programme;
        [months, noticeMonth] = [given, monthOf(expiryFrom)];
      }

      for (const [index, { kind, who, other, size }] of steps.entries()) {
        service.clock.advance(1000);
        const [member, second] = [members[who], members[(who + other) % 3]];
        const share = Math.ceil((member.purse.total * size) / 100);
        if (kind === 'earn') {
          const earnId = idOf(await shop.earn(member, size));
          member.earns.push(earnId);
          member.purse.add([{ atMs: service.clock.nowMs(), amount: size, earnId }]);
        } else if (kind === 'send' && share > 0) {
          await send(member, second, share);
          second.purse.add(member.purse.take(share));
        } else if (kind === 'spend' && share > 0) {
          await spend(member, share);
          member.purse.take(share);
        } else if (kind === 'reverse' && member.earns.length > 0) {
          const [earnId] = member.earns.splice(size % member.earns.length, 1);
          member.purse.take(-(await shop.reverse(earnId).expect(200)).body.data.transaction.amount, earnId);
        } else if (kind === 'merge') {
          await second.change('merge', { userId: member.id });
          second.purse.add(member.purse.lots, member.purse.debt);
          second.earns.push(...member.earns);
          members[who] = await newcomer();
        } else if (kind === 'wait') {
          on(`${monthOf(service.clock.nowMs(), 1)}-10`);
          await runExpiry(service);
          const isLive = (lot) => months === null || lastMonthOf(lot) >= monthOf(service.clock.nowMs());
          for (const { purse } of members) purse.lots = purse.lots.filter(isLive);
        }
        if (index === 12 || (kind === 'policy' && index > 12)) await setPolicy(2 + (size % 3));

        for (const each of months === null ? [] : members) {
          const expected = {};
          for (const lot of each.purse.lots.filter(({ amount }) => amount > 0))
            expected[lastMonthOf(lot)] = (expected[lastMonthOf(lot)] ?? 0) + lot.amount;
          expect([index, await datesOf(each)]).toEqual([index, expected]);
        }
      }
      for (const { balance, purse } of members) expect(await balance()).toBe(purse.total - purse.debt);
    }),
    { seed: 20, numRuns: 8, endOnFailure: true },
  );
  expect((await service.verify()).problems).toEqual([]);
}, 120_000);
