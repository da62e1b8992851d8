import { DataSource } from 'typeorm';
import { Ledger } from '../../../src/modules/ledger/ledger.service.js';
import { NO_NOTES } from '../../../src/modules/ledger/transaction.js';
import { PartnersService } from '../../../src/modules/partners/partners.service.js';
import { idOf, newPhone, resultOf, times } from '../../support/client.js';
import { until } from '../../support/database.js';
import { useService } from '../../support/service.js';

const service = useService();
let shop, member;

beforeEach(async () => {
  shop = await service.givenPartner({ budget: 5000, dailyCap: 4000 });
  member = await service.givenMember({ links: [shop], phone: newPhone() });
});

const sale = (more = {}) => ({ userId: member.id, eventType: 'purchase', amount: 1, ...more });
const batch = (earns, more = {}) => shop.sparks('/earn/batch', { earns, ...more });

describe('an earn by phone', () => {
  const byPhone = (phone, more = {}) => shop.earn({}, 5, { phone, ...more });

  it('takes the number as people type it', async () => {
    expect(resultOf(await byPhone(member.phone.replace(/\+263(..)(...)/, '0$1 $2 ')))).toBe(5);
  });

  it('gives an unknown and an unlinked member the same 404', async () => {
    const answers = [
      await byPhone(newPhone()),
      await byPhone((await service.givenMember({ phone: newPhone() })).phone),
    ];
    expect([answers[0].status, answers[0].body]).toEqual([404, answers[1].body]);
  });

  it('names a bad number, or one that comes with a userId', async () => {
    for (const { body } of [await byPhone('077'), await byPhone(member.phone, { userId: member.id })])
      expect(Object.keys(body.details)).toEqual(['phone']);
  });

  it('replays by ID, and after the number has gone', async () => {
    const id = idOf(await byPhone(member.phone, { idempotencyKey: 'k' }));
    expect(idOf(await shop.earn(member, 5, { idempotencyKey: 'k' }))).toBe(id);
    await member.change('erase');
    expect(idOf(await byPhone(member.phone, { idempotencyKey: 'k' }))).toBe(id);
    expect(resultOf(await byPhone(newPhone(), { idempotencyKey: 'k' }))).toBe('idempotency_key_reused');
  });
});

describe('a batch', () => {
  it('gives each earn its own result, in order, and one refusal stops no other', async () => {
    const earns = [
      sale({ idempotencyKey: 'a', amount: 3000 }),
      sale({ amount: 1.5 }),
      null,
      sale({ userId: null, phone: member.phone, amount: 999 }),
      sale({ amount: 2 }),
      sale({ userId: 'nobody' }),
      sale({ idempotencyKey: 'a', amount: 3000 }),
      sale({ idempotencyKey: 'a' }),
      sale({ reference: 'r' }),
      sale({ reference: 'r' }),
    ];
    const { results } = (await batch(earns).expect(200)).body.data;
    expect(results.map((body) => [body.status, body.success, resultOf({ body })])).toEqual([
      [201, true, 3000],
      [400, false, 'invalid_request'],
      [400, false, 'invalid_request'],
      [201, true, 3999],
      [422, false, 'daily_cap_reached'],
      [404, false, 'not_found'],
      [201, true, 3000],
      [422, false, 'idempotency_key_reused'],
      [201, true, 4000],
      [422, false, 'duplicate_reference'],
    ]);
  });

  it('of 1,000 is safe to send again whole, even while it runs, and shares keys with single earns', async () => {
    const earns = Array.from({ length: 1000 }, (_, index) =>
      sale({ idempotencyKey: `k${index}`, metadata: { note: 'n'.repeat(1000) } }),
    );
    const [first, second] = await times(2, () => batch(earns));
    await service.emptyRedis();
    const third = await batch(earns).expect('Idempotent-Replayed', 'true');
    expect([second.text === first.text, third.text === first.text, await member.balance()]).toEqual([true, true, 1000]);
    expect(resultOf(await shop.earn(member, 1, { idempotencyKey: 'k41' }))).toBe(42);
  });

  it('takes one key for all of its earns', async () => {
    await times(2, () => batch([sale(), sale()]).set('Idempotency-Key', 'whole'));
    expect(await member.balance()).toBe(2);
  });

  it('is refused whole past 1,000 earns or 4 MB, or when it is no list', async () => {
    const answers = [
      await batch(Array(1001).fill(sale())),
      await batch({}),
      await batch([sale()], { padding: 'x'.repeat(4 * 1024 * 1024) }),
    ];
    expect([answers.map(resultOf), await member.balance()]).toEqual([
      ['invalid_request', 'invalid_request', 'too_large'],
      0,
    ]);
  });

  it('is refused to a partner that may not earn, but for its repeats', async () => {
    await batch([sale({ idempotencyKey: 'a' })]);
    await shop.update({ canEarn: false });
    await batch([sale()]).expect(403);
    expect(
      (await batch([sale({ idempotencyKey: 'a' }), sale()])).body.data.results.map(({ status }) => status),
    ).toEqual([201, 403]);
  });
});

describe('the feed', () => {
  it("gives the partner's own transactions, oldest first, with a cursor that is never null", async () => {
    const rival = await service.givenPartner();
    await service.admin('PUT', `/members/${member.id}/links/${rival.clientId}`);
    const empty = await shop.feed();
    await Promise.all([
      shop.earn(member, 1, { reference: 'r-1' }),
      rival.earn(member, 99, { reference: 'r-1' }),
      service.adjust(member, 'BONUS', 7),
    ]);
    await shop.earn(member, 2);
    const first = await shop.feed({ after: empty.next, limit: 1 });
    const rest = await shop.feed({ after: first.next });
    expect([empty, first, rest]).toMatchObject([
      { transactions: [] },
      { transactions: [{ amount: 1, userId: member.id }] },
      { transactions: [{ amount: 2 }] },
    ]);
    expect([await shop.feed({ after: rest.next }), await shop.feed({ reference: 'r-1' })]).toEqual([
      { transactions: [], next: rest.next },
      first,
    ]);
    await service.api('GET', '/sparks/transactions?after=soon', shop.authorization).expect(400);
  });

  it('skips no transaction that commits late', async () => {
    const { id: partnerId } = await service.get(PartnersService).get(shop.clientId);
    let early, later;
    await service.get(DataSource).transaction(async (manager) => {
      await service
        .get(Ledger)
        .submitWithin(manager, { operation: 'earn', partnerId, memberId: member.id, amount: 1, notes: NO_NOTES });
      later = shop.earn(await service.givenMember({ links: [shop] }), 2).then(resultOf);
      await service.database.untilWaitingForLock();
      early = await shop.feed();
    });
    await later;
    expect([early.transactions, (await shop.feed({ after: early.next })).transactions]).toMatchObject([
      [],
      [{ amount: 1 }, { amount: 2 }],
    ]);
  });

  it('shows a follower each transaction exactly once while two nodes write', async () => {
    const [other, seen] = [await service.another(), []];
    const writing = times(200, (index) => shop.earn(member, 1, {}, index % 2 ? other : service));
    let after;
    await until(async () => {
      const page = await shop.feed({ after, limit: 30 });
      after = page.next;
      return seen.push(...page.transactions.map(({ id }) => id)) >= 200;
    });
    expect(seen.sort()).toEqual((await writing).map(idOf).sort());
  });
});

it('tells a partner its budget and caps', async () => {
  await shop.earn(member, 25);
  expect((await service.api('GET', '/sparks/budget', shop.authorization)).body.data).toEqual({
    remaining: 4975,
    dailyCap: 4000,
    monthlyCap: null,
  });
});
