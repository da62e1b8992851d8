import { RefreshWrites } from '../../../../src/modules/auth/oidc/storage/refresh-writes.service.js';
import { Jobs } from '../../../../src/platform/jobs/jobs.service.js';
import { basic, statusesOf, times } from '../../../support/client.js';
import { appOn } from '../../../support/path-sets.js';
import { relayTo } from '../../../support/relay.js';
import { useService } from '../../../support/service.js';
import { claimsOf } from '../../../support/tokens.js';

const service = useService();
let other, partner, member, tokens;

beforeAll(async () => {
  other = await service.another();
});

beforeEach(async () => {
  [partner, member] = [await service.givenPartner(), await service.givenMember()];
  tokens = await service.givenTokens(partner, member);
});

const refresh = (from = tokens, node = service) => node.refresh(node.asPartner(partner), from.refresh_token);
const outcomeOf = ({ status, body }) => body.error ?? status;

const storedTokens = (of = member) =>
  service.database.query(
    `SELECT kind, consumed_at IS NOT NULL AS "isUsed", tokens.xmin::text AS transaction
     FROM oauth_tokens AS tokens JOIN oauth_grants ON id = grant_id
     WHERE member_id = $1 AND kind <> 'AuthorizationCode' ORDER BY 1, 2`,
    [of.id],
  );

async function givenMoreTokens(count) {
  const all = [];
  while (all.length < count) {
    const owner = await service.givenMember();
    all.push({ owner, ...(await service.givenTokens(partner, owner)) });
  }
  return all;
}

/** Sends the refreshes, stops them all between their read and their write, and lets them go on together after `change`. */
async function refreshAround(change, all = [tokens]) {
  const writes = service.get(RefreshWrites);
  let [arrived, resume, onAllArrived] = [0, undefined, undefined];
  const resumed = new Promise((resolve) => (resume = resolve));
  const allArrived = new Promise((resolve) => (onAllArrived = resolve));
  writes.write = async (write) => {
    if ((arrived += 1) === all.length) onAllArrived();
    await resumed;
    return RefreshWrites.prototype.write.call(writes, write);
  };
  const answers = Promise.all(all.map((each) => refresh(each)));
  try {
    await allArrived;
    await change();
  } finally {
    delete writes.write;
    resume();
  }
  return answers;
}

async function withRelayedNode(work) {
  const relay = await relayTo(service.database.url);
  const node = await service.another({ env: { DATABASE_URL: relay.url } });
  try {
    await node.get(Jobs).beforeApplicationShutdown();
    await work(node, relay);
  } finally {
    await node.stop();
    await relay.close();
  }
}

describe('the cost of a refresh', () => {
  it.each([
    ['a rotation', {}, '/auth/authorize', '/auth/token'],
    ['a rotation with a grace period', { refreshGraceSeconds: 60 }, '/auth/authorize', '/auth/token'],
    ['a token that can be used again', {}, '/v1/authorize', '/v1/access_token'],
  ])('is two round trips to the database for %s', async (_, changes, path, tokenPath) => {
    await partner.update(changes);
    const first = await appOn(service, partner, path, tokenPath).tokensOf(member);
    await withRelayedNode(async (node, relay) => {
      const app = appOn(node, partner, path, tokenPath);
      const counts = [];
      for (let latest = first; counts.length < 4;) {
        const before = relay.requests;
        latest = (await app.refresh(latest.refresh_token).expect(200)).body;
        counts.push(relay.requests - before);
      }
      // The least, because a refresh may also open a connection, or meet one of the node's own checks.
      expect(Math.min(...counts)).toBe(2);
    });
  });

  it('is one commit, which five refreshes at once share', async () => {
    const all = await givenMoreTokens(5);
    const answers = await refreshAround(() => undefined, all);
    expect(answers.map(({ body }) => claimsOf(body.id_token).sub)).toEqual(all.map(({ owner }) => owner.id));

    const rows = (await times(5, (index) => storedTokens(all[index].owner))).flat();
    const { transaction } = rows.find(({ isUsed }) => isUsed);
    // For each: the used refresh token, its successor and the new access token.
    expect(rows.filter((row) => row.transaction === transaction)).toHaveLength(15);
  });
});

describe('between the read and the write of a refresh', () => {
  it.each([
    ['the token is revoked', () => partner.post('/auth/revoke', { token: tokens.refresh_token }).expect(200)],
    ['the link ends', () => service.admin('DELETE', `/members/${member.id}/links/${partner.clientId}`).expect(200)],
    ['the account is closed', () => member.change('close')],
    ['the member is erased', () => member.change('erase')],
  ])('%s: it stores nothing, and another in its commit succeeds', async (_, change) => {
    const answers = await refreshAround(change, [tokens, ...(await givenMoreTokens(1))]);
    expect([answers.map(outcomeOf), await storedTokens()]).toEqual([['invalid_grant', 200], []]);
    await service.using(answers[1].body).balance().expect(200);
  });

  it('the member is suspended: its tokens are refused until that is lifted', async () => {
    const [{ body }] = await refreshAround(() => member.change('suspend'));
    expect([(await service.using(body).userinfo()).status, outcomeOf(await refresh(body))]).toEqual([
      401,
      'invalid_grant',
    ]);
    await member.change('unsuspend');
    await refresh(body).expect(200);
  });

  it('the member is merged: its tokens keep their sub, and open the merged account', async () => {
    const kept = await service.givenMember({ email: undefined, phone: '+263771234567', balance: 40 });
    const [{ body }] = await refreshAround(() => kept.change('merge', { userId: member.id }));
    expect((await service.using(body).balance()).body.data.sparksBalance).toBe(40);
    const next = (await refresh(body).expect(200)).body;
    expect([body, next].map(({ id_token }) => claimsOf(id_token).sub)).toEqual([member.id, member.id]);
  });

  it('another node uses the token: it stores nothing', async () => {
    let winner, stored;
    const answers = await refreshAround(async () => {
      winner = (await refresh(tokens, other).expect(200)).body;
      stored = await storedTokens();
    });
    expect(answers.map(outcomeOf)).toEqual(['invalid_grant']);
    expect(await storedTokens()).toHaveLength(stored.length);
    await refresh(winner).expect(200);
  });

  it('another node uses the token, with a grace period: it gets the same successor', async () => {
    await partner.update({ refreshGraceSeconds: 60 });
    let winner;
    const [{ body }] = await refreshAround(async () => (winner = (await refresh(tokens, other).expect(200)).body));
    expect(body.refresh_token).toBe(winner.refresh_token);
    await service.using(body).balance().expect(200);
  });

  it('another node uses the token and its successor, with a grace period: it is refused', async () => {
    await partner.update({ refreshGraceSeconds: 60 });
    const useTwice = async () => refresh((await refresh(tokens, other)).body, other).expect(200);
    expect((await refreshAround(useTwice)).map(outcomeOf)).toEqual(['invalid_grant']);
  });
});

it('lets one of three uses of a token in the same commit win', async () => {
  const answers = await refreshAround(() => undefined, [tokens, tokens, tokens]);
  const live = (await storedTokens()).filter(({ kind, isUsed }) => kind === 'RefreshToken' && !isUsed);
  expect([statusesOf(answers), live.length]).toEqual([[200, 400, 400], 1]);
});

it('delays only the refresh whose grant is locked', async () => {
  const [unlocked] = await givenMoreTokens(1);
  const release = await service.database.hold('SELECT FROM oauth_grants WHERE member_id = $1 FOR UPDATE', [member.id]);
  const waiting = refresh().then(outcomeOf);
  await service.database.untilWaitingForLock();
  await refresh(unlocked).expect(200);
  await release();
  expect(await waiting).toBe(200);
});

it('answers 503 if the answer to the commit is lost, and a retry within the grace period works', async () => {
  await partner.update({ refreshGraceSeconds: 60 });
  await withRelayedNode(async (node, relay) => {
    relay.loseAnswerTo = 'earlierSalt';
    await refresh(tokens, node).expect(503);
  });
  await refresh((await refresh().expect(200)).body).expect(200);
});

it('checks the secret as other routes do, and a wrong one leaves the token unused', async () => {
  const withSecret = (secret, from) => refresh(from).set('Authorization', basic(partner.clientId, secret));
  const rotate = (overlapSeconds) => service.admin('POST', `/partners/${partner.clientId}/secret`, { overlapSeconds });
  expect(outcomeOf(await withSecret('wrong', tokens))).toBe('invalid_client');
  const { clientSecret } = (await rotate(60)).body.data.partner;
  const { body } = await withSecret(partner.clientSecret, tokens).expect(200);
  service.clock.advance(60_000);
  expect(outcomeOf(await withSecret(partner.clientSecret, body))).toBe('invalid_client');
  await withSecret(clientSecret, body).expect(200);
});

it('keeps a nonce with a NUL, a quote and a backslash through two refreshes', async () => {
  const nonce = 'a\0"\\u0000é';
  const { code } = await service.authorize(partner, member.email, { nonce });
  const first = (await refresh((await service.exchange(partner, code)).body).expect(200)).body;
  expect(claimsOf((await refresh(first).expect(200)).body.id_token).nonce).toBe(nonce);
});
