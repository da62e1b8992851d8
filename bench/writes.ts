import { randomHex } from '../src/platform/secrets.js';
import { call } from './calls.js';
import type { Shop } from './earns.js';
import type { Length } from './options.js';
import { cellsOf, printTable } from './report.js';
import { countRows, type Rig } from './rig.js';
import type { SignedInMember, Tokens } from './signed-in-member.js';
import { newTokensFor } from './tokens.js';
import { luaList, runWrk, type Measure } from './wrk.js';

const BATCH_SIZE = 500;

/** Lua for a new random key each time. */
const KEYS = `
  local sent = 0
  local function key()
    sent = sent + 1
    return string.format('%08x-{run}-%010d', math.random(0x7fffffff), sent)
  end`;

/** Keeps the connections busy with a script that may call `key()`, and gives the rate at which `table` grew. */
export async function measureRows(
  rig: Rig,
  table: string,
  lua: string,
  seconds: number,
  connections?: number,
): Promise<Measure> {
  const before = await countRows(rig, table);
  const load = await runWrk(rig, KEYS.replace('{run}', randomHex(8)) + lua, seconds, connections);
  return { ...load, perSecond: ((await countRows(rig, table)) - before) / load.seconds };
}

export function measureBatches(rig: Rig, shop: Shop, seconds: number): Promise<Measure> {
  const lua = `
    local members = ${luaList(shop.memberIds)}
    local headers = { Authorization = "${shop.authorization}", ["Content-Type"] = "application/json" }
    function request()
      local earns = {}
      for index = 1, ${BATCH_SIZE} do
        earns[index] = string.format('{"userId":"%s","eventType":"purchase","amount":10,"idempotencyKey":"%s"}', members[math.random(#members)], key())
      end
      return wrk.format("POST", "/api/v1/sparks/earn/batch", headers, '{"earns":[' .. table.concat(earns, ',') .. ']}')
    end`;
  return measureRows(rig, 'entries', lua, seconds, 3);
}

/** Holds last a second, so that no member comes near the limit on open ones. */
export function measureAsMembers(
  rig: Rig,
  route: 'spend' | 'holds',
  tokens: Tokens[],
  seconds: number,
): Promise<Measure> {
  const lua = `
    local tokens = ${luaList(tokens.map((each) => each.access_token))}
    function request()
      local body = string.format('{"amount":1,"reason":"Airtime","expiresInSeconds":1,"idempotencyKey":"%s"}', key())
      local headers = { Authorization = "Bearer " .. tokens[sent % #tokens + 1], ["Content-Type"] = "application/json" }
      return wrk.format("POST", "/api/v1/sparks/${route}", headers, body)
    end`;
  return measureRows(rig, route === 'spend' ? 'entries' : 'holds', lua, seconds);
}

export async function compareWrites(
  rig: Rig,
  shop: Shop,
  members: SignedInMember[],
  { rounds, seconds }: Length,
): Promise<void> {
  for (const { phone } of members)
    await call(rig, shop.authorization, 'POST', '/sparks/earn', { phone, eventType: 'welcome', amount: 1e6 });
  const work = { [`Earns in batches of ${BATCH_SIZE}`]: [], Spends: [], Holds: [] } as Record<string, Measure[]>;
  const [batches = [], spends = [], holds = []] = Object.values(work);
  for (let round = 0; round < rounds; round += 1) {
    const tokens = await newTokensFor(members);
    batches.push(await measureBatches(rig, shop, seconds));
    spends.push(await measureAsMembers(rig, 'spend', tokens, seconds));
    holds.push(await measureAsMembers(rig, 'holds', tokens, seconds));
  }
  printTable(
    ['Work', 'A second', 'p50', 'p99'],
    Object.entries(work).map(([name, measures]) => [name, ...cellsOf(measures)]),
  );
}
