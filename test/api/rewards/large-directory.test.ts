import { once } from 'node:events';
import { get } from 'node:http';
import { json } from 'node:stream/consumers';
import { Directory } from '../../../src/modules/rewards/directory.service.js';
import { times } from '../../support/client.js';
import { serve } from '../../support/command-line.js';
import { givenListings } from '../../support/listings.js';
import { statementsOf } from '../../support/query-cost.js';
import { useService } from '../../support/service.js';

const service = useService({ mode: 'live' });
let partners;

beforeAll(async () => {
  partners = await times(10, () => service.givenPartner());
  for (const partner of partners) await givenListings(service, partner, 1000);
});

const list = async (query) => (await (await fetch(`${service.url}/api/v1/rewards?${query}`)).json()).data.rewards;
const readsOfRewards = async () =>
  (await statementsOf(() => service.get(Directory).current())).filter(({ sql }) => sql.includes('FROM "rewards"'));

it('loads 10,000 listings 100 at a time, and after a change reads and serialises only that one', async () => {
  expect(await readsOfRewards()).toHaveLength(101);
  const before = new Set((await service.get(Directory).current()).listings.map(({ json }) => json));
  const [{ id }] = await list('limit=1');
  await service.database.query(`UPDATE rewards SET description = 'Changed' WHERE id = $1`, [id]);
  expect(await readsOfRewards()).toHaveLength(1);
  const { listings } = await service.get(Directory).current();
  expect(listings.filter(({ json }) => !before.has(json)).map(({ reward }) => reward.id)).toEqual([id]);
});

it.each([
  ['', 10_000],
  ['cross_platform=true', 10_000],
  ['maxCost=500', 5000],
  ['category=category+7', 250],
  ['q=SIZE+99', 110],
  ['q=groceries&maxCost=26', 260],
])('streams all that match "%s", cheapest first, as its pages give them', async (query, count) => {
  const all = await list(query);
  const costs = all.map(({ costSparks }) => costSparks);
  expect([new Set(all.map(({ id }) => id)).size, all.length]).toEqual([count, count]);
  expect(costs).toEqual(costs.toSorted((a, b) => a - b));
  expect(all.slice(100, 200)).toEqual(await list(`${query}&limit=100&page=2`));
});

it('gives the length of a streamed list, also for HEAD', async () => {
  const url = `${service.url}/api/v1/rewards?maxCost=50`;
  const { byteLength } = await (await fetch(url)).arrayBuffer();
  expect((await fetch(url, { method: 'HEAD' })).headers.get('content-length')).toBe(String(byteLength));
});

it("streams a partner's own 1,000 rewards as an operator sees them", async () => {
  const [{ authorization, clientId }] = partners;
  const { rewards } = (await service.api('GET', '/rewards/mine', authorization).expect(200)).body.data;
  expect(new Set(rewards.map(({ id }) => id)).size).toBe(1000);
  expect(rewards).toEqual((await service.admin('GET', `/partners/${clientId}/rewards`)).body.data.rewards);
});

it('outlives 100 unread responses of 14 MB at once in a heap of 512 MB, and completes one when the others hang up', async () => {
  const node = await serve(service.database, { NODE_OPTIONS: '--max-old-space-size=512' });
  const responses = await times(100, async () => {
    const [response] = await once(get(`${node.url}/api/v1/rewards?maxCost=5000`, { agent: false }), 'response');
    return response;
  });
  const member = await node.givenMember({ links: [partners[0]] });
  await partners[0].earn(member, 1, {}, node).expect(201);

  expect(responses.filter(({ statusCode }) => ![200, 429, 503].includes(statusCode))).toEqual([]);
  const kept = responses.find(({ statusCode }) => statusCode === 200);
  for (const response of responses) if (response !== kept) response.destroy();
  expect((await json(kept)).data.rewards).toHaveLength(10_000);
  expect((await node.program.stop()).status).toBe(0);
});
