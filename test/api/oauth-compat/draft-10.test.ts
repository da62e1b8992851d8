import { DAY_MS } from '../../../src/platform/clock.js';
import { Jobs } from '../../../src/platform/jobs/jobs.service.js';
import { CALLBACK, newPhone, statusesOf } from '../../support/client.js';
import { appOn } from '../../support/path-sets.js';
import { useService } from '../../support/service.js';

const service = useService();
let partner, member, app;

beforeEach(async () => {
  partner = await service.givenPartner({ scopes: ['profile', 'email', 'sparks'] });
  member = await service.givenMember({ name: 'Rudo', phone: newPhone() });
  app = appOn(service, partner, '/oauth2', '/v1/oauth2/grant');
});

const call = (path, scheme, token, method = 'GET') =>
  service.http(method, path).set('Authorization', `${scheme} ${token}`);
const EXPIRED = { D: { Success: false, Message: 'Session token has expired', Code: 1020 } };

it("applies the partner's registered scopes, and gives the account within them", async () => {
  const tokens = await app.tokensOf(member, { scope: 'phone' });
  const { D } = (await call('/v1/my/account', 'OAuth', tokens.access_token).expect(200)).body;
  expect(D).toMatchObject({
    Success: true,
    Results: [{ Id: member.id, Name: 'Rudo', Emails: [{ Address: member.email }] }],
  });
  expect([tokens.scope, D.Results[0].Phones]).toEqual(['profile email sparks', undefined]);
  await call('/api/v1/sparks/balance', 'oauth', tokens.access_token).expect(200);
});

it('says 1020 for an expired token wherever the OAuth scheme brings it, also once it is purged', async () => {
  const { access_token: token } = await app.tokensOf(member);
  for (const waitMs of [DAY_MS, 5 * DAY_MS]) {
    service.clock.advance(waitMs);
    await service.get(Jobs).purge();
    for (const path of ['/v1/my/account', '/api/v1/sparks/balance', '/auth/userinfo', '/api/oauth/userinfo']) {
      await call(path, 'OAuth', token)
        .expect(401, EXPIRED)
        .expect('WWW-Authenticate', "OAuth realm='BrightSpark', error='expired_token'");
    }
    await call('/v1/my/account', 'Bearer', token)
      .expect(401, EXPIRED)
      .expect('WWW-Authenticate', "Bearer realm='BrightSpark', error='invalid_token'");
    expect((await call('/api/v1/sparks/balance', 'Bearer', token)).body.code).toBe('invalid_token');
  }
});

it('answers no token, and nonsense, in the D shape', async () => {
  for (const answer of [
    await service.http('GET', '/v1/my/account'),
    await call('/v1/my/account', 'OAuth', 'nonsense'),
  ]) {
    expect([answer.status, answer.body.D.Code]).toEqual([401, 1000]);
  }
});

it("brands the page with a portal's partner, in any letter case", async () => {
  await service.givenPartner({ name: 'Avondale Homes', portal: 'Avondale' });
  const page = await service.visitor().open(service.authorizeUrl(partner, { path: '/auth/vow/aVONDALE' }));
  expect(page.text).toMatch(/Avondale Homes.*to continue to Corner Shop/);
  await appOn(service, partner, '/auth/vow/avondale', '/v1/oauth2/grant').tokensOf(member);
  for (const portal of ['nowhere', '%00']) {
    expect((await service.visitor().open(service.authorizeUrl(partner, { path: `/auth/vow/${portal}` }))).status).toBe(
      404,
    );
  }
});

it('reports a wrong redirect_uri to the registered one, only where there is just one', async () => {
  const open = () =>
    service
      .visitor()
      .open(service.authorizeUrl(partner, { path: '/oauth2', redirect_uri: `${CALLBACK}/x`, state: 's' }));
  const { url, params } = await open();
  expect([url.origin + url.pathname, params]).toMatchObject([
    CALLBACK,
    { error: 'redirect_uri_mismatch', state: 's', iss: service.url },
  ]);
  await partner.update({ redirectUris: [CALLBACK, `${CALLBACK}2`] });
  expect((await open()).status).toBe(400);
});

it('deletes a token that is sent with itself or with another of the same member and partner, and no other', async () => {
  const [first, second, third] = [await app.tokensOf(member), await app.tokensOf(member), await app.tokensOf(member)];
  const strangers = [
    await app.tokensOf(await service.givenMember()),
    await service.givenTokens(await service.givenPartner(), member),
  ];
  const remove = (target, by) => call(`/v1/oauth2/token/${target}`, 'OAuth', by.access_token, 'DELETE');
  for (const stranger of strangers)
    expect((await remove(first.access_token, stranger).expect(404)).body.D.Success).toBe(false);
  await remove(second.access_token, first).expect(200, { D: { Success: true } });
  await remove(third.refresh_token, first).expect(200);
  await remove(first.access_token, first).expect(200);
  expect(statusesOf(await Promise.all([first, second, third].map((tokens) => tokens.balance())))).toEqual([
    401, 401, 401,
  ]);
  expect(service.logLines.join()).not.toContain(first.access_token);
});
