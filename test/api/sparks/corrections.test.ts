import { DAY_MS } from '../../../src/platform/clock.js';
import { idOf, resultOf, times } from '../../support/client.js';
import { useService } from '../../support/service.js';

const service = useService();
let shop, member, tokens;

beforeEach(async () => {
  shop = await service.givenPartner({ budget: 1000 });
  member = await service.givenMember();
  tokens = await service.givenTokens(shop, member);
});

it('reverses an earn of 100 by 30, by 30, not by 50, and then by what is left', async () => {
  const id = idOf(await shop.earn(member, 100));
  const answers = [];
  for (const amount of [30, 30, 50, undefined, undefined]) answers.push(await shop.reverse(id, { amount }));
  expect(answers.map(resultOf)).toEqual([70, 40, 'exceeds_original', 0, 'exceeds_original']);
  expect(answers[0].body.data.transaction).toMatchObject({
    type: 'ADJUSTMENT',
    cause: 'reversal',
    amount: -30,
    originalId: id,
    returnedToBudget: 30,
  });
  expect([answers[0].status, answers[2].body.details, await shop.budget()]).toEqual([200, { remaining: 40 }, 1000]);
  expect(await member.read()).toMatchObject({ sparksLifetimeEarned: 0, sparksAdjusted: 0 });
});

it('takes a balance below zero by a reversal, never by a spend, and gives no budget back for it', async () => {
  const id = idOf(await shop.earn(member, 20));
  await tokens.spend(20);
  expect([resultOf(await shop.reverse(id)), await shop.budget()]).toEqual([-20, 980]);
  expect([resultOf(await tokens.spend(1)), resultOf(await shop.earn(member, 30))]).toEqual([
    'insufficient_balance',
    10,
  ]);
});

it("gives cap room back on the earn's own day, as far as the balance covered it", async () => {
  await shop.update({ dailyCap: 100 });
  const yesterday = { occurredAt: new Date(service.clock.ms - DAY_MS).toISOString() };
  const id = idOf(await shop.earn(member, 100, yesterday));
  await tokens.spend(70);
  await shop.reverse(id);
  expect((await shop.earn(member, 31, yesterday)).body.details.remaining).toBe(30);
  expect([(await shop.earn(member, 101)).body.details.remaining, await shop.budget()]).toEqual([100, 930]);
});

it('refunds a spend in parts, and never twice in full', async () => {
  await shop.earn(member, 100);
  const id = idOf(await tokens.spend(60, { reference: 'order-1' }));
  const part = await shop.refund(undefined, { reference: 'order-1', amount: 10 });
  expect(part.body.data).toMatchObject({
    balance: 50,
    transaction: { type: 'REFUND', amount: 10, originalId: id, reference: null },
  });
  const whole = [await shop.refund(id, { idempotencyKey: 'a' }), await shop.refund(id, { idempotencyKey: 'b' })];
  expect([whole.map(resultOf), (await member.read()).sparksLifetimeSpent, await shop.budget()]).toEqual([
    [100, 'exceeds_original'],
    0,
    900,
  ]);
});

it('lets no more than the original through when corrections come at once, over two nodes', async () => {
  const [other, transactionId] = [await service.another(), idOf(await shop.earn(member, 100))];
  const answers = await times(30, (index) =>
    shop.sparks('/reverse', { transactionId, amount: 10, reason: 'r' }, index % 2 ? other : service),
  );
  expect([answers.filter(({ status }) => status === 200).length, await member.balance()]).toEqual([10, 0]);
});

it("finds no original of the wrong type, another partner's, or none, and changes nothing", async () => {
  const earn = idOf(await shop.earn(member, 100, { reference: 'r-1' }));
  const [spend, bonus] = [idOf(await tokens.spend(10)), idOf(await service.adjust(member, 'BONUS', 5))];
  const [reversal, rival] = [idOf(await shop.reverse(earn, { amount: 1 })), await service.givenPartner()];
  const answers = await Promise.all([
    shop.reverse(spend),
    shop.refund(earn),
    shop.reverse(bonus),
    shop.reverse(reversal),
    shop.reverse('nonsense'),
    shop.refund(undefined, { reference: 'r-1' }),
    shop.reverse(earn, { reference: 'r-2' }),
    rival.reverse(earn),
    rival.reverse(undefined, { reference: 'r-1' }),
    rival.refund(spend),
  ]);
  expect([new Set(answers.map(resultOf)), await member.balance()]).toEqual([new Set(['not_found']), 94]);
});

it('names each bad field', async () => {
  const { body } = await shop.sparks('/reverse', { amount: 1.5, correctionReference: '' });
  expect(Object.keys(body.details).sort()).toEqual(['amount', 'correctionReference', 'reason', 'transactionId']);
});

it('replays a key for the same original however it is named, and keeps a credit note unique for ever', async () => {
  const [id, another] = [idOf(await shop.earn(member, 100, { reference: 'r-1' })), idOf(await shop.earn(member, 100))];
  const note = { amount: 10, idempotencyKey: 'k', correctionReference: 'cn-1' };
  const first = await shop.reverse(id, note);
  expect((await shop.reverse(undefined, { ...note, reference: 'r-1' })).body).toEqual(first.body);
  expect(resultOf(await shop.reverse(another, note))).toBe('idempotency_key_reused');
  service.clock.advance(7 * DAY_MS);
  expect((await shop.reverse(another, note)).body).toMatchObject({
    code: 'duplicate_reference',
    details: { transactionId: idOf(first) },
  });
});

it('works after the member has unlinked, been suspended and been erased, and after the partner may no longer earn', async () => {
  const [earn, spend] = [idOf(await shop.earn(member, 100)), idOf(await tokens.spend(50))];
  await service.admin('DELETE', `/members/${member.id}/links/${shop.clientId}`);
  await Promise.all([member.change('suspend'), shop.update({ canEarn: false })]);
  expect([resultOf(await shop.reverse(earn, { amount: 5 })), resultOf(await shop.refund(spend))]).toEqual([45, 95]);
  await member.change('erase');
  expect((await shop.reverse(earn)).body.data).toMatchObject({ balance: 0, transaction: { reason: null } });
});

it("is open to an operator, under the operators' keys, and shows in the partner's feed", async () => {
  const [earn, spend] = [
    idOf(await shop.earn(member, 100, { idempotencyKey: 'shared' })),
    idOf(await tokens.spend(50)),
  ];
  const correct = (path, transactionId, idempotencyKey) =>
    service.admin('POST', path, { transactionId, reason: 'Fraud', idempotencyKey });
  const answers = [
    await correct('/refunds', spend, spend),
    await correct('/reversals', earn, 'shared'),
    await correct('/reversals', spend, 'x'),
  ];
  expect([answers.map(resultOf), await shop.budget()]).toEqual([[100, 0, 'not_found'], 1000]);
  expect((await shop.feed()).transactions.map(({ amount }) => amount)).toEqual([100, -50, 50, -100]);
});
