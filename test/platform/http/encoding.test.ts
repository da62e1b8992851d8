import { useService } from '../../support/service.js';

const service = useService();
let partner, member;

beforeEach(async () => {
  partner = await service.givenPartner();
  member = await service.givenMember({ links: [partner] });
});

/** `fetch` sends each character of a header as one byte. */
async function send(method, path, headers, body) {
  const answer = await fetch(`${service.url}${path}`, { method, headers, body: Buffer.from(body) });
  return { status: answer.status, isReplay: answer.headers.has('idempotent-replayed'), ...(await answer.json()) };
}

describe('the Idempotency-Key header', () => {
  const headersWith = (authorization, key, encoding) => ({
    authorization,
    'content-type': 'application/json',
    'idempotency-key': Buffer.from(key, encoding).toString('latin1'),
  });
  const earn = (key, encoding, more = {}) => {
    const body = JSON.stringify({ userId: member.id, eventType: 'purchase', amount: 5, ...more });
    return send('POST', '/api/v1/sparks/earn', headersWith(partner.authorization, key, encoding), body);
  };

  it.each(['clé', 'ключ', '😀', '\uFEFFkey'])('holds the same key %s in UTF-8 as the body does', async (key) => {
    await partner.earn(member, 5, { idempotencyKey: key }).expect(201);
    const retries = [await earn(key, 'utf8'), await earn(key, 'utf8', { idempotencyKey: key })];
    expect(retries).toMatchObject(Array(2).fill({ status: 201, isReplay: true }));
    expect(await member.balance()).toBe(5);
  });

  it('keeps keys apart that differ only in an accent, its form or a byte-order mark', async () => {
    for (const key of ['cle', 'clé', 'clè', 'cle\u0301', '\uFEFFcle']) await earn(key, 'utf8');
    expect(await member.balance()).toBe(25);
  });

  it.each([
    ['clé', 'latin1'],
    ['cl\uFFFD', 'utf8'],
  ])('is refused for %s in %s, and nothing is written', async (key, encoding) => {
    expect(await earn(key, encoding)).toMatchObject({
      status: 400,
      code: 'invalid_request',
      details: { idempotencyKey: expect.stringMatching(/not UTF-8.*in the body/) },
    });
    expect(await member.balance()).toBe(0);
  });

  it("may repeat the body's key in Latin-1, but not name another", async () => {
    await partner.earn(member, 5, { idempotencyKey: 'clé' }).expect(201);
    expect(await earn('clé', 'latin1', { idempotencyKey: 'clé' })).toMatchObject({ status: 201, isReplay: true });
    expect(await earn('clè', 'latin1', { idempotencyKey: 'clé' })).toMatchObject({ status: 400 });
  });

  it('is ignored by a route that takes no key', async () => {
    const headers = headersWith(`Bearer ${service.operatorKey}`, 'clé', 'latin1');
    const answer = await send('PATCH', `/api/v1/admin/partners/${partner.clientId}`, headers, '{"name":"Renamed"}');
    expect(answer.status).toBe(200);
  });
});

describe('a form', () => {
  const FORM = { 'content-type': 'application/x-www-form-urlencoded' };

  it.each([
    ['state=caf%C3%A9+%F0%9F%98%80', 'café 😀'],
    ['state=café', 'café'],
    ['state=%EF%BF%BD', '\uFFFD'],
    ['state=100%', '100%'],
  ])('reads %s as it was meant', async (body, state) => {
    const answer = await service.visitor().fetch('/auth/authorize', { method: 'POST', headers: FORM, body });
    expect(new URL(answer.headers.get('location'), service.url).searchParams.get('state')).toBe(state);
  });

  it.each([
    ['raw', Buffer.from('token=café', 'latin1')],
    ['escaped', 'token=caf%E9'],
    ['cut short', 'token=caf%C3'],
  ])('is refused for bytes that are not UTF-8: %s', async (_, body) => {
    expect(await send('POST', '/auth/revoke', { ...FORM, authorization: partner.authorization }, body)).toMatchObject({
      status: 400,
      error: 'invalid_request',
      error_description: 'body is not UTF-8.',
    });
  });
});
