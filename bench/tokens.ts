import type { Shop } from './earns.js';
import type { Rig } from './rig.js';
import { SignedInMember, type Tokens } from './signed-in-member.js';
import { luaList, runWrk, type Measure } from './wrk.js';

/** Enough that no token reaches its rate limit, and that a refresh token is always free. */
export const SIGNED_IN_MEMBERS = 400;

export function membersOf(rig: Rig, shop: Shop): SignedInMember[] {
  const phoneOf = (index: number): string => `+26377${2_000_000 + index}`;
  return Array.from({ length: SIGNED_IN_MEMBERS }, (_, index) => new SignedInMember(rig, shop, phoneOf(index)));
}

export async function newTokensFor(members: SignedInMember[]): Promise<Tokens[]> {
  const tokens: Tokens[] = [];
  for (const member of members) tokens.push(await member.newTokens());
  return tokens;
}

/** All that any route pays: Fastify, Nest, the guard and the log. */
export function measureEmptyRoute(rig: Rig, seconds: number): Promise<Measure> {
  return runWrk(rig, 'wrk.path = "/health/live"', seconds);
}

export function measureBalances(rig: Rig, tokens: Tokens[], seconds: number): Promise<Measure> {
  const lua = `
    local tokens = ${luaList(tokens.map((each) => each.access_token))}
    local sent = 0
    function request()
      sent = sent + 1
      return wrk.format("GET", "/api/v1/sparks/balance", { Authorization = "Bearer " .. tokens[sent % #tokens + 1] })
    end`;
  return runWrk(rig, lua, seconds);
}

/** Each refresh token is used once, and its successor joins the queue. They come as from the shop's many servers. */
export function measureRefreshes(rig: Rig, shop: Shop, tokens: Tokens[], seconds: number): Promise<Measure> {
  const lua = `
    local tokens = ${luaList(tokens.map((each) => each.refresh_token))}
    local headers = { Authorization = "${shop.authorization}", ["Content-Type"] = "application/x-www-form-urlencoded" }
    function request()
      headers["X-Forwarded-For"] = "192.0.2." .. math.random(250)
      return wrk.format("POST", "/auth/token", headers, "grant_type=refresh_token&refresh_token=" .. table.remove(tokens, 1))
    end
    function response(_, _, body)
      table.insert(tokens, body:match('"refresh_token":"([^"]+)"'))
    end`;
  return runWrk(rig, lua, seconds);
}
