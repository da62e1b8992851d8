import { HOUR_MS } from '../../../src/platform/clock.js';
import { appOn } from '../../support/path-sets.js';
import { useService } from '../../support/service.js';

const service = useService();

const appOf = (partner) => appOn(service, partner, '/api/oauth/authorize', '/api/oauth/token');
const userinfo = (tokens) => service.http('GET', '/api/oauth/userinfo').set('Authorization', tokens.authorization);

it('gives the fields of each scope at userinfo, with or without openid', async () => {
  const profile = {
    name: 'Rudo',
    username: 'rudo',
    github: 'rudo-m',
    roles: ['MODERATOR', 'SPARKCLOUD', 'STUDENT', 'VERIFIED'],
  };
  const [app, member] = [appOf(await service.givenPartner()), await service.givenMember(profile)];
  const always = {
    sub: member.id,
    uid: member.id,
    username: 'rudo',
    roles: profile.roles,
    role: 'MODERATOR',
    verified: true,
    id_verified: true,
    sparkcloud_access: true,
  };
  const bare = await app.tokensOf(member, { scope: 'sparks' });
  expect([(await userinfo(bare)).body, bare.id_token]).toEqual([always, undefined]);
  expect((await userinfo(await app.tokensOf(member, { scope: 'openid profile email social' }))).body).toEqual({
    ...always,
    name: 'Rudo',
    avatar_url: null,
    bio: null,
    created_at: member.createdAt,
    email: member.email,
    email_verified: true,
    website: null,
    github: 'rudo-m',
    twitter: null,
    discord: null,
  });
});

it('gives a member with no roles none, and a request with no scope the profile', async () => {
  const member = await service.givenMember({ name: 'Tendai' });
  const tokens = await appOf(await service.givenPartner()).tokensOf(member, { scope: undefined });
  expect((await userinfo(tokens)).body).toMatchObject({
    name: 'Tendai',
    username: member.id,
    roles: [],
    role: null,
    verified: false,
    sparkcloud_access: false,
  });
});

it('refuses a bad token, and a scope that names nothing', async () => {
  const { status, body, headers } = await userinfo({ authorization: 'Bearer wrong' });
  expect([status, body.error, headers['www-authenticate']]).toEqual([
    401,
    'invalid_token',
    expect.stringMatching(/^Bearer/),
  ]);
  const app = appOf(await service.givenPartner());
  expect((await app.authorize(await service.givenMember(), { scope: 'nonsense' })).error).toBe('invalid_scope');
});

it('gives a partner that requires it no code until the member has asked, and an operator has verified them', async () => {
  const [partner, member] = [await service.givenPartner({ requireVerifiedId: true }), await service.givenMember()];
  const visitor = await service.signedIn(member);
  const awaiting = async () =>
    (await service.admin('GET', '/members?awaiting=verification')).body.data.members.map(({ id }) => id);

  const page = await visitor.open(service.authorizeUrl(partner));
  expect(page.text).toMatch(/Verify your identity first.*Ask for that on your account page/);
  expect((await visitor.submit(page, { decision: 'allow' })).isAway).toBe(false);
  expect((await member.read()).links).toEqual([]);

  const account = await visitor.submit(await visitor.open('/dashboard/account'), { action: 'verify' });
  expect([account.text.includes('You asked to be verified'), await awaiting()]).toEqual([true, [member.id]]);
  await service.admin('PUT', `/members/${member.id}/verification`).expect(200);
  expect([await awaiting(), (await appOf(partner).authorize(member, {}, visitor)).code]).toEqual([
    [],
    expect.any(String),
  ]);

  await service.admin('DELETE', `/members/${member.id}/verification`).expect(200);
  expect((await visitor.open(service.authorizeUrl(partner, { prompt: 'none' }))).params.code).toBeUndefined();
});

it('keeps max_age in force without openid', async () => {
  const [partner, visitor] = [await service.givenPartner(), await service.signedIn(await service.givenMember())];
  service.clock.advance(HOUR_MS);
  const page = await visitor.open(
    service.authorizeUrl(partner, { path: '/api/oauth/authorize', scope: 'profile', max_age: 60 }),
  );
  expect(page.url.pathname).toBe('/sign-in');
});
