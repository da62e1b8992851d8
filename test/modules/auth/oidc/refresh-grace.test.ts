import { SECOND_MS } from '../../../../src/platform/clock.js';
import { statusesOf, times } from '../../../support/client.js';
import { useService } from '../../../support/service.js';
import { givenStaff } from '../../../support/staff.js';

const service = useService();
let partner, member, tokens;

beforeEach(async () => {
  [partner, member] = [await service.givenPartner({ refreshGraceSeconds: 60 }), await service.givenMember()];
  tokens = await service.givenTokens(partner, member);
});

const refresh = (from, path = '/auth/token') =>
  partner.post(path, { grant_type: 'refresh_token', refresh_token: from.refresh_token });
const renew = async (from, path?) => service.using((await refresh(from, path).expect(200)).body);
const errorOfRefresh = async (from) => (await refresh(from)).body.error;

async function countLiveRefreshTokens() {
  const rows = await service.database.query(
    `SELECT FROM oauth_tokens JOIN oauth_grants ON id = grant_id
     WHERE member_id = $1 AND kind = 'RefreshToken' AND consumed_at IS NULL`,
    [member.id],
  );
  return rows.length;
}

it.each(['/auth/token', '/api/oauth/token', '/v1/oauth2/grant', '/v1/access_token', '/openid/token'])(
  'gives a retry at %s the same successor, until the last of its 60 seconds',
  async (path) => {
    const lost = await renew(tokens, path);
    service.clock.advance(60 * SECOND_MS);
    const retried = await renew(tokens, path);
    expect([retried.refresh_token, await countLiveRefreshTokens()]).toEqual([lost.refresh_token, 1]);
    expect(retried.refresh_token).not.toBe(tokens.refresh_token);
    await retried.balance().expect(200);
    await (await renew(retried, path)).balance().expect(200);
  },
);

it('gives four refreshes at once, on two nodes, one successor', async () => {
  const nodes = [service, await service.another()];
  for (let round = 0; round < 5; round += 1) {
    const answers = await times(4, (index) =>
      nodes[index % 2].refresh(nodes[index % 2].asPartner(partner), tokens.refresh_token),
    );
    expect(statusesOf(answers)).toEqual([200, 200, 200, 200]);
    const successors = new Set(answers.map(({ body }) => body.refresh_token));
    expect([successors.size, await countLiveRefreshTokens()]).toEqual([1, 1]);
    tokens = answers[0].body;
  }
});

it('ends the grant on reuse after the grace, which a retry does not extend', async () => {
  await renew(tokens);
  service.clock.advance(59 * SECOND_MS);
  const retried = await renew(tokens);
  service.clock.advance(SECOND_MS + 1);
  expect([await errorOfRefresh(tokens), await errorOfRefresh(retried)]).toEqual(['invalid_grant', 'invalid_grant']);
  await retried.balance().expect(401);
});

it.each([60, 0])(
  'allows no retry once the successor has been used, with a grace of %i at that time',
  async (seconds) => {
    const successor = await renew(tokens);
    await partner.update({ refreshGraceSeconds: seconds });
    const latest = await renew(successor);
    await partner.update({ refreshGraceSeconds: 60 });
    expect(await errorOfRefresh(tokens)).toBe('invalid_grant');
    await latest.balance().expect(200);
    service.clock.advance(11 * SECOND_MS);
    expect(await errorOfRefresh(tokens)).toBe('invalid_grant');
    await latest.balance().expect(401);
  },
);

it('stores the successor on a retry, if the first request died before it could', async () => {
  const lost = await renew(tokens);
  await service.database.query(
    `DELETE FROM oauth_tokens USING oauth_grants
     WHERE id = grant_id AND member_id = $1 AND kind = 'RefreshToken' AND consumed_at IS NULL`,
    [member.id],
  );
  expect((await renew(tokens)).refresh_token).toBe(lost.refresh_token);
  await renew(lost);
});

it('allows no retry by another partner, nor after revocation, and calls the used token inactive', async () => {
  const successor = await renew(tokens);
  const other = await service.givenPartner({ refreshGraceSeconds: 60 });
  expect((await service.refresh(other, tokens.refresh_token)).body.error).toBe('invalid_grant');
  await partner.post('/auth/introspect', { token: tokens.refresh_token }).expect(200, { active: false });
  await partner.post('/auth/revoke', { token: successor.refresh_token }).expect(200);
  expect(await errorOfRefresh(tokens)).toBe('invalid_grant');
});

it('allows no retry of a refresh that was made while the grace was off', async () => {
  expect((await partner.update({ refreshGraceSeconds: null })).refreshGraceSeconds).toBe(0);
  await renew(tokens);
  await partner.update({ refreshGraceSeconds: 60 });
  expect([await errorOfRefresh(tokens), await countLiveRefreshTokens()]).toEqual(['invalid_grant', 1]);
});

it('is off by default, at most an hour, and can be set in the console and the portal', async () => {
  const graceOf = async (clientId) =>
    (await service.admin('GET', `/partners/${clientId}`)).body.data.partner.refreshGraceSeconds;
  const owner = await service.signedIn(member);
  const made = await owner.submit(await owner.open('/apps/new'), {
    name: 'Tuck',
    redirectUris: 'https://tuck.example/',
  });
  const clientId = /id="client-id">([^<]*)/.exec(made.html)[1];
  expect(await graceOf(clientId)).toBe(0);
  await service.admin('PATCH', `/partners/${clientId}`, { refreshGraceSeconds: 3601 }).expect(400);

  const form = { redirectUris: 'https://tuck.example/', refreshGraceSeconds: '30' };
  await owner.submit(await owner.open(`/apps/${clientId}/settings`), form);
  expect(await graceOf(clientId)).toBe(30);
  await (
    await givenStaff(service, 'admin')
  ).act('edit-partner', { ...form, refreshGraceSeconds: '3600' }, { id: clientId });
  expect(await graceOf(clientId)).toBe(3600);
});
