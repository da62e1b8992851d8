// What the OpenID Foundation's RP-initiated logout plan checks, in tests of our own.
import { MINUTE_MS } from '../../../../src/platform/clock.js';
import { CALLBACK } from '../../../support/client.js';
import { useService } from '../../../support/service.js';

const service = useService();
const GOODBYE = 'https://shop.example/goodbye?from=sparks';
let partner, member, visitor, id_token_hint;

beforeEach(async () => {
  partner = await service.givenPartner({ postLogoutRedirectUris: [GOODBYE] });
  [member, visitor] = [await service.givenMember(), service.visitor()];
  ({ id_token: id_token_hint } = await service.givenTokens(partner, member, 'openid', visitor));
});

const logout = (params = {}) => visitor.open(`/auth/logout?${new URLSearchParams(params)}`);
const isSignedIn = async (who = visitor) =>
  'code' in (await who.open(service.authorizeUrl(partner, { scope: 'openid', prompt: 'none' }))).params;

it.each([
  [{ post_logout_redirect_uri: GOODBYE, state: 'a&b' }, `${GOODBYE}&state=a%26b`],
  [{ post_logout_redirect_uri: GOODBYE }, GOODBYE],
  [{ post_logout_redirect_uri: CALLBACK }, CALLBACK],
])('with a hint from this sign-in and %j, signs out at once and returns', async (params, back) => {
  const stolen = service.visitor({ cookie: `sparks_session=${visitor.cookies.get('sparks_session')}` });
  expect((await logout({ id_token_hint, ...params })).url.href).toBe(back);
  expect([await isSignedIn(), await isSignedIn(stolen)]).toEqual([false, false]);
});

it('with a hint and nowhere to return to, says so itself', async () => {
  expect((await logout({ id_token_hint, state: 's' })).text).toContain('You are signed out');
  expect(await isSignedIn()).toBe(false);
});

it('takes the request as a POST', async () => {
  const body = new URLSearchParams({ id_token_hint, post_logout_redirect_uri: GOODBYE });
  expect((await visitor.open('/auth/logout', { method: 'POST', body })).url.href).toBe(GOODBYE);
  expect(await isSignedIn()).toBe(false);
});

it.each([{}, { state: 's' }, { post_logout_redirect_uri: GOODBYE, state: 's' }])(
  'with no hint and %j, asks first, and returns nowhere',
  async (params) => {
    const question = await logout(params);
    expect(await isSignedIn()).toBe(true);
    expect((await visitor.submit(question, { logout: 'yes' })).text).toContain('You are signed out');
    expect(await isSignedIn()).toBe(false);
  },
);

it('with a client ID for a hint, asks first, and returns whatever the answer', async () => {
  const question = await logout({ client_id: partner.clientId, post_logout_redirect_uri: GOODBYE });
  for (const [answer, stays] of [
    ['no', true],
    ['yes', false],
    ['yes', false],
  ]) {
    expect([(await visitor.submit(question, { logout: answer })).url.href, await isSignedIn()]).toEqual([
      GOODBYE,
      stays,
    ]);
  }
});

it("asks first when the hint is from an earlier sign-in, or another member's", async () => {
  const { id_token: strangers } = await service.givenTokens(partner, await service.givenMember());
  expect((await logout({ id_token_hint: strangers })).text).toContain('Sign out of BrightSpark?');
  service.clock.advance(MINUTE_MS);
  await service.authorize(partner, member.email, { scope: 'openid', prompt: 'login' }, visitor);
  expect((await logout({ id_token_hint })).text).toContain('Sign out of BrightSpark?');
  expect(await isSignedIn()).toBe(true);
});

it('returns at once when nobody is signed in', async () => {
  visitor.cookies.clear();
  expect((await logout({ id_token_hint, post_logout_redirect_uri: GOODBYE })).url.href).toBe(GOODBYE);
});

it.each([
  ['an unregistered address', () => ({ post_logout_redirect_uri: 'https://evil.example/' })],
  ['a query added to the address', () => ({ post_logout_redirect_uri: `${GOODBYE}&foo=bar` })],
  ['an unsigned hint', () => ({ id_token_hint: `eyJhbGciOiJub25lIn0.${id_token_hint.split('.')[1]}.` })],
  ['a forged hint', () => ({ id_token_hint: id_token_hint.replace(/\.[^.]{8}([^.]*)$/, '.AAAAAAAA$1') })],
  ['a hint that is no token', () => ({ id_token_hint: 'nonsense' })],
  ["another partner's client ID", () => ({ client_id: 'another' })],
])('shows an error page for %s, and leaves the session', async (_, params) => {
  const page = await logout({ id_token_hint, post_logout_redirect_uri: GOODBYE, ...params() });
  expect([page.isAway, page.status, page.text, await isSignedIn()]).toEqual([
    false,
    400,
    expect.stringContaining('does not work'),
    true,
  ]);
});
