import * as openid from 'openid-client';
import { MINUTE_MS } from '../../../../src/platform/clock.js';
import { CALLBACK, newEmail, newPhone, statusesOf, times } from '../../../support/client.js';
import { useService } from '../../../support/service.js';

const service = useService();
let partner;

beforeEach(async () => (partner = await service.givenPartner()));

it('takes a newcomer from sign-up to an earn and a spend, with openid-client and PKCE', async () => {
  const config = await openid.discovery(new URL(service.url), partner.clientId, partner.clientSecret, undefined, {
    execute: [openid.allowInsecureRequests, openid.enableNonRepudiationChecks],
  });
  const checks = { pkceCodeVerifier: openid.randomPKCECodeVerifier(), expectedState: 'st', expectedNonce: 'no' };
  const url = openid.buildAuthorizationUrl(config, {
    redirect_uri: CALLBACK,
    scope: 'openid profile phone sparks',
    state: 'st',
    nonce: 'no',
    code_challenge: await openid.calculatePKCECodeChallenge(checks.pkceCodeVerifier),
    code_challenge_method: 'S256',
  });
  const [visitor, phone] = [service.visitor(), newPhone()];
  const consent = await service.signIn(visitor, await visitor.open(url), phone, { name: 'Chipo' });
  const callback = await visitor.submit(consent, { decision: 'allow' });

  const tokens = await openid.authorizationCodeGrant(config, callback.url, checks);
  const { sub } = tokens.claims();
  const claims = { sub, name: 'Chipo', phone_number: phone, phone_number_verified: true };
  expect(await openid.fetchUserInfo(config, tokens.access_token, sub)).toMatchObject(claims);
  expect(tokens.claims()).toMatchObject(claims);
  await partner.earn({ id: sub }, 100).expect(201);
  const renewed = await openid.refreshTokenGrant(config, tokens.refresh_token);
  expect((await service.using(renewed).spend(30)).body.data.balance).toBe(70);
});

it('builds its addresses from PUBLIC_URL, whatever Host says, and publishes no private key', async () => {
  const headers = { Host: 'evil.example', 'X-Forwarded-Host': 'evil.example', 'X-Forwarded-Proto': 'https' };
  const discovery = await service.http('GET', '/.well-known/openid-configuration').set(headers);
  expect(discovery.body).toMatchObject({
    issuer: service.url,
    authorization_endpoint: `${service.url}/auth/authorize`,
    token_endpoint: `${service.url}/auth/token`,
    jwks_uri: `${service.url}/api/v1/auth/jwks`,
    code_challenge_methods_supported: ['S256'],
  });
  const { keys } = (await service.http('GET', '/api/v1/auth/jwks')).body;
  expect(Object.keys(keys[0]).sort()).toEqual(['alg', 'e', 'kid', 'kty', 'n', 'use']);
});

it('makes the link on Allow, with any scope, and none on Deny', async () => {
  const [visitor, member] = [service.visitor(), await service.givenMember()];
  const start = await visitor.open(service.authorizeUrl(partner, { scope: 'openid', state: 'a b&c' }));
  const consent = await service.signIn(visitor, start, member.email);
  expect((await visitor.submit(consent, { decision: 'deny' })).params).toMatchObject({
    error: 'access_denied',
    state: 'a b&c',
  });
  await partner.earn(member, 1).expect(403);
  expect((await visitor.submit(consent, { decision: 'allow' })).params).toMatchObject({
    code: expect.any(String),
    state: 'a b&c',
  });
  await partner.earn(member, 1).expect(201);
});

it('gives every partner the same sub', async () => {
  const member = await service.givenMember();
  for (const shop of [partner, await service.givenPartner()]) {
    expect((await (await service.givenTokens(shop, member)).userinfo()).body.sub).toBe(member.id);
  }
});

describe('a code for the partner', () => {
  const verifier = 'v'.repeat(43);
  const withChallenge = async () => ({
    code_challenge: await openid.calculatePKCECodeChallenge(verifier),
    code_challenge_method: 'S256',
  });
  const newCode = async (params = {}) => (await service.authorize(partner, newEmail(), params)).code;

  it('needs no PKCE from a partner with a secret, which may send JSON with the secret in it', async () => {
    const credentials = { client_id: partner.clientId, client_secret: partner.clientSecret };
    const body = { ...credentials, grant_type: 'authorization_code', code: await newCode(), redirect_uri: CALLBACK };
    expect((await service.http('POST', '/auth/token').send(body)).body).toEqual({
      access_token: expect.any(String),
      refresh_token: expect.any(String),
      id_token: expect.any(String),
      token_type: 'Bearer',
      expires_in: 3600,
      scope: 'openid sparks',
    });
  });

  it('is an invalid grant with a missing, wrong or uncalled-for verifier', async () => {
    const answers = [
      await service.exchange(partner, await newCode(await withChallenge())),
      await service.exchange(partner, await newCode(await withChallenge()), { code_verifier: 'w'.repeat(43) }),
      await service.exchange(partner, await newCode(), { code_verifier: verifier }),
    ];
    expect(answers.map(({ status, body }) => [status, body.error])).toEqual(Array(3).fill([400, 'invalid_grant']));
  });

  it('is won by exactly one of two simultaneous exchanges', async () => {
    const [visitor, email] = [service.visitor(), newEmail()];
    for (let round = 0; round < 15; round += 1) {
      const { code } = await service.authorize(partner, email, {}, visitor);
      expect(statusesOf(await times(2, () => service.exchange(partner, code)))).toEqual([200, 400]);
    }
  });

  it('takes back its tokens when it is used again', async () => {
    const code = await newCode();
    const tokens = service.using((await service.exchange(partner, code)).body);
    expect((await service.exchange(partner, code)).body.error).toBe('invalid_grant');
    await tokens.balance().expect(401);
  });

  it('works for its own partner and redirect URI only, and for five minutes', async () => {
    const code = await newCode();
    const errors = [
      (await service.exchange(await service.givenPartner(), code)).body.error,
      (await service.exchange(partner, code, { redirect_uri: `${CALLBACK}/other` })).body.error,
    ];
    service.clock.advance(5 * MINUTE_MS);
    errors.push((await service.exchange(partner, code)).body.error);
    expect(errors).toEqual(Array(3).fill('invalid_grant'));
  });
});

it('stores and logs no code, token, cookie or secret as it was given', async () => {
  const [visitor, email] = [service.visitor(), newEmail()];
  const { code } = await service.authorize(partner, email, {}, visitor);
  const tokens = (await service.exchange(partner, code)).body;
  await service.api('GET', `/sparks/balance?access_token=${tokens.access_token}`, `Bearer ${tokens.access_token}`);
  const tables = ['oauth_tokens', 'oauth_grants', 'sessions', 'sign_in_codes', 'signing_keys', 'partners'];
  const stored = JSON.stringify(
    await Promise.all(tables.map((table) => service.database.query(`SELECT * FROM ${table}`))),
  );
  const secrets = [code, tokens.access_token, tokens.refresh_token, partner.clientSecret, ...visitor.cookies.values()];
  for (const secret of [...secrets, service.operatorKey, `"${await service.codeSentTo(email)}"`, '\\"d\\":']) {
    expect(stored).not.toContain(secret);
    expect(service.logLines.join()).not.toContain(secret);
  }
  expect(service.logLines.join()).not.toContain(email);
});

it('logs each request as JSON under the ID that it answers with', async () => {
  const answer = await partner.earn({ id: 'nobody' }, 1).set('X-Request-Id', 'till-7.42');
  const made = await partner.earn({ id: 'nobody' }, 1).set('X-Request-Id', '"not usable"');
  const logged = (id) => service.logLines.map((line) => JSON.parse(line)).find((line) => line.requestId === id);
  expect(answer.headers['x-request-id']).toBe('till-7.42');
  expect(logged('till-7.42')).toMatchObject({
    level: 'info',
    route: '/api/v1/sparks/earn',
    status: 404,
    code: 'not_found',
  });
  expect(made.headers['x-request-id']).toMatch(/^[0-9a-f-]{36}$/);
});
