import { INTERFACES } from '../../../src/modules/partners/scopes.js';
import { DAY_MS, HOUR_MS } from '../../../src/platform/clock.js';
import { newEmail } from '../../support/client.js';
import { appOn } from '../../support/path-sets.js';
import { useService } from '../../support/service.js';

const service = useService();

describe.each([
  ['brightspark', '/auth/authorize', '/auth/token', 'openid sparks', HOUR_MS],
  ['spark-account', '/api/oauth/authorize', '/api/oauth/token', 'profile sparks', HOUR_MS],
  ['draft-10', '/oauth2', '/v1/oauth2/grant', undefined, DAY_MS],
  ['integrations', '/v1/authorize', '/v1/access_token', 'spark:all', 14 * DAY_MS],
  ['spark-platform', '/openid/authorize', '/openid/token', 'openid sparks', DAY_MS],
])('%s', (name, path, tokenPath, scope, lifetimeMs) => {
  let partner, member, app;

  beforeEach(async () => {
    [partner, member] = [await service.givenPartner(), await service.givenMember({ balance: 10 })];
    app = appOn(service, partner, path, tokenPath);
  });

  it('authorizes, exchanges, calls, expires, refreshes and revokes', async () => {
    const { code, state } = await app.authorize(member, { scope, state: 'a b&c', nonce: 'n' });
    const first = service.using((await app.exchange(code).expect(200)).body);
    expect([state, first.expires_in * 1000, first.token_type]).toEqual(['a b&c', lifetimeMs, 'Bearer']);
    service.clock.advance(lifetimeMs - 1);
    await first.spend(3).expect(200);
    service.clock.advance(1);
    await first.balance().expect(401);

    const form = { grant_type: 'refresh_token', refresh_token: first.refresh_token };
    const second = service.using((await partner.post(tokenPath, form).expect(200)).body);
    expect([(await second.balance()).body.data.sparksBalance, second.expires_in * 1000]).toEqual([7, lifetimeMs]);
    expect((await app.refresh(first.refresh_token)).status).toBe(name === 'integrations' ? 200 : 400);

    await partner.post('/openid/revoke', { token: second.refresh_token }).expect(200, {});
    await second.balance().expect(401);
    expect((await app.refresh(second.refresh_token)).body.error).toBe('invalid_grant');
  });

  it("is closed to a partner whose interfaces leave it out, without using up the partner's code", async () => {
    const { code } = await app.authorize(member, { scope });
    const opening = name === 'brightspark' ? [name, 'spark-platform'] : [name];
    await partner.update({ interfaces: INTERFACES.filter((each) => !opening.includes(each)) });
    expect((await app.authorize(member, { scope })).error).toBe('unauthorized_client');
    expect((await app.exchange(code)).body).toEqual({
      error: 'unauthorized_client',
      error_description: 'this partner may not use these paths',
    });
    await partner.update({ interfaces: [name], accessTokenSeconds: 60 });
    expect((await app.exchange(code)).body.expires_in).toBe(60);
  });

  it('refreshes with the scope of the sign-in, though it has offline_access and others that are not offered', async () => {
    const asked = 'openid profile offline_access address';
    const first = await app.tokensOf(member, { scope: asked });
    const form = { grant_type: 'refresh_token', refresh_token: first.refresh_token, scope: asked };
    expect((await partner.post(tokenPath, form).expect(200)).body.scope).toBe(first.scope);
  });

  it('asks again for consent to an app without a secret on loopback, even just after Allow', async () => {
    const native = await service.givenPartner({
      isPublic: true,
      redirectUris: ['http://127.0.0.1/cb'],
      interfaces: [name],
    });
    const visitor = await service.signedIn(member);
    const pkce = { code_challenge: 'c'.repeat(43), code_challenge_method: 'S256' };
    const params = { path, scope, redirect_uri: 'http://127.0.0.1:9/cb', ...pkce };
    const open = (more) => visitor.open(service.authorizeUrl(native, { ...params, ...more }));
    expect((await service.authorize(native, member.email, params, visitor)).code).toEqual(expect.any(String));
    expect((await open({ prompt: 'none' })).params.error).toBe('consent_required');
    expect((await open({})).text).toContain('It will be able to');
  });

  it('returns a denial, and takes its request by POST', async () => {
    const visitor = await service.signedIn(member);
    const body = new URL(service.authorizeUrl(partner, { scope, state: 's' })).searchParams;
    const consent = await visitor.open(path, { method: 'POST', body });
    expect((await visitor.submit(consent, { decision: 'deny' })).params).toMatchObject({
      error: 'access_denied',
      state: 's',
    });
  });

  it("answers bad input in OAuth's shape, and never redirects to an unregistered address", async () => {
    const answers = await Promise.all([
      service.http('POST', tokenPath).type('json').send('{"grant_type":'),
      service
        .http('POST', tokenPath)
        .send({ client_id: partner.clientId, client_secret: 'wrong', grant_type: 'refresh_token' }),
      partner.post(tokenPath, { grant_type: 'password' }),
      app.exchange('nonsense'),
    ]);
    expect(answers.map(({ body }) => body.error)).toEqual([
      'invalid_request',
      'invalid_client',
      'unsupported_grant_type',
      'invalid_grant',
    ]);
    const page = await service
      .visitor()
      .open(service.authorizeUrl(partner, { path, scope, redirect_uri: 'https://elsewhere.example/' }));
    expect(page.isAway ? page.url.host : page.status).toBe(path === '/oauth2' ? 'shop.example' : 400);
    expect((await service.visitor().open(service.authorizeUrl({ clientId: 'nobody' }, { path }))).status).toBe(400);
  });
});

it.each([
  ['GET', '/auth/userinfo'],
  ['POST', '/auth/userinfo'],
  ['GET', '/api/oauth/userinfo'],
  ['GET', '/v1/my/account'],
])('tells a caller of %s %s with a token in the query to use the header', async (method, path) => {
  const { access_token } = await service.givenTokens(await service.givenPartner(), await service.givenMember());
  const { text } = await service.http(method, path).query({ access_token }).expect(401);
  expect(text).toContain('Authorization: Bearer <token>');
});

it('keeps an app without a secret to the first set', async () => {
  const app = await service.givenPartner({ isPublic: true });
  const params = { path: '/v1/authorize', code_challenge: 'c'.repeat(43), code_challenge_method: 'S256' };
  expect((await service.authorize(app, newEmail(), params)).error).toBe('unauthorized_client');
});

it('goes back only to a path of this site, whatever a request says that it came by', async () => {
  const params = { sparks_path: '//elsewhere.example' };
  expect((await service.authorize(await service.givenPartner(), newEmail(), params)).code).toEqual(expect.any(String));
});
