import { once } from 'node:events';
import { connect } from 'node:net';
import fc from 'fast-check';
import { useService } from '../../support/service.js';

const service = useService();
let partner, member, tokens;

beforeAll(async () => {
  partner = await service.givenPartner({ requestsPerSecond: 0 });
  member = await service.givenMember({ links: [partner], balance: 10 });
  tokens = await service.givenTokens(partner, member);
});

const nested = (levels) => (levels === 0 ? 1 : { in: nested(levels - 1) });
const goodBody = () => JSON.stringify({ userId: member.id, eventType: 'purchase', amount: 5 });

async function sendRaw(body, headers = {}) {
  const answer = await fetch(`${service.url}/api/v1/sparks/earn`, {
    method: 'POST',
    headers: { authorization: partner.authorization, 'content-type': 'application/json', ...headers },
    body,
    duplex: 'half',
  });
  return { status: answer.status, body: await answer.json() };
}

describe('what changes nothing', () => {
  let entries;
  beforeEach(async () => ({ entries } = await service.verify()));
  afterEach(async () => expect((await service.verify()).entries).toBe(entries));

  it.each([10.85, '25', 0, -5, 1e21, null, undefined, 1_000_000_001, true, [5]])('an amount of %j', async (amount) => {
    for (const answer of [await partner.earn(member, amount), await tokens.spend(amount)]) {
      expect(answer.status).toBe(400);
      expect(answer.body).toEqual({
        success: false,
        code: 'invalid_request',
        error: expect.stringMatching(/^amount /),
        details: { amount: expect.any(String) },
      });
    }
  });

  it.each([
    ['cut short', '{"userId":"abc","amou', {}, 'invalid_json', /cut short/],
    ['cut short after a value', '{"amount":5', {}, 'invalid_json', /cut short/],
    ['misspelt', '{"amount":5,}', {}, 'invalid_json', /position 12/],
    ['empty', '', {}, 'invalid_json', /empty/],
    ['an array', '[]', {}, 'invalid_request', /not an array/],
    ['null', 'null', {}, 'invalid_request', /JSON object/],
    ['sent as text/plain', '{}', { 'content-type': 'text/plain' }, 'invalid_json', /Content-Type/],
    ['sent as nonsense', '{}', { 'content-type': ';;' }, 'invalid_json', /Content-Type/],
    ['compressed', '{}', { 'content-encoding': 'gzip' }, 'invalid_json', /compressed/],
    ['in Latin-1', Buffer.from('{"reason":"café"}', 'latin1'), {}, 'invalid_json', /UTF-8/],
  ])('a body that is %s', async (_, body, headers, code, cause) => {
    const answer = await sendRaw(body, headers);
    expect(answer).toMatchObject({ status: 400, body: { success: false, code, error: expect.stringMatching(cause) } });
  });

  it.each([
    ['eventType', 'x'.repeat(101)],
    ['eventType', ''],
    ['reason', 'x'.repeat(501)],
    ['reason', 'a\0b'],
    ['reason', '\ud800'],
    ['reference', ''],
    ['reference', 536365],
    ['idempotencyKey', 'x'.repeat(256)],
    ['userId', 7],
    ['metadata', ['a']],
    ['metadata', 'text'],
    ['metadata', nested(9)],
    ['metadata', { text: 'x'.repeat(8182) }],
    ['metadata', { 'a\0': 1 }],
    ['metadata', { list: ['\udc00'] }],
    ['metadata', { card: 2 ** 63 }],
  ])('a bad %s (%#)', async (field, value) => {
    const answer = await partner.earn(member, 5, { [field]: value });
    expect([answer.status, Object.keys(answer.body.details)]).toEqual([400, [field]]);
  });

  it('several bad fields, which are all named', async () => {
    const answer = await service.api('POST', '/sparks/earn', partner.authorization, { amount: 0, reason: 5 });
    expect(Object.keys(answer.body.details).sort()).toEqual(['amount', 'eventType', 'reason', 'userId']);
  });

  it('metadata nested as deep as a body allows', async () => {
    const deep = `{"metadata":{"a":${'['.repeat(30_000)}${']'.repeat(30_000)}}}`;
    expect((await sendRaw(deep)).body.details.metadata).toMatch(/8 levels/);
  });

  it('a body over 64 KB, whether or not it says so first', async () => {
    const big = goodBody().padEnd(65_537);
    for (const body of [big, new Blob([big]).stream(), big.padEnd(5_000_000)]) {
      expect(await sendRaw(body)).toMatchObject({ status: 413, body: { code: 'too_large' } });
    }
  });

  it('headers over 16 KB', async () => {
    const answer = await sendRaw(goodBody(), { padding: 'x'.repeat(17_000) });
    expect(answer).toMatchObject({ status: 413, body: { code: 'too_large' } });
  });

  it('a connection that ends before its body does', async () => {
    const socket = connect(Number(new URL(service.url).port), '127.0.0.1');
    const head = `POST /api/v1/sparks/earn HTTP/1.1\r\nHost: x\r\nAuthorization: ${partner.authorization}`;
    socket.end(`${head}\r\nContent-Type: application/json\r\nContent-Length: 500\r\n\r\n${goodBody()}`);
    const [answer] = await once(socket, 'data');
    expect(String(answer)).toMatch(/^HTTP\/1.1 400 .*cut short/s);
  });

  it.each([
    ['GET', '/api/v1/nothing'],
    ['GET', '/api/v1/sparks/earn'],
    ['DELETE', '/api/v1/sparks/balance'],
    ['GET', '/api/v1/%E0%A4%A'],
    ['GET', '/api/v1/admin/members/%00'],
    ['GET', '/api/v1/admin/partners/%00'],
    ['GET', `/api/v1/admin/partners/${'x'.repeat(500)}`],
  ])('%s %s, which is not found', async (method, path) => {
    const headers = { authorization: `Bearer ${service.operatorKey}` };
    const answer = await fetch(service.url + path, { method, headers });
    expect([answer.status, await answer.json()]).toEqual([
      404,
      { success: false, code: 'not_found', error: expect.any(String), details: {} },
    ]);
  });
});

describe('what is accepted', () => {
  it('every field at its limit', async () => {
    const limits = { eventType: 'é'.repeat(100), reason: '😀'.repeat(500), metadata: { text: 'x'.repeat(8181) } };
    expect((await partner.earn(member, 1, limits)).body.data.transaction).toMatchObject(limits);
    expect((await partner.earn(member, 1, { metadata: nested(8) })).status).toBe(201);
    expect((await sendRaw(goodBody().padEnd(65_536))).status).toBe(201);
  });

  it('JSON as Windows saves it, with a byte-order mark', async () => {
    const answer = await sendRaw(`\uFEFF${goodBody()}\r\n`, { 'content-type': 'Application/JSON; charset=UTF-8' });
    expect(answer.status).toBe(201);
  });

  it('text and metadata come back from the database as they were sent', async () => {
    const text = fc.string({ unit: 'binary', minLength: 1 }).filter((value) => !value.includes('\0'));
    const tricky = fc.constantFrom('"\\', '{a,b}', "'; --", '\\u0000', 'NULL', '$1', '__proto__', 'constructor');
    await fc.assert(
      fc.asyncProperty(fc.oneof(text, tricky), async (words) => {
        const metadata = JSON.parse(`{${JSON.stringify(words)}:[${JSON.stringify(words)},1.5,null,{}]}`);
        await partner.earn(member, 1, { reason: words, idempotencyKey: undefined, metadata }).expect(201);
        const [stored] = (await tokens.history({ limit: 1 })).body.data.transactions;
        expect([stored.reason, JSON.stringify(stored.metadata)]).toEqual([words, JSON.stringify(metadata)]);
      }),
      { seed: 1, numRuns: 60 },
    );
  });
});

it('answers any value in any field with success or a refusal, never a failure', async () => {
  const anything = fc.oneof(
    fc.jsonValue({ maxDepth: 2, stringUnit: 'binary' }),
    fc.constantFrom('\0', '\ud800', '', ['\0'], [null], 'https://a.example/\ud800', ['https://a.example/\0'], 2 ** 31),
  );
  const operator = `Bearer ${service.operatorKey}`;
  const shop = await service.givenPartner();
  const { clientId: _, ...partnerFields } = await shop.update({});
  const write = { amount: 1, reason: 'r', idempotencyKey: null, reference: null, metadata: null };
  const routes = [
    ['POST', '/sparks/earn', partner.authorization, { ...write, userId: member.id, eventType: 'e', occurredAt: null }],
    ['POST', '/sparks/spend', tokens.authorization, write],
    ['POST', '/admin/partners', operator, { ...partnerFields, budget: 1 }],
    ['PATCH', `/admin/partners/${shop.clientId}`, operator, partnerFields],
    ['POST', `/admin/partners/${shop.clientId}/budget`, operator, { ...write, idempotencyKey: 'k' }],
    ['POST', '/admin/members', operator, { phone: null, email: 'a@b.example', name: null, roles: null, links: null }],
    ['PATCH', `/admin/members/${member.id}`, operator, { name: null, roles: null }],
    ['POST', '/admin/adjustments', operator, { ...write, userId: member.id, type: 'BONUS', idempotencyKey: 'j' }],
    ['PATCH', '/admin/programme', operator, (await service.admin('GET', '/programme')).body.data.programme],
  ];
  const targets = routes.flatMap((route) => Object.keys(route[3]).map((field) => [route, field]));
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...targets),
      anything,
      async ([[method, path, authorization, body], field], value) => {
        const answer = await service.api(method, path, authorization, { ...body, [field]: value });
        expect(answer.status).toBeLessThan(500);
        expect(answer.body.success).toBe(answer.status < 300);
      },
    ),
    { seed: 2, numRuns: 800 },
  );
});
