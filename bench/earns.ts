import { callAsOperator, enrolPartner, type Credentials } from './calls.js';
import type { Rig } from './rig.js';
import { measureRows } from './writes.js';
import { luaList, type Measure } from './wrk.js';

export const MEMBERS = 2000;
export const CALLBACK = 'https://shop.example/callback';

export interface Shop extends Credentials {
  memberIds: string[];
}

/** Every cap and the rate limit are on, and so are counted and checked, but are too high to be reached. */
export async function openShop(rig: Rig, sharedMemberIds?: string[]): Promise<Shop> {
  const caps = { dailyCap: 1e9, monthlyCap: 1e10 };
  await callAsOperator(rig, 'PATCH', '/programme', caps);
  const shop = { name: 'Busy Shop', redirectUris: [CALLBACK], budget: 1e12, ...caps };
  const partner = await enrolPartner(rig, { ...shop, requestsPerSecond: 1_000_000 });
  for (const id of sharedMemberIds ?? []) await callAsOperator(rig, 'PUT', `/members/${id}/links/${partner.clientId}`);
  if (sharedMemberIds) return { ...partner, memberIds: sharedMemberIds };
  const memberIds: string[] = [];
  for (let index = 0; index < MEMBERS; index += 1) {
    const body = { email: `member${index}@shop.example`, links: [partner.clientId] };
    memberIds.push((await callAsOperator<{ member: { id: string } }>(rig, 'POST', '/members', body)).member.id);
  }
  return { ...partner, memberIds };
}

/** The rate is that of entries committed, not of answers. Keys are random, as a client's UUIDs would be. */
export function measureEarns(rig: Rig, shop: Shop, seconds: number): Promise<Measure> {
  const lua = `
    local members = ${luaList(shop.memberIds)}
    local headers = { Authorization = "${shop.authorization}", ["Content-Type"] = "application/json" }
    function request()
      return wrk.format("POST", "/api/v1/sparks/earn", headers, string.format(
        '{"userId":"%s","eventType":"purchase","amount":10,"idempotencyKey":"%s"}', members[math.random(#members)], key()))
    end`;
  return measureRows(rig, 'entries', lua, seconds);
}
