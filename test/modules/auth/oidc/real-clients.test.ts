import { promisify } from 'node:util';
import { Auth } from '@auth/core';
import * as openid from 'openid-client';
import passport from 'passport';
import OAuth2Strategy from 'passport-oauth2';
import simpleOAuth2 from 'simple-oauth2';
import { CALLBACK } from '../../../support/client.js';
import { useService } from '../../../support/service.js';

const service = useService();
let member, visitor;

beforeEach(
  async () => ([member, visitor] = [await service.givenMember({ name: 'Rufaro', balance: 9 }), service.visitor()]),
);

/** What the member does in the browser. Gives the address that the partner is called back at. */
async function allow(authorizeUrl) {
  const consent = await service.signIn(visitor, await visitor.open(authorizeUrl), member.email);
  return (await visitor.submit(consent, { decision: 'allow' })).url;
}

const balanceWith = async (access_token) => (await service.using({ access_token }).balance()).body.data?.sparksBalance;

it.each([
  ['a secret in Basic', (secret) => openid.ClientSecretBasic(secret)],
  ['a secret in the body', (secret) => openid.ClientSecretPost(secret)],
  ['no secret', () => openid.None()],
])('openid-client signs in, refreshes, introspects, revokes and signs out, with %s', async (kind, authenticate) => {
  const { clientId, clientSecret } = await service.givenPartner({ isPublic: kind === 'no secret' });
  const options = { execute: [openid.allowInsecureRequests, openid.enableNonRepudiationChecks] };
  const config = await openid.discovery(new URL(service.url), clientId, undefined, authenticate(clientSecret), options);
  const pkceCodeVerifier = openid.randomPKCECodeVerifier();
  const pkce = {
    code_challenge: await openid.calculatePKCECodeChallenge(pkceCodeVerifier),
    code_challenge_method: 'S256',
  };
  const url = openid.buildAuthorizationUrl(config, {
    redirect_uri: CALLBACK,
    scope: 'openid sparks',
    max_age: '300',
    ...pkce,
  });

  const first = await openid.authorizationCodeGrant(config, await allow(url), { pkceCodeVerifier, maxAge: 300 });
  const tokens = await openid.refreshTokenGrant(config, first.refresh_token);
  expect(await openid.tokenIntrospection(config, tokens.access_token)).toMatchObject({ active: true, sub: member.id });
  await openid.tokenRevocation(config, tokens.refresh_token);
  expect(await balanceWith(tokens.access_token)).toBeUndefined();
  const logout = openid.buildEndSessionUrl(config, {
    id_token_hint: tokens.id_token,
    post_logout_redirect_uri: CALLBACK,
  });
  expect([(await visitor.open(logout)).url.href, visitor.cookies.has('sparks_session')]).toEqual([CALLBACK, false]);
});

it('Auth.js signs in from discovery alone', async () => {
  const { clientId, clientSecret } = await service.givenPartner({
    redirectUris: ['https://shop.example/auth/callback/brightspark'],
  });
  const provider = {
    id: 'brightspark',
    name: 'BrightSpark',
    type: 'oidc',
    issuer: service.url,
    clientId,
    clientSecret,
  };
  let account;
  const events = { signIn: (event) => void (account = event.account) };
  const config = { providers: [provider], secret: 'the-shops-own-secret', trustHost: true, basePath: '/auth', events };
  const cookies = new Map();
  async function atShop(address, init = {}) {
    const headers = { cookie: [...cookies.values()].join('; '), 'content-type': 'application/x-www-form-urlencoded' };
    const answer = await Auth(new Request(new URL(address, 'https://shop.example'), { ...init, headers }), config);
    for (const line of answer.headers.getSetCookie()) cookies.set(line.split('=')[0], line.split(';')[0]);
    return answer;
  }

  const { csrfToken } = await (await atShop('/auth/csrf')).json();
  const started = await atShop('/auth/signin/brightspark', { method: 'POST', body: `csrfToken=${csrfToken}` });
  await atShop(await allow(started.headers.get('location')));

  expect((await (await atShop('/auth/session')).json()).user).toMatchObject({ name: 'Rufaro', email: member.email });
  expect(account).toMatchObject({ providerAccountId: member.id, refresh_token: expect.any(String) });
});

it('passport-oauth2 signs in, with state and PKCE', async () => {
  const { clientId: clientID, clientSecret } = await service.givenPartner();
  const urls = {
    authorizationURL: `${service.url}/auth/authorize`,
    tokenURL: `${service.url}/auth/token`,
    callbackURL: CALLBACK,
  };
  const options = { ...urls, clientID, clientSecret, scope: ['openid', 'sparks'], state: true, pkce: true };
  const shop = new passport.Passport().use(
    new OAuth2Strategy(options, (accessToken, _, __, done) => done(null, { accessToken })),
  );
  const session = {};
  const handle = promisify((query, done) => {
    const response = { setHeader: (name, value) => name === 'Location' && done(null, value), end: () => undefined };
    shop.authenticate('oauth2', done)({ query, session, headers: {} }, response, done);
  });

  const callback = await allow(await handle({}));
  const { accessToken } = await handle(Object.fromEntries(callback.searchParams));
  expect(await balanceWith(accessToken)).toBe(9);
});

it.each(['form', 'json'])('simple-oauth2 signs in, refreshes and revokes, with %s bodies', async (bodyFormat) => {
  const { clientId: id, clientSecret: secret } = await service.givenPartner();
  const auth = {
    tokenHost: service.url,
    authorizePath: '/auth/authorize',
    tokenPath: '/auth/token',
    revokePath: '/auth/revoke',
  };
  const client = new simpleOAuth2.AuthorizationCode({ client: { id, secret }, auth, options: { bodyFormat } });

  const callback = await allow(
    client.authorizeURL({ redirect_uri: CALLBACK, scope: ['openid', 'sparks'], state: 's' }),
  );
  const first = await client.getToken({ code: callback.searchParams.get('code'), redirect_uri: CALLBACK });
  const renewed = await first.refresh();
  expect([renewed.expired(), await balanceWith(renewed.token.access_token)]).toEqual([false, 9]);
  await renewed.revokeAll();
  expect(await balanceWith(renewed.token.access_token)).toBeUndefined();
});
