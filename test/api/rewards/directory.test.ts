import { HOUR_MS, MINUTE_MS } from '../../../src/platform/clock.js';
import { times } from '../../support/client.js';
import { givenListings } from '../../support/listings.js';
import { useService } from '../../support/service.js';

const service = useService();
let grocer, mobile, loaf;

const list = (query = {}, via = service) => via.api('GET', '/rewards', undefined).query(query);
const names = async (query = {}, via = service) =>
  (await list(query, via).expect(200)).body.data.rewards.map(({ name }) => name);
const ALL = ['Airtime', 'Fresh loaf', '50% off_CAFÉ'];

beforeEach(async () => {
  await service.database.query('UPDATE partners SET is_active = false');
  [grocer, mobile] = [await service.givenPartner({ name: 'Grocer' }), await service.givenPartner({ name: 'Mobile' })];
  loaf = (await grocer.list({ category: 'Food', description: 'Baked today' })).body.data.reward;
  await grocer.list({ name: '50% off_CAFÉ', costSparks: 500, category: 'food', isCrossPlatform: true });
  await mobile.list({ name: 'Airtime', costSparks: 100, isCrossPlatform: true });
});

it("lists every active reward, cheapest first, with its partner's name, for any origin", async () => {
  const { body, headers } = await list().set('Origin', 'https://anywhere.example');
  expect(body.data.rewards.map(({ partnerName }) => partnerName)).toEqual(['Mobile', 'Grocer', 'Grocer']);
  expect(headers).toMatchObject({
    'access-control-allow-origin': '*',
    'cache-control': 'public, max-age=30',
    'content-encoding': 'gzip',
  });
  const plain = await list().set('Accept-Encoding', 'gzip;q=0');
  expect([plain.headers['content-encoding'], plain.body]).toEqual([undefined, body]);
});

it.each([
  [{ cross_platform: 'true' }, ['Airtime', '50% off_CAFÉ']],
  [{ cross_platform: 'false' }, ALL],
  [{ category: 'FOOD' }, ['Fresh loaf', '50% off_CAFÉ']],
  [{ q: 'BAKED' }, ['Fresh loaf']],
  [{ q: 'café' }, ['50% off_CAFÉ']],
  [{ q: '%' }, ['50% off_CAFÉ']],
  [{ q: '_' }, ['50% off_CAFÉ']],
  [{ q: '.*' }, []],
  [{ maxCost: 120 }, ['Airtime', 'Fresh loaf']],
  [{ maxCost: 0 }, []],
  [{ maxCost: 499, cross_platform: 'true', q: 'a' }, ['Airtime']],
  [{ limit: 2, page: 2 }, ['50% off_CAFÉ']],
  [{ page: 2 }, []],
  [{ q: '', category: '' }, ALL],
])('filters by %j', async (query, expected) => {
  expect(await names(query)).toEqual(expected);
});

it('names each bad filter', async () => {
  const { status, body } = await list({ maxCost: '1.5', page: 0, cross_platform: 'yes', q: 'q'.repeat(101) });
  expect([status, Object.keys(body.details).sort()]).toEqual([400, ['cross_platform', 'maxCost', 'page', 'q']]);
});

it('gives all of a long list unless it is paged', async () => {
  await givenListings(service, mobile, 300);
  expect(await names()).toHaveLength(303);
  expect((await list({ limit: 500 })).body.data.pagination).toEqual({ page: 1, limit: 100, total: 303, totalPages: 4 });
});

it('answers 304 until something changes, with one ETag on every node', async () => {
  const other = await service.another();
  const { etag } = (await list()).headers;
  await list({}, other).set('If-None-Match', etag).expect(304);
  await service.api('PATCH', '/rewards', grocer.authorization, { id: loaf.id, costSparks: 1 });
  await list({}, other).set('If-None-Match', etag).expect(200);
});

it('shows each kind of change on every node at the next request', async () => {
  const other = await service.another();
  const expectEverywhere = async (expected) =>
    expect([await names(), await names({}, other), await names({ page: 1 }, other)]).toEqual([
      expected,
      expected,
      expected,
    ]);
  await expectEverywhere(ALL);
  await mobile.update({ isActive: false });
  await expectEverywhere(['Fresh loaf', '50% off_CAFÉ']);
  await service.api('PATCH', '/rewards', grocer.authorization, { id: loaf.id, isActive: false });
  await expectEverywhere(['50% off_CAFÉ']);
  await mobile.update({ isActive: true, name: 'Msasa' });
  await expectEverywhere(['Airtime', '50% off_CAFÉ']);
  expect((await list({}, other)).body.data.rewards[0].partnerName).toBe('Msasa');
});

it('loses none of many listings that are made while it is being read', async () => {
  await times(30, (index) => Promise.all([[grocer, mobile][index % 2].list(), list()]));
  expect(await names()).toHaveLength(33);
});

it('lets an operator hide a listing, which its partner cannot undo', async () => {
  await service.admin('PATCH', `/rewards/${loaf.id}`, { isHidden: true }).expect(200);
  await service.api('PATCH', '/rewards', grocer.authorization, { id: loaf.id, isActive: true, isHidden: false });
  expect(await names()).toEqual(['Airtime', '50% off_CAFÉ']);
  const { rewards } = (await service.admin('GET', `/partners/${grocer.clientId}/rewards`)).body.data;
  expect(rewards.filter(({ isHidden }) => isHidden).map(({ id }) => id)).toEqual([loaf.id]);
  await service.admin('PATCH', `/rewards/${loaf.id}`, { isHidden: false });
  expect(await names()).toEqual(ALL);
});

it('limits one address to 1,200 requests a minute', async () => {
  service.clock.advance(HOUR_MS);
  for (let round = 0; round < 12; round += 1) await times(100, () => list({ limit: 1 }).expect(200));
  const refused = await list();
  expect([refused.status, refused.headers['cache-control']]).toEqual([429, 'no-store']);
  service.clock.advance(MINUTE_MS);
  await list().expect(200);
});
