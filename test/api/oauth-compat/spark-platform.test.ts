import { MINUTE_MS } from '../../../src/platform/clock.js';
import { CALLBACK, times } from '../../support/client.js';
import { until } from '../../support/database.js';
import { appOn } from '../../support/path-sets.js';
import { deliveriesOf, givenReceiver } from '../../support/receiver.js';
import { useService } from '../../support/service.js';
import { claimsOf, headerOf, isSignedBy, keySetOf } from '../../support/tokens.js';

const service = useService();
let partner, member, visitor;

beforeEach(async () => {
  [partner, member] = [await service.givenPartner(), await service.givenMember()];
  visitor = await service.signedIn(member);
});

const appOf = (of) => appOn(service, of, '/openid/authorize', '/openid/token');
const urlOf = (path, more = {}) =>
  `${path}?${new URLSearchParams({ client_id: partner.clientId, post_logout_redirect_uri: CALLBACK, state: 's', ...more })}`;
const isSignedIn = async () => (await visitor.open('/dashboard')).url.pathname === '/dashboard';
const logoutTokenIn = ({ body }) => new URLSearchParams(body).get('logout_token');

it('gives an ID token on refresh too', async () => {
  const { refresh_token } = await appOf(partner).tokensOf(member);
  expect(claimsOf((await appOf(partner).refresh(refresh_token)).body.id_token).sub).toBe(member.id);
});

it('ends the session, and returns with the state only to a registered address', async () => {
  const page = await visitor.open(urlOf('/openid/logout', { post_logout_redirect_uri: 'https://elsewhere.example/' }));
  expect([page.status, page.html.includes('elsewhere'), await isSignedIn()]).toEqual([200, false, false]);
  expect((await visitor.open(urlOf('/openid/logout'))).url.href).toBe(`${CALLBACK}?state=s`);
});

it('signs in an app that is limited to these paths and follows discovery, with tokens of 24 hours', async () => {
  await partner.update({ interfaces: ['spark-platform'] });
  const { body } = await service.http('GET', '/.well-known/openid-configuration');
  const app = appOn(
    service,
    partner,
    new URL(body.authorization_endpoint).pathname,
    new URL(body.token_endpoint).pathname,
  );
  const tokens = await app.tokensOf(member);
  const renewed = (await app.refresh(tokens.refresh_token)).body;
  expect([tokens.expires_in, renewed.expires_in, (await tokens.userinfo()).body.sub]).toEqual([
    86_400,
    86_400,
    member.id,
  ]);
  expect((await app.authorize(member, { path: '/v1/authorize' })).error).toBe('unauthorized_client');
});

it('takes the partner from id_token_hint, if we signed it, and returns only to an address of that partner', async () => {
  const { id_token } = await appOf(partner).tokensOf(member, {}, visitor);
  const open = (path, id_token_hint, post_logout_redirect_uri = CALLBACK) =>
    visitor.open(`${path}?${new URLSearchParams({ id_token_hint, post_logout_redirect_uri, state: 's' })}`);
  const kept = await visitor.submit(await open('/openid/revoke', id_token), { withdraw: 'no' });
  const left = await open('/openid/logout', id_token);
  expect([kept.url.href, left.url.href, await isSignedIn()]).toEqual([
    `${CALLBACK}?state=s`,
    `${CALLBACK}?state=s`,
    false,
  ]);
  const stayed = [
    await open('/openid/logout', id_token, 'https://elsewhere.example/'),
    await open('/openid/logout', id_token.replace(/[^.]+$/, 'AAAA')),
    await open('/openid/logout', 'nonsense'),
  ];
  for (const { text } of stayed) expect(text).toContain('You are signed out');
});

it('loads the logoutUri of each partner that this browser signed in to, also before a fresh sign-in, and of no other', async () => {
  const [early, late, elsewhere] = await times(3, (index) =>
    service.givenPartner({ logoutUri: `https://shop.example/out/${index}` }),
  );
  await appOf(early).tokensOf(member, {}, visitor);
  await appOf(late).tokensOf(member, { prompt: 'login' }, visitor);
  await appOf(elsewhere).tokensOf(member);
  const { html, headers } = await visitor.open(urlOf('/openid/logout'));
  expect([...html.matchAll(/<iframe src="([^"]*)"/g)].map(([, uri]) => uri).sort()).toEqual([
    early.logoutUri,
    late.logoutUri,
  ]);
  expect(headers.get('refresh')).toBe(`1; url=${CALLBACK}?state=s`);
});

it('sends a signed logout token by the back channel, naming the session of the ID token, until it is accepted', async () => {
  const receiver = await givenReceiver(503);
  await partner.update({ backchannelLogoutUri: receiver.url });
  const { sid } = claimsOf((await appOf(partner).tokensOf(member, {}, visitor)).id_token);
  await visitor.open(urlOf('/openid/logout'));
  await until(async () => (await deliveriesOf(service, partner))[0].lastResult);
  receiver.status = 200;
  service.clock.advance(MINUTE_MS);

  const token = logoutTokenIn(await receiver.untilCalled(2));
  expect([isSignedBy(await keySetOf(service), token), headerOf(token).typ, sid]).toEqual([
    true,
    'logout+jwt',
    expect.any(String),
  ]);
  expect(claimsOf(token)).toEqual({
    iss: service.url,
    aud: partner.clientId,
    sub: member.id,
    sid,
    jti: expect.any(String),
    iat: expect.any(Number),
    exp: expect.any(Number),
    events: { 'http://schemas.openid.net/event/backchannel-logout': {} },
  });
  expect((await service.http('GET', '/.well-known/openid-configuration')).body.backchannel_logout_supported).toBe(true);
});

it('uses the back channel for a session that is ended from another browser', async () => {
  const receiver = await givenReceiver();
  await partner.update({ backchannelLogoutUri: receiver.url });
  await appOf(partner).tokensOf(member);
  await visitor.submit(await visitor.open('/dashboard/account'), { end: 'all' });
  expect(claimsOf(logoutTokenIn(await receiver.untilCalled())).sub).toBe(member.id);
});

it('withdraws consent only after the member confirms', async () => {
  const tokens = await appOf(partner).tokensOf(member, {}, visitor);
  const page = await visitor.open(urlOf('/openid/revoke'));
  await visitor.submit(page, { withdraw: 'no' });
  await tokens.balance().expect(200);
  expect((await visitor.submit(page, { withdraw: 'yes' })).url.href).toBe(`${CALLBACK}?state=s`);
  expect([(await tokens.balance()).status, (await partner.earn(member, 1)).body.code]).toEqual([401, 'not_linked']);
});

it('signs out everywhere when the member closes their account', async () => {
  const receiver = await givenReceiver();
  await partner.update({ backchannelLogoutUri: receiver.url, logoutUri: receiver.url });
  await appOf(partner).tokensOf(member, {}, visitor);
  expect((await visitor.submit(await visitor.open('/dashboard/close'), { confirm: 'yes' })).html).toContain(
    `<iframe src="${receiver.url}"`,
  );
  expect(claimsOf(logoutTokenIn(await receiver.untilCalled())).sub).toBe(member.id);
});
