import { Controller, Get, Module } from '@nestjs/common';
import { HOUR_MS } from '../../src/platform/clock.js';
import { basic, times } from '../support/client.js';
import { useService } from '../support/service.js';

@Controller('api/v1/forgotten')
class ForgottenController {
  @Get()
  secret() {
    return { secret: true };
  }
}

@Module({ controllers: [ForgottenController] })
class ForgottenModule {}

const service = useService({ modules: [ForgottenModule] });
let partner, member, tokens;

beforeEach(async () => {
  await service.emptyRedis();
  partner = await service.givenPartner();
  member = await service.givenMember({ links: [partner], balance: 10 });
  tokens = await service.givenTokens(partner, member);
});

const verdict = ({ status, body }) => [status, body.code];
const earnAs = (authorization, body = { userId: member.id, eventType: 'purchase', amount: 1 }) =>
  service.api('POST', '/sparks/earn', authorization, body);

it('closes a route that has no access rule', async () => {
  expect(verdict(await service.api('GET', '/forgotten', `Bearer ${service.operatorKey}`))).toEqual([
    403,
    'not_allowed',
  ]);
});

it('gives each of many simultaneous callers its own identity', async () => {
  const partners = await times(5, () => service.givenPartner());
  const members = await times(5, (index) => service.givenMember({ links: partners, balance: 100 + index }));
  const sessions = await times(5, (index) => service.givenTokens(partners[index], members[index]));
  const [earns, balances] = await Promise.all([
    times(50, (index) => (index % 2 ? partners[index % 5].earn(member, 1) : earnAs(basic(partner.clientId, 'wrong')))),
    times(50, (index) => sessions[index % 5].balance()),
  ]);
  earns.forEach((answer, index) => expect(answer.body.code).toBe(index % 2 ? 'not_linked' : 'invalid_client'));
  balances.forEach((answer, index) => expect(answer.body.data.sparksBalance).toBe(100 + (index % 5)));
});

describe("a partner's route", () => {
  it.each([
    ['no header', () => undefined],
    ['a wrong secret', () => basic(partner.clientId, 'wrong')],
    ['an empty secret', () => basic(partner.clientId, '')],
    ['the secret with more after a colon', () => basic(partner.clientId, `${partner.clientSecret}:more`)],
    ['an unknown ID', () => basic('nobody', partner.clientSecret)],
    ['an ID with NUL', () => basic('a\0b', 'secret')],
    ['another scheme', () => `Not${partner.authorization}`],
    ['bad Base64', () => 'Basic !!!'],
    ["a member's token", () => tokens.authorization],
    ['the operator key', () => `Bearer ${service.operatorKey}`],
  ])('refuses %s', async (_, header) => {
    const answer = await earnAs(header());
    expect(verdict(answer)).toEqual([401, 'invalid_client']);
    expect(answer.headers['www-authenticate']).toBe('Basic realm="BrightSpark"');
  });

  it('refuses an app that has no secret', async () => {
    const app = await service.givenPartner({ isPublic: true });
    expect(verdict(await earnAs(basic(app.clientId, 'null')))).toEqual([401, 'invalid_client']);
  });

  it('shuts out a partner and its tokens at once on every node, until it is active again', async () => {
    const other = await service.another();
    const statuses = async () => [
      (await partner.earn(member, 1, {}, other)).status,
      (await tokens.balance(other)).status,
    ];
    expect(await statuses()).toEqual([201, 200]);
    await partner.update({ isActive: false });
    expect(await statuses()).toEqual([401, 401]);
    await partner.update({ isActive: true });
    expect(await statuses()).toEqual([201, 200]);
  });
});

describe("a member's route", () => {
  it.each([
    ['no header', () => undefined],
    ['an unknown token', () => 'Bearer nonsense'],
    ['a refresh token', () => `Bearer ${tokens.refresh_token}`],
    ['an ID token', () => `Bearer ${tokens.id_token}`],
    ["the partner's secret", () => partner.authorization],
    ['the operator key', () => `Bearer ${service.operatorKey}`],
  ])('refuses %s', async (_, header) => {
    const answer = await service.api('GET', '/sparks/balance', header());
    expect(verdict(answer)).toEqual([401, 'invalid_token']);
    expect(answer.headers['www-authenticate']).toMatch(/^Bearer /);
  });

  it('refuses a token in the query or the body', async () => {
    const { access_token } = tokens;
    await service.api('GET', `/sparks/balance?access_token=${access_token}`, undefined).expect(401);
    await service.api('POST', '/sparks/spend', undefined, { access_token, amount: 1, reason: 'x' }).expect(401);
  });

  it('refuses a token from the end of its hour', async () => {
    service.clock.advance(HOUR_MS - 2000);
    await tokens.balance().expect(200);
    service.clock.advance(2000);
    expect((await tokens.balance()).body).toMatchObject({
      code: 'invalid_token',
      error: expect.stringMatching(/expired/),
    });
  });

  it.each([
    ['openid', [403, 403, 403]],
    ['openid sparks:history', [403, 403, 200]],
    ['openid sparks', [200, 200, 200]],
  ])('opens spend, balance and history by the scope %s', async (scope, statuses) => {
    const limited = await service.givenTokens(partner, member, scope);
    const answers = [await limited.spend(1), await limited.balance(), await limited.history()];
    expect(answers.map(verdict)).toEqual(
      statuses.map((status) => [status, status === 403 ? 'insufficient_scope' : undefined]),
    );
  });

  it('takes away a scope that the partner has lost', async () => {
    await partner.update({ scopes: ['openid', 'profile'] });
    expect(verdict(await tokens.spend(1))).toEqual([403, 'insufficient_scope']);
  });
});

it("refuses every operator route to nobody, a partner and a member's token", async () => {
  const [shop, person] = [`/partners/${partner.clientId}`, `/members/${member.id}`];
  const write = { userId: member.id, type: 'BONUS', amount: 1, reason: 'x', idempotencyKey: 'k' };
  const body = { ...write, name: 'x', redirectUris: [], email: 'x@members.example' };
  const routes = [
    ...['/partners', shop, '/members?identifier=0771234567', person, `${person}/history`].map((path) => ['GET', path]),
    ...['/programme', '/ledger/verify'].map((path) => ['GET', path]),
    ...['/partners', `${shop}/budget`, `${shop}/secret`, '/members', '/adjustments'].map((path) => ['POST', path]),
    ...[shop, person, '/programme'].map((path) => ['PATCH', path]),
    ['DELETE', `${person}/password`],
    ...['PUT', 'DELETE'].map((method) => [method, `${person}/links/${partner.clientId}`]),
  ];
  for (const [method, path] of routes) {
    const as = async (header) =>
      verdict(await service.api(method, `/admin${path}`, header, method === 'GET' ? undefined : body));
    expect([await as(undefined), await as(partner.authorization), await as(tokens.authorization)]).toEqual([
      [401, 'invalid_token'],
      [401, 'invalid_token'],
      [403, 'insufficient_scope'],
    ]);
  }
});

it('lets errors win in the order 401, 429, 413, 400, 403, 404', async () => {
  const shop = await service.givenPartner({ requestsPerSecond: 5, canEarn: false });
  const huge = { reason: 'x'.repeat(70_000) };
  const codes = [
    (await earnAs(basic(shop.clientId, 'wrong'), huge)).body.code,
    (await earnAs(shop.authorization, huge)).body.code,
    (await shop.earn({ id: 'nobody' }, 0)).body.code,
    (await shop.earn({ id: 'nobody' }, 1, { occurredAt: '2001-01-01T00:00:00Z' })).body.code,
    (await shop.earn({ id: 'nobody' }, 1)).body.code,
  ];
  await shop.update({ canEarn: true });
  codes.push((await shop.earn({ id: 'nobody' }, 1)).body.code, (await earnAs(shop.authorization, huge)).body.code);
  expect(codes).toEqual([
    'invalid_client',
    'too_large',
    'invalid_request',
    'invalid_request',
    'not_allowed',
    'not_found',
    'rate_limited',
  ]);
});

it('refuses a caller without credentials with 401, though its body is bad', async () => {
  expect(verdict(await service.admin('PATCH', '/programme', { name: 1 }))).toEqual([400, 'invalid_request']);
  expect(verdict(await service.api('PATCH', '/admin/programme', undefined, { name: 1 }))).toEqual([
    401,
    'invalid_token',
  ]);
});

it('lets 429, 413 and 400 win over a 403 from the guard itself', async () => {
  const patch = async (body) => (await service.api('PATCH', '/admin/programme', tokens.authorization, body)).body.code;
  const huge = { name: 'x'.repeat(70_000) };
  expect([await patch(huge), await patch({ name: 1 }), await patch({ name: 'Good' })]).toEqual([
    'too_large',
    'invalid_request',
    'insufficient_scope',
  ]);
  for (let round = 0; round < 6; round += 1) await times(100, () => patch({}));
  expect(await patch(huge)).toBe('rate_limited');
});

it("sends CORS headers with the refusals of a member's route, and not with a partner's", async () => {
  const reader = await service.givenTokens(partner, member, 'openid');
  const calls = [
    service.api('GET', '/sparks/balance', 'Bearer nonsense'),
    tokens.history({ page: 'x' }),
    reader.balance(),
    service.api('POST', '/sparks/holds', 'Bearer nonsense', {}),
    service.api('POST', '/sparks/holds', basic('nobody', 'wrong'), {}),
  ];
  const answers = await Promise.all(calls.map((call) => call.set('Origin', 'https://shop.example')));
  expect(answers.map(({ status, headers }) => [status, headers['access-control-allow-origin']])).toEqual([
    [401, '*'],
    [400, '*'],
    [403, '*'],
    [401, '*'],
    [401, undefined],
  ]);
});

it("shows the programme's brand on a page that the guard refuses", async () => {
  await service.admin('PATCH', '/programme', { name: 'Msasa Rewards' }).expect(200);
  const page = await (await service.signedIn(member)).open('/admin');
  expect([page.status, page.html]).toEqual([403, expect.stringContaining('Msasa Rewards')]);
});
