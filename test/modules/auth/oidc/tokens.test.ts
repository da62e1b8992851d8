import { DataSource } from 'typeorm';
import { DAY_MS, HOUR_MS, SECOND_MS } from '../../../../src/platform/clock.js';
import { Jobs } from '../../../../src/platform/jobs/jobs.service.js';
import { newEmail, statusesOf, times } from '../../../support/client.js';
import { until } from '../../../support/database.js';
import { relayTo } from '../../../support/relay.js';
import { useService } from '../../../support/service.js';

const service = useService();
let partner, member, visitor, tokens;

beforeEach(async () => {
  [partner, member, visitor] = [await service.givenPartner(), await service.givenMember(), service.visitor()];
  tokens = await service.givenTokens(partner, member, 'openid email sparks', visitor);
});

const renew = async (from, more = {}) =>
  service.using((await service.refresh(partner, from.refresh_token, more).expect(200)).body);
const errorOfRefresh = async (from) => (await service.refresh(partner, from.refresh_token)).body.error;
const introspect = async (token, by = partner) => (await by.post('/auth/introspect', { token }).expect(200)).body;

describe('a refresh token', () => {
  it('gives new tokens of all three kinds', async () => {
    const renewed = await renew(tokens);
    expect(renewed).toMatchObject({ expires_in: 3600, scope: 'openid email sparks', id_token: expect.any(String) });
    expect(new Set([tokens, renewed].flatMap((each) => [each.access_token, each.refresh_token])).size).toBe(4);
    await renewed.balance().expect(200);
  });

  it('just fails when it comes again within ten seconds', async () => {
    const renewed = await renew(tokens);
    service.clock.advance(10 * SECOND_MS);
    expect(await errorOfRefresh(tokens)).toBe('invalid_grant');
    await renewed.balance().expect(200);
    await renew(renewed);
  });

  it("revokes its successors when it comes again later, but not the member's other sign-in, nor the link", async () => {
    const elsewhere = await service.givenTokens(partner, member, 'openid sparks', visitor);
    const latest = await renew(await renew(tokens));
    service.clock.advance(10 * SECOND_MS + 1);
    expect([await errorOfRefresh(tokens), await errorOfRefresh(latest)]).toEqual(['invalid_grant', 'invalid_grant']);
    await latest.balance().expect(401);
    await elsewhere.balance().expect(200);
    await partner.earn(member, 1).expect(201);
  });

  it('is won by exactly one of several at once, whose tokens go on working', async () => {
    for (let round = 0; round < 10; round += 1) {
      const answers = await times(4, () => service.refresh(partner, tokens.refresh_token));
      expect(statusesOf(answers)).toEqual([200, 400, 400, 400]);
      tokens = service.using(answers.find((answer) => answer.status === 200).body);
      await tokens.balance().expect(200);
    }
  });

  it('outlives signing out, and fifteen days', async () => {
    await visitor.submit(await visitor.open('/auth/logout'), { logout: 'yes' });
    await tokens.balance().expect(200);
    const renewed = await renew(tokens);
    service.clock.advance(15 * DAY_MS);
    await (await renew(renewed)).balance().expect(200);
  });

  it('lasts ninety days from each renewal, for as long as it is renewed', async () => {
    for (let count = 0; count < 6; count += 1) {
      service.clock.advance(89 * DAY_MS);
      await service.get(Jobs).purge();
      tokens = await renew(tokens);
    }
    service.clock.advance(90 * DAY_MS);
    expect(await errorOfRefresh(tokens)).toBe('invalid_grant');
  });

  it('can narrow its scopes for one access token, and never widen them', async () => {
    expect((await service.refresh(partner, tokens.refresh_token, { scope: 'openid phone' })).body.error).toBe(
      'invalid_scope',
    );
    expect((await service.refresh(partner, tokens.refresh_token, { scope: 'opnid' })).body.error).toBe('invalid_scope');
    const narrow = await renew(tokens, { scope: 'openid offline_access' });
    await narrow.balance().expect(403);
    await (await renew(narrow)).balance().expect(200);
  });

  it('is of no use to another partner, nor harmed by it', async () => {
    expect((await service.refresh(await service.givenPartner(), tokens.refresh_token)).body.error).toBe(
      'invalid_grant',
    );
    await renew(tokens);
  });
});

it("gives an access token its partner's own lifetime", async () => {
  await partner.update({ accessTokenSeconds: 120 });
  const short = await renew(tokens);
  service.clock.advance(120 * SECOND_MS);
  expect([short.expires_in, (await short.balance()).status, (await short.userinfo()).status]).toEqual([120, 401, 401]);
});

describe('revoking', () => {
  it.each(['access_token', 'refresh_token', 'nothing'])('answers 200 with {} for %s', async (kind) => {
    const answer = await partner.post('/auth/revoke', { token: tokens[kind] ?? 'unknown' });
    expect([answer.status, answer.type, answer.text]).toEqual([200, 'application/json', '{}']);
  });

  it('a refresh token ends its access tokens at once on every node, and leaves the link', async () => {
    const other = await service.another();
    const renewed = await renew(tokens);
    await renewed.balance(other).expect(200);
    await partner.post('/auth/revoke', { token: renewed.refresh_token, token_type_hint: 'access_token' });
    expect(statusesOf([await renewed.balance(other), await tokens.balance(other), await renewed.userinfo()])).toEqual([
      401, 401, 401,
    ]);
    expect(await errorOfRefresh(renewed)).toBe('invalid_grant');
    await partner.earn(member, 1).expect(201);
  });

  it('a refresh token that has just been used ends its successor', async () => {
    const renewed = await renew(tokens);
    await partner.post('/auth/revoke', { token: tokens.refresh_token });
    await renewed.balance().expect(401);
  });

  it('an access token ends only that', async () => {
    await partner.post('/auth/revoke', { token: tokens.access_token });
    await tokens.balance().expect(401);
    await (await renew(tokens)).balance().expect(200);
  });

  it("another partner's token does nothing", async () => {
    await (await service.givenPartner()).post('/auth/revoke', { token: tokens.refresh_token }).expect(200);
    await tokens.balance().expect(200);
  });
});

describe('introspection', () => {
  it('describes a live token to its own partner alone', async () => {
    const described = { active: true, sub: member.id, client_id: partner.clientId, scope: 'openid email sparks' };
    expect(await introspect(tokens.access_token)).toMatchObject({ ...described, token_type: 'Bearer' });
    expect(await introspect(tokens.refresh_token)).toMatchObject(described);
    expect(await introspect(tokens.access_token, await service.givenPartner())).toEqual({ active: false });
    await service
      .http('POST', '/auth/introspect')
      .auth(partner.clientId, 'wrong')
      .type('form')
      .send({ token: 'x' })
      .expect(401);
  });

  it('calls a used or expired token inactive', async () => {
    await renew(tokens);
    service.clock.advance(HOUR_MS);
    expect([await introspect(tokens.refresh_token), await introspect(tokens.access_token)]).toEqual([
      { active: false },
      { active: false },
    ]);
  });
});

it.each([
  ['no Accept header', {}, 'grant_type=nonsense', 400, 'unsupported_grant_type'],
  ["a browser's Accept header", { accept: 'text/html' }, 'grant_type=refresh_token', 400, 'invalid_request'],
  [
    'a wrong secret',
    { authorization: `Basic ${btoa('nobody:wrong')}` },
    'grant_type=refresh_token',
    401,
    'invalid_client',
  ],
  ['broken JSON', { 'content-type': 'application/json' }, '{', 400, 'invalid_request'],
  ['a list in JSON', { 'content-type': 'application/json' }, '{"code":["a"]}', 400, 'invalid_request'],
  ['plain text', { 'content-type': 'text/plain' }, 'hello', 400, 'invalid_request'],
  ['a body too large', {}, 'x'.repeat(70_000), 413, 'invalid_request'],
])("fails a token request with %s in the RFC's JSON", async (_, headers, body, status, error) => {
  const answer = await partner.post('/auth/token', body).set(headers);
  expect([answer.status, answer.body]).toEqual([status, { error, error_description: expect.any(String) }]);
});

it('reads a balance in two round trips to the database', async () => {
  const relay = await relayTo(service.database.url);
  const node = await service.another({ env: { DATABASE_URL: relay.url } });
  await node.get(Jobs).beforeApplicationShutdown();
  // The first read opens the connections.
  await tokens.balance(node).expect(200);
  const before = relay.requests;
  await tokens.balance(node).expect(200);
  expect(relay.requests - before).toBe(2);
  await node.stop();
  await relay.close();
});

it('compiles no query, however costly the planner takes it to be', async () => {
  expect(await service.get(DataSource).query('SHOW jit')).toEqual([{ jit: 'off' }]);
});

it('purges what has expired, and nothing that is live', async () => {
  const count = async (table) => (await service.database.query(`SELECT FROM ${table}`)).length;
  const counts = () => Promise.all(['oauth_tokens', 'oauth_grants', 'sessions', 'sign_in_codes'].map(count));
  service.clock.advance(1000 * DAY_MS);
  await service.givenTokens(partner, member);
  await service.get(Jobs).purge();
  expect(await counts()).toEqual([3, 1, 1, 1]);
  service.clock.advance(15 * DAY_MS);
  await service.get(Jobs).purge();
  expect(await counts()).toEqual([1, 1, 0, 0]);
  service.clock.advance(77 * DAY_MS);
  await service.database.query(`SELECT graphile_worker.add_job('purge')`);
  await until(async () => (await counts()).every((rows) => rows === 0));
});

describe('after an operator changes the partner', () => {
  let shop, held;

  beforeEach(async () => {
    shop = await service.givenPartner();
    held = await service.givenTokens(shop, await service.givenMember());
  });

  it('it can still revoke its tokens with no redirect URI left', async () => {
    await shop.update({ redirectUris: [] });
    await shop.post('/auth/revoke', { token: held.refresh_token }).expect(200);
    await held.balance().expect(401);
  });

  it('introspection leaves out a scope that was taken away', async () => {
    await shop.update({ scopes: ['openid'] });
    expect((await shop.post('/auth/introspect', { token: held.access_token })).body).toMatchObject({
      active: true,
      scope: 'openid',
    });
  });
});

it("answers in OAuth's shape to a GET, and to a request with no client authentication", async () => {
  const answers = [
    await service.http('GET', '/auth/token'),
    await service.http('POST', '/auth/token').type('form').send({ grant_type: 'refresh_token', refresh_token: 'x' }),
  ];
  expect(answers.map(({ status, body }) => [status, body.error])).toEqual([
    [400, 'invalid_request'],
    [401, 'invalid_client'],
  ]);
});

it('limits wrong tokens at userinfo too', async () => {
  service.clock.advance(1000 * DAY_MS);
  const answers = await times(61, (index) =>
    service.http('GET', '/auth/userinfo').set('Authorization', `Bearer wrong${index}`),
  );
  expect(statusesOf(answers).slice(-2)).toEqual([401, 429]);
});

it('lets a query of just under 5,000 characters all the way through', async () => {
  const shop = await service.givenPartner();
  const state = 's'.repeat(4999 - new URL(service.authorizeUrl(shop, { state: '' })).search.length);
  expect(await service.authorize(shop, newEmail(), { state })).toMatchObject({ code: expect.any(String), state });
});
