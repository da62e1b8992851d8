import { times } from '../../support/client.js';
import { useService } from '../../support/service.js';

const service = useService();
let grocer, cinema, tokens;

beforeAll(async () => {
  [grocer, cinema] = [await service.givenPartner({ name: 'Grocer' }), await service.givenPartner({ name: 'Cinema' })];
  const member = await service.givenMember({ links: [cinema] });
  tokens = await service.givenTokens(grocer, member);
  const notes = { reason: 'Private', metadata: { basket: 1 } };
  service.clock.set('2026-03-12T10:00:00Z');
  await grocer.earn(member, 1, { ...notes, reference: 'a', occurredAt: '2026-03-09T21:59:59.999Z' });
  await grocer.earn(member, 2, { occurredAt: '2026-03-10T22:00:00Z' });
  await cinema.earn(member, 3, { ...notes, reference: 'b', occurredAt: '2026-03-09T22:00:00Z' });
  await cinema.earn(member, 4, { occurredAt: '2026-03-10T21:59:59.999Z' });
  await tokens.spend(5);
  await service.adjust(member, 'BONUS', 6);
  await service.adjust(member, 'ADJUSTMENT', -7);
});

async function amounts(query) {
  const { data } = (await tokens.history(query).expect(200)).body;
  expect(data.pagination.total).toBeGreaterThanOrEqual(data.transactions.length);
  return data.transactions.map((transaction) => transaction.amount);
}

it('lists the last recorded first, whenever each happened', async () => {
  const { transactions, pagination } = (await tokens.history()).body.data;
  expect(transactions.map(({ type, amount, balanceAfter }) => [type, amount, balanceAfter])).toEqual([
    ['ADJUSTMENT', -7, 4],
    ['BONUS', 6, 11],
    ['SPEND', -5, 5],
    ['EARN', 4, 10],
    ['EARN', 3, 6],
    ['EARN', 2, 3],
    ['EARN', 1, 1],
  ]);
  expect(transactions[0]).toMatchObject({ cause: 'manual', clientId: null, partnerName: null });
  expect(pagination).toEqual({ page: 1, limit: 20, total: 7, totalPages: 1 });
});

it("shows a partner its own notes, and nobody else's", async () => {
  const { transactions } = (await tokens.history()).body.data;
  const hidden = { eventType: null, reason: null, reference: null, metadata: null };
  expect(transactions[6]).toMatchObject({
    eventType: 'purchase',
    reason: 'Private',
    reference: 'a',
    metadata: { basket: 1 },
  });
  expect(transactions[4]).toMatchObject({ partnerName: 'Cinema', clientId: cinema.clientId, ...hidden });
  expect(transactions[1]).toMatchObject(hidden);
});

it.each([
  [{ type: 'EARN' }, [4, 3, 2, 1]],
  [{ type: 'SPEND' }, [-5]],
  [{ type: 'BONUS' }, [6]],
  [{ type: 'ADJUSTMENT' }, [-7]],
  [{ type: 'REFUND' }, []],
  [{ client_id: 'nobody' }, []],
  [{ from: '2026-03-10', to: '2026-03-10' }, [4, 3]],
  [{ to: '2026-03-09' }, [1]],
  [{ from: '2026-03-11', type: 'EARN' }, [2]],
  [{ from: '2026-03-10T00:00:00+02:00', to: '2026-03-10T17:00:00-05:00' }, [4, 3, 2]],
  ['from=2026-03-11T00:00:00+02:00&type=EARN', [2]],
  [{ from: '0000-01-01', to: '9999-12-31', type: 'SPEND' }, [-5]],
  [{ type: '', from: '', limit: 1 }, [-7]],
  [{ limit: 3, page: 2 }, [4, 3, 2]],
  [{ limit: 3, page: 2, type: 'EARN' }, [1]],
])('filters by %j', async (query, expected) => {
  expect(await amounts(query)).toEqual(expected);
});

it('filters by partner', async () => {
  expect(await amounts({ client_id: grocer.clientId })).toEqual([-5, 2, 1]);
  expect(await amounts({ client_id: cinema.clientId, from: '2026-03-10T12:00:00Z' })).toEqual([4]);
});

it('still counts when the page is past the end', async () => {
  expect((await tokens.history({ page: 9, limit: 3, type: 'EARN' })).body.data).toEqual({
    transactions: [],
    pagination: { page: 9, limit: 3, total: 4, totalPages: 2 },
  });
});

it('takes a limit above 100 as 100', async () => {
  const member = await service.givenMember();
  const own = await service.givenTokens(grocer, member, 'openid sparks:history');
  await times(101, () => grocer.earn(member, 1));
  const { transactions, pagination } = (await own.history({ limit: '9'.repeat(400) })).body.data;
  expect([transactions.length, pagination]).toEqual([100, { page: 1, limit: 100, total: 101, totalPages: 2 }]);
});

it.each([
  ['type=GIFT&page=0&limit=-1&from=yesterday&to=2026-02-30', ['from', 'limit', 'page', 'to', 'type']],
  ['type=EARN&type=SPEND', ['type']],
  ['client_id=%00', ['client_id']],
  ['page=1.5', ['page']],
  ['from=2026-03-11&to=2026-03-10', ['from']],
])('names every bad field of %s', async (query, fields) => {
  const answer = await tokens.history(query);
  expect([answer.status, Object.keys(answer.body.details).sort()]).toEqual([400, fields]);
});
