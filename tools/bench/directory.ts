import { call, enrolPartner } from './calls.js';
import type { Length } from './options.js';
import { median, printTable } from './report.js';
import type { Rig } from './rig.js';
import { runWrk } from './wrk.js';

const LISTINGS_PER_PARTNER = 1000;
const PARTNER_COUNTS = [1, 10];

/** `%d` is a random page, category or item. */
const PAGES = {
  'A page of 20': '/api/v1/rewards?page=%d',
  'One category, cross-platform': '/api/v1/rewards?page=1&cross_platform=true&category=Aisle+%d',
  'A search': '/api/v1/rewards?page=1&q=size+%d',
  'The web page': '/rewards?page=%d',
};

async function addLister(rig: Rig): Promise<void> {
  const { authorization } = await enrolPartner(rig, { name: 'Lister', redirectUris: [], requestsPerSecond: 0 });
  for (let item = 1; item <= LISTINGS_PER_PARTNER; item += 1) {
    await call(rig, authorization, 'POST', '/rewards', {
      name: `A bag of groceries, size ${item}`,
      description: 'Mealie meal, cooking oil, sugar and salt: all that a family needs, ready to collect at any branch.',
      category: `Aisle ${(item % 20) + 1}`,
      costSparks: item,
      redeemUrl: `https://shop.example/redeem/${item}`,
      isCrossPlatform: true,
    });
  }
}

/** One request at a time, from many addresses, so that the time is the page's own and no rate limit is reached. */
async function medianMs(rig: Rig, path: string, { rounds, seconds }: Length): Promise<number> {
  const lua = `
    function request()
      local address = "198.18." .. math.random(250) .. "." .. math.random(250)
      return wrk.format("GET", string.format("${path}", math.random(20)), { ["X-Forwarded-For"] = address })
    end`;
  await runWrk(rig, lua, 2, 1);
  const times: number[] = [];
  for (let round = 0; round < rounds; round += 1) times.push((await runWrk(rig, lua, Math.ceil(seconds / 5), 1)).p50Ms);
  return median(times);
}

export async function compareDirectorySizes(rig: Rig, length: Length): Promise<void> {
  const rows = Object.entries(PAGES).map(([name, path]) => ({ name, path, times: [] as number[] }));
  let partners = 0;
  for (const wanted of PARTNER_COUNTS) {
    for (; partners < wanted; partners += 1) await addLister(rig);
    for (const { path, times } of rows) times.push(await medianMs(rig, path, length));
  }
  printTable(
    ['Request', '1,000 listings', '10,000 listings', 'Ratio'],
    rows.map(({ name, times: [few = NaN, many = NaN] }) => [
      name,
      `${few.toFixed(2)} ms`,
      `${many.toFixed(2)} ms`,
      (many / few).toFixed(1),
    ]),
  );
}
