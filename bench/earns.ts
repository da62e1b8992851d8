import { randomHex } from '../src/platform/secrets.js';
import { callAsOperator, enrolPartner, type Credentials } from './calls.js';
import { countRows, type Rig } from './rig.js';
import { luaList, runWrk, type Measure } from './wrk.js';

export const MEMBERS = 2000;
export const CALLBACK = 'https://shop.example/callback';

export interface Shop extends Credentials {
  memberIds: string[];
}

/** Every cap and the rate limit are on, and so are counted and checked, but are too high to be reached. */
export async function openShop(rig: Rig): Promise<Shop> {
  const caps = { dailyCap: 1e9, monthlyCap: 1e10 };
  await callAsOperator(rig, 'PATCH', '/programme', caps);
  const shop = { name: 'Busy Shop', redirectUris: [CALLBACK], budget: 1e12, ...caps };
  const partner = await enrolPartner(rig, { ...shop, requestsPerSecond: 1_000_000 });
  const memberIds: string[] = [];
  for (let index = 0; index < MEMBERS; index += 1) {
    const body = { email: `member${index}@shop.example`, links: [partner.clientId] };
    memberIds.push((await callAsOperator<{ member: { id: string } }>(rig, 'POST', '/members', body)).member.id);
  }
  return { ...partner, memberIds };
}

/** The rate is that of entries committed, not of answers. Keys are random, as a client's UUIDs would be. */
export async function measureEarns(rig: Rig, shop: Shop, seconds: number): Promise<Measure> {
  const lua = `
    local members = ${luaList(shop.memberIds)}
    local headers = { Authorization = "${shop.authorization}", ["Content-Type"] = "application/json" }
    local sent = 0
    function request()
      sent = sent + 1
      return wrk.format("POST", "/api/v1/sparks/earn", headers, string.format(
        '{"userId":"%s","eventType":"purchase","amount":10,"idempotencyKey":"%08x-${randomHex(8)}-%010d"}',
        members[math.random(#members)], math.random(0x7fffffff), sent))
    end`;
  const before = await countRows(rig, 'entries');
  const load = await runWrk(rig, lua, seconds);
  return { ...load, perSecond: ((await countRows(rig, 'entries')) - before) / load.seconds };
}
