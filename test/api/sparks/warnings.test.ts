import { BrightSpark } from 'brightspark-client';
import { useService } from '../../support/service.js';

const service = useService();
const KEY_WARNING = 'The field "idempotency_key" is unknown, and was ignored. Did you mean "idempotencyKey"?';
const TILL_WARNING = 'The field "till" is unknown, and was ignored.';
let partner, member, sale;

beforeEach(async () => {
  partner = await service.givenPartner();
  member = await service.givenMember({ links: [partner] });
  sale = { userId: member.id, eventType: 'purchase', amount: 5 };
});

it('does the earn, and names each unknown field and the known one that it resembles', async () => {
  const { body } = await partner.earn(member, 5, { idempotency_key: 'k', till: 3 }).expect(201);
  expect([body.data.balance, body.warnings]).toEqual([5, [KEY_WARNING, TILL_WARNING]]);
});

it('has no warnings for a request with only known fields, whatever its metadata holds', async () => {
  const { body } = await partner.earn(member, 5, { metadata: { till: 3 } }).expect(201);
  expect(Object.keys(body)).toEqual(['success', 'data']);
});

it('does not warn of an Idempotency-Key header on a route that takes no key', async () => {
  const { body } = await partner.list().set('Idempotency-Key', 'k').expect(201);
  expect(body).not.toHaveProperty('warnings');
});

it('warns that `active` is not `isActive`, on a route that then changes nothing', async () => {
  const { body } = await service.admin('PATCH', `/partners/${partner.clientId}`, { active: false }).expect(200);
  expect([body.data.partner.isActive, body.warnings]).toEqual([
    true,
    ['The field "active" is unknown, and was ignored. Did you mean "isActive"?'],
  ]);
});

it('warns in a refusal too, whether of the input or by the ledger', async () => {
  const invalid = await partner.sparks('/earn', { ...sale, userId: undefined, user_id: member.id }).expect(400);
  expect(invalid.body.warnings).toEqual(['The field "user_id" is unknown, and was ignored. Did you mean "userId"?']);
  const refused = await partner.earn(member, 2_000_000, { till: 3 }).expect(422);
  expect([refused.body.code, refused.body.warnings]).toEqual(['budget_exceeded', [TILL_WARNING]]);
});

it("gives a replay its own request's warnings, and not those of the first", async () => {
  const first = await partner.earn(member, 5, { idempotencyKey: 'k', till: 3 });
  const clean = await partner.earn(member, 5, { idempotencyKey: 'k' });
  const other = await partner.earn(member, 5, { idempotencyKey: 'k', idempotency_key: 'k' });
  expect(clean.body).toEqual({ success: true, data: first.body.data });
  expect(other.body).toEqual({ success: true, data: first.body.data, warnings: [KEY_WARNING] });
});

it('warns in each result of a batch, and once in the envelope for all the earns with one mistake', async () => {
  const earns = [sale, { ...sale, idempotency_key: 'a' }, { ...sale, amount: 0, idempotency_key: 'b' }, 7];
  const { body } = await partner.sparks('/earn/batch', { earns, till: 3 }).expect(200);
  expect(body.data.results.map(({ status, warnings }) => [status, warnings])).toEqual([
    [201, undefined],
    [201, [KEY_WARNING]],
    [400, [KEY_WARNING]],
    [400, undefined],
  ]);
  expect(body.warnings).toEqual([TILL_WARNING, `earns[1]: ${KEY_WARNING}`]);
});

it("repeats at most ten of a batch's warnings in the envelope, and has none for a clean batch", async () => {
  const earns = Array.from({ length: 150 }, (_, index) => ({ ...sale, [`x${index}`]: 1 }));
  const { body } = await partner.sparks('/earn/batch', { earns });
  expect([body.warnings.length, body.data.results[149].warnings]).toEqual([
    10,
    ['The field "x149" is unknown, and was ignored.'],
  ]);
  expect((await partner.sparks('/earn/batch', { earns: [sale] })).text).not.toContain('warnings');
});

describe('the client library', () => {
  const clientWith = (onWarning?) =>
    new BrightSpark({ url: service.url, clientId: partner.clientId, clientSecret: partner.clientSecret, onWarning });

  it('passes the warnings of successes, refusals and batches to onWarning', async () => {
    const heard = [];
    const sparks = clientWith((warning) => heard.push(warning));
    await sparks.earn(sale);
    await sparks.earn({ ...sale, idempotency_key: 'k' });
    await expect(sparks.earn({ ...sale, amount: 0, till: 3 })).rejects.toMatchObject({ warnings: [TILL_WARNING] });
    await sparks.earnBatch({ earns: [{ ...sale, till: 3 }] });
    expect(heard).toEqual([KEY_WARNING, TILL_WARNING, `earns[0]: ${TILL_WARNING}`]);
  });

  it('returns the same result with no listener, and with one that throws', async () => {
    const failing = () => {
      throw new Error('The log is full.');
    };
    const request = { ...sale, idempotencyKey: 'k', till: 3 };
    const result = await clientWith(failing).earn(request);
    expect([result.balance, await clientWith().earn(request)]).toEqual([5, result]);
  });
});
