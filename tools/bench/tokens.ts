import type { Credentials } from './calls.js';
import type { Shop } from './earns.js';
import type { Length } from './options.js';
import { Rounds } from './report.js';
import type { Rig } from './rig.js';
import { SignedInMember, type Tokens } from './signed-in-member.js';
import { luaList, runWrk, type Measure } from './wrk.js';

/** Enough that no token reaches its rate limit, and that a refresh token is always free. */
const SIGNED_IN_MEMBERS = 400;
const SIGN_INS_AT_ONCE = 8;

export const phoneOf = (index: number): string => `+26377${2_000_000 + index}`;

export function membersOf(rig: Rig, shop: Credentials): SignedInMember[] {
  return Array.from({ length: SIGNED_IN_MEMBERS }, (_, index) => new SignedInMember(rig, shop, phoneOf(index)));
}

export async function newTokensFor(members: SignedInMember[]): Promise<Tokens[]> {
  const tokens: Tokens[] = [];
  for (let from = 0; from < members.length; from += SIGN_INS_AT_ONCE) {
    const some = members.slice(from, from + SIGN_INS_AT_ONCE);
    tokens.push(...(await Promise.all(some.map((member) => member.newTokens()))));
  }
  return tokens;
}

/** All that any route pays: Fastify, Nest, the guard and the log. */
export function measureEmptyRoute(rig: Rig, seconds: number): Promise<Measure> {
  return runWrk(rig, 'wrk.path = "/health/live"', seconds);
}

export function measureReads(
  rig: Rig,
  route: 'balance' | 'history',
  tokens: Tokens[],
  seconds: number,
  connections?: number,
): Promise<Measure> {
  const lua = `
    local tokens = ${luaList(tokens.map((each) => each.access_token))}
    local turn = 0
    function request()
      turn = turn + 1
      return wrk.format("GET", "/api/v1/sparks/${route}", { Authorization = "Bearer " .. tokens[turn % #tokens + 1] })
    end`;
  return runWrk(rig, lua, seconds, connections);
}

/** Each refresh token is used once, and its successor joins the queue. They come as from the shop's many servers. */
function measureRefreshes(rig: Rig, shop: Shop, tokens: Tokens[], seconds: number): Promise<Measure> {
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

export async function compareTokenWork(
  rig: Rig,
  shop: Shop,
  members: SignedInMember[],
  { rounds, seconds }: Length,
): Promise<void> {
  const results = new Rounds();
  for (let round = 0; round < rounds; round += 1) {
    const tokens = await newTokensFor(members);
    results.note('Balance read', await measureReads(rig, 'balance', tokens, seconds));
    results.note('Refresh', await measureRefreshes(rig, shop, tokens, seconds));
  }
  results.print('Work', 'A second');
}
