import { callAsOperator, enrolPartner, type Credentials } from './calls.js';
import type { Rig } from './rig.js';
import { luaList, measureRows, type Measure } from './wrk.js';

export const MEMBERS = 2000;
export const CALLBACK = 'https://shop.example/callback';

export interface Shop extends Credentials {
  memberIds: string[];
}

/** Every cap and the rate limit are on, and so are counted and checked, but are too high to be reached. */
export async function enrolShop(rig: Rig): Promise<Credentials> {
  const caps = { dailyCap: 1e9, monthlyCap: 1e10 };
  await callAsOperator(rig, 'PATCH', '/programme', caps);
  return enrolPartner(rig, {
    name: 'Busy Shop',
    redirectUris: [CALLBACK],
    budget: 1e12,
    ...caps,
    requestsPerSecond: 1_000_000,
  });
}

/** Another partner with the same members. */
export async function openNeighbour(rig: Rig, { memberIds }: Shop): Promise<Shop> {
  const partner = await enrolShop(rig);
  await rig.database.query(
    `INSERT INTO links (member_id, partner_id, scopes, created_at)
     SELECT unnest($1::uuid[]), id, '{}', now() FROM partners WHERE client_id = $2`,
    [memberIds, partner.clientId],
  );
  return { ...partner, memberIds };
}

export async function openShop(rig: Rig): Promise<Shop> {
  const partner = await enrolShop(rig);
  const memberIds: string[] = [];
  for (let index = 0; index < MEMBERS; index += 1) {
    const body = { email: `member${index}@shop.example`, links: [partner.clientId] };
    memberIds.push((await callAsOperator<{ member: { id: string } }>(rig, 'POST', '/members', body)).member.id);
  }
  return { ...partner, memberIds };
}

/** Lua for `member()`, which picks one of these at random. */
export const anyOf = (memberIds: string[]): string => `
  local members = ${luaList(memberIds)}
  local function member() return members[math.random(#members)] end`;

/** Lua for `earnBody()`, and for `earn()` at any of the shops, given `member()`. Keys are random, as UUIDs would be. */
export const earnsAt = (shops: Credentials[]): string => `
  local shops = ${luaList(shops.map((shop) => shop.authorization))}
  local function earnBody()
    return string.format('{"userId":"%s","eventType":"purchase","amount":10,"idempotencyKey":"%s"}', member(), key())
  end
  local function post(path, body)
    local headers = { Authorization = shops[math.random(#shops)], ["Content-Type"] = "application/json" }
    return wrk.format("POST", "/api/v1/sparks/" .. path, headers, body)
  end
  local function earn() return post("earn", earnBody()) end`;

/** The rate is that of entries committed, not of answers. */
export function measureEarns(
  rig: Rig,
  shop: Shop,
  seconds: number,
  {
    shops = [shop],
    members = anyOf(shop.memberIds),
    connections,
  }: { shops?: Credentials[]; members?: string; connections?: number } = {},
): Promise<Measure> {
  return measureRows(rig, 'entries', `${members}${earnsAt(shops)}\nrequest = earn`, seconds, connections);
}

export const BATCH_SIZE = 500;

/** One partner's batches come on three connections, and those of several on one connection for each. */
export function measureBatches(rig: Rig, shop: Shop, seconds: number, shops = [shop]): Promise<Measure> {
  const lua = `${anyOf(shop.memberIds)}${earnsAt(shops)}
    function request()
      local earns = {}
      for index = 1, ${BATCH_SIZE} do earns[index] = earnBody() end
      return post("earn/batch", '{"earns":[' .. table.concat(earns, ',') .. ']}')
    end`;
  return measureRows(rig, 'entries', lua, seconds, Math.max(3, shops.length));
}
