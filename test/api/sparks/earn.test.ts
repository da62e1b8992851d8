import { randomUUID } from 'node:crypto';
import { DAY_MS, MINUTE_MS } from '../../../src/platform/clock.js';
import { times } from '../../support/client.js';
import { useService } from '../../support/service.js';

const service = useService();

async function givenShopper(fields = {}) {
  const partner = await service.givenPartner(fields);
  return { partner, member: await service.givenMember({ links: [partner] }) };
}

describe('an earn', () => {
  it('moves Sparks from the budget to the member, and answers with the whole transaction', async () => {
    const { partner, member } = await givenShopper({ budget: 500 });
    service.clock.set('2026-03-10T10:00:00Z');
    const notes = { reason: 'Groceries', reference: 'R-1', metadata: { till: 4, items: ['sadza', '🌽'] } };

    const answer = await partner.earn(member, 25, { ...notes, occurredAt: '2026-03-10T09:30:00+02:00' });

    expect(answer.status).toBe(201);
    expect(answer.body).toEqual({
      success: true,
      data: {
        balance: 25,
        transaction: {
          id: expect.stringMatching(/^[0-9a-f]{8}-[0-9a-f]{4}-7[0-9a-f]{3}-[89ab][0-9a-f]{3}-[0-9a-f]{12}$/),
          type: 'EARN',
          amount: 25,
          balanceAfter: 25,
          createdAt: '2026-03-10T10:00:00.000Z',
          occurredAt: '2026-03-10T07:30:00.000Z',
          clientId: partner.clientId,
          partnerName: 'Corner Shop',
          eventType: 'purchase',
          ...notes,
        },
      },
    });
    expect([await member.balance(), await partner.budget()]).toEqual([25, 475]);
  });

  it('ignores unknown fields, takes null as absent, and reads an ID in capitals', async () => {
    const { partner, member } = await givenShopper();
    const nulls = { idempotencyKey: null, reason: null, reference: null, metadata: null, occurredAt: null };
    const answer = await partner.earn({ id: member.id.toUpperCase() }, 5, { ...nulls, colour: 'red' });
    expect(answer.body.data.balance).toBe(5);
  });

  it('draws on the budget whole or not at all', async () => {
    const { partner, member } = await givenShopper({ budget: 30 });
    const refused = await partner.earn(member, 31);
    expect(refused.status).toBe(422);
    expect(refused.body).toMatchObject({ code: 'budget_exceeded', details: { remaining: 30 } });
    expect((await partner.earn(member, 30)).status).toBe(201);
    expect(await partner.budget()).toBe(0);
  });

  it('needs a link', async () => {
    const partner = await service.givenPartner();
    const answer = await partner.earn(await service.givenMember(), 5);
    expect([answer.status, answer.body.code]).toEqual([403, 'not_linked']);
  });

  it.each([randomUUID(), 'not-a-uuid', "' OR 1=1 --"])('finds no member by the ID %s', async (id) => {
    const answer = await (await service.givenPartner()).earn({ id }, 5);
    expect([answer.status, answer.body.code]).toEqual([404, 'not_found']);
  });

  it('numbers simultaneous earns of one member without a gap', async () => {
    const { partner, member } = await givenShopper();
    const answers = await times(100, () => partner.earn(member, 1));
    const balances = answers.map((answer) => answer.body.data.balance).sort((a, b) => a - b);
    expect(balances).toEqual(Array.from({ length: 100 }, (_, index) => index + 1));
  });

  it('keeps totals exact up to 2^53 - 1, and refuses to pass it', async () => {
    const { partner, member } = await givenShopper({ budget: Number.MAX_SAFE_INTEGER });
    await partner.earn(member, 1_000_000_000);
    expect(await partner.budget()).toBe(9_007_198_254_740_991);
    const topUp = (amount) =>
      service.admin('POST', `/partners/${partner.clientId}/budget`, {
        amount,
        reason: 'x',
        idempotencyKey: randomUUID(),
      });
    expect((await topUp(1_000_000_000)).body.data.partner.budgetRemaining).toBe(Number.MAX_SAFE_INTEGER);
    expect((await topUp(1)).body).toMatchObject({ code: 'invalid_request', details: { amount: expect.any(String) } });
  });
});

describe('occurredAt', () => {
  it.each([
    ['seven days back', -7 * DAY_MS, 201],
    ['a moment earlier', -7 * DAY_MS - 1, 400],
    ['five minutes ahead', 5 * MINUTE_MS, 201],
    ['a moment later', 5 * MINUTE_MS + 1, 400],
  ])('%s', async (_, offsetMs, status) => {
    const { partner, member } = await givenShopper();
    const answer = await partner.earn(member, 5, { occurredAt: service.clock.after(offsetMs).toISOString() });
    expect(answer.status).toBe(status);
    expect(Object.keys(answer.body.details ?? {})).toEqual(status === 400 ? ['occurredAt'] : []);
  });

  it.each(['0000-01-01T00:00:00+14:00', '9999-12-31T23:59:59-12:00', '2026-02-30T10:00:00Z', '2026-03-10T10:00:00', 5])(
    'refuses %s by name',
    async (occurredAt) => {
      const { partner, member } = await givenShopper();
      const answer = await partner.earn(member, 5, { occurredAt });
      expect([answer.status, Object.keys(answer.body.details)]).toEqual([400, ['occurredAt']]);
    },
  );
});

describe('a reference', () => {
  it('is refused a week later under a new key, naming the first', async () => {
    const { partner, member } = await givenShopper();
    const first = await partner.earn(member, 25, { reference: 'R-7', idempotencyKey: 'a' });
    service.clock.advance(7 * DAY_MS);
    const second = await partner.earn(member, 25, { reference: 'R-7', idempotencyKey: 'b' });
    expect([second.status, second.body.code]).toEqual([422, 'duplicate_reference']);
    expect(second.body.details.transactionId).toBe(first.body.data.transaction.id);
    expect(await member.balance()).toBe(25);
  });

  it('is used once, however many send it at once', async () => {
    const { partner, member } = await givenShopper();
    const answers = await times(20, () => partner.earn(member, 25, { reference: 'R-8' }));
    expect(answers.filter((answer) => answer.status === 201)).toHaveLength(1);
    expect(answers.filter((answer) => answer.body.code === 'duplicate_reference')).toHaveLength(19);
  });

  it('belongs to one partner and one operation, and is compared exactly', async () => {
    const [a, b] = [await service.givenPartner(), await service.givenPartner()];
    const member = await service.givenMember({ links: [a, b] });
    const tokens = await service.givenTokens(a, member);
    const statuses = [
      (await a.earn(member, 10, { reference: 'r' })).status,
      (await b.earn(member, 10, { reference: 'r' })).status,
      (await a.earn(member, 10, { reference: 'R' })).status,
      (await a.earn(member, 10, { reference: 'r ' })).status,
      (await tokens.spend(1, { reference: 'r' })).status,
      (await tokens.spend(1, { reference: 'r' })).status,
    ];
    expect(statuses).toEqual([201, 201, 201, 201, 200, 422]);
  });
});
