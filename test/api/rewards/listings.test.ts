import { randomUUID } from 'node:crypto';
import { statusesOf, times } from '../../support/client.js';
import { givenListings } from '../../support/listings.js';
import { useService } from '../../support/service.js';

const service = useService();
let partner;

beforeEach(async () => (partner = await service.givenPartner()));

const change = (body, method = 'PATCH', by = partner) => service.api(method, '/rewards', by.authorization, body);
const mine = async (of = partner) => (await service.api('GET', '/rewards/mine', of.authorization)).body.data.rewards;
const listed = async (fields = {}) => (await partner.list(fields).expect(201)).body.data.reward;

it('registers a reward, with defaults for what is left out', async () => {
  const reward = await listed({ unknown: 1, isHidden: true, description: null });
  expect(reward).toMatchObject({
    name: 'Fresh loaf',
    costSparks: 120,
    description: null,
    category: null,
    isCrossPlatform: false,
    isActive: true,
    isHidden: false,
    clientId: partner.clientId,
    partnerName: 'Corner Shop',
  });
  expect(await mine()).toEqual([reward]);
});

it.each(['PATCH', 'PUT'])('changes only the given fields with %s, and clears with null', async (method) => {
  const { id } = await listed({ description: 'Warm', category: 'Food', isCrossPlatform: true });
  const answer = await change({ id, costSparks: 99, category: null, isActive: false }, method).expect(200);
  const expected = {
    name: 'Fresh loaf',
    costSparks: 99,
    description: 'Warm',
    category: null,
    isCrossPlatform: true,
    isActive: false,
  };
  expect(answer.body.data.reward).toMatchObject(expected);
  expect(await mine()).toMatchObject([expected]);
});

it('updates its own listing by POST, even at the limit, and keeps what is left out', async () => {
  const { id, createdAt } = await listed({ description: 'Warm', category: 'Food' });
  await givenListings(service, partner, 999);
  const reward = await listed({ id: id.toUpperCase(), costSparks: 99, category: null, isActive: false });
  expect(reward).toMatchObject({ id, createdAt, costSparks: 99, description: 'Warm', category: null, isActive: false });
  const all = await mine();
  expect([all.length, all.find((each) => each.id === id)]).toEqual([1000, reward]);
  expect(Object.keys((await partner.list({ id, isActive: 'no' }).expect(400)).body.details)).toEqual(['isActive']);
});

it('updates by POST with only the id and what changes, but adds no listing without a name, a cost and a URL', async () => {
  const reward = await listed();
  const { body } = await change({ id: reward.id, isActive: false }, 'POST').expect(201);
  expect(body).toEqual({ success: true, data: { reward: { ...reward, isActive: false } } });
  const refused = await change({ id: randomUUID(), costSparks: 5 }, 'POST').expect(400);
  expect([Object.keys(refused.body.details), (await mine()).length]).toEqual([['name', 'redeemUrl'], 1]);
});

it('warns that a new listing ignores `id` and `isActive: false`', async () => {
  expect((await partner.list({ id: 'sku-7', isActive: false, colour: 'red' }).expect(201)).body.warnings).toEqual(
    ['"colour"', '"id"', '"isActive"'].map((field) => expect.stringContaining(field)),
  );
  expect((await partner.list({ id: null, isActive: true }).expect(201)).body.warnings).toBeUndefined();
});

it("adds an active listing for any other id in a POST, and leaves another partner's alone", async () => {
  const rival = await service.givenPartner();
  const theirs = (await rival.list({ name: 'Theirs' })).body.data.reward;
  for (const id of [theirs.id, randomUUID(), 'sku-7', '', 7, null, {}]) {
    const reward = await listed({ id, isActive: 'no' });
    expect([reward.id === id, reward.isActive]).toEqual([false, true]);
  }
  expect([(await mine()).length, await mine(rival)]).toEqual([7, [theirs]]);
});

it("treats another partner's listing like one that does not exist", async () => {
  const [{ id }, rival] = [await listed(), await service.givenPartner()];
  const answers = [await change({ id, name: 'Mine now' }, 'PATCH', rival), await change({ id: 'nonsense', name: 'x' })];
  expect(answers.map(({ body }) => body.code)).toEqual(['not_found', 'not_found']);
  expect([await mine(rival), (await mine())[0].name]).toEqual([[], 'Fresh loaf']);
});

it.each([
  ['redeemUrl', 'javascript:alert(1)'],
  ['redeemUrl', 'https://shop.example/a b'],
  ['imageUrl', 'data:image/png;base64,AAAA'],
  ['imageUrl', `https://shop.example/${'a'.repeat(2000)}`],
  ['name', 'n'.repeat(101)],
  ['name', ' '],
  ['name', null],
  ['description', 'd'.repeat(1001)],
  ['description', 'nul\0'],
  ['category', 'c'.repeat(51)],
  ['costSparks', 10.5],
  ['costSparks', '10'],
  ['costSparks', 0],
  ['isCrossPlatform', 'yes'],
])('refuses a bad %s (%#) by name, when registering and when updating', async (field, value) => {
  const reward = await listed();
  for (const answer of [await partner.list({ [field]: value }), await change({ id: reward.id, [field]: value })]) {
    expect([answer.status, Object.keys(answer.body.details)]).toEqual([400, [field]]);
  }
  expect(await mine()).toEqual([reward]);
});

it('stops at 1,000 listings, even when the last ones come at once', async () => {
  await givenListings(service, partner, 997);
  expect(statusesOf(await times(6, () => partner.list()))).toEqual([201, 201, 201, 403, 403, 403]);
  expect(await mine()).toHaveLength(1000);
  await (await service.givenPartner()).list().expect(201);
});

it('needs Basic credentials for all but the public list', async () => {
  const answers = await Promise.all([
    ...['POST', 'PATCH', 'PUT'].map((method) => service.api(method, '/rewards', undefined, {})),
    service.api('GET', '/rewards/mine', undefined),
  ]);
  expect(statusesOf(answers)).toEqual([401, 401, 401, 401]);
});
