import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { jest } from '@jest/globals';
import { builtRelease, RELEASE } from '../../tools/releases/built-release.js';
import { createDatabase } from '../support/database.js';
import { givenReceiver } from '../support/receiver.js';
import { Service } from '../support/service.js';

const TIME_TO_BUILD_MS = 900_000;

const kept = (extension) =>
  gunzipSync(readFileSync(`test/migrations/releases/${RELEASE.commit}.${extension}.gz`)).toString();
const { nowMs, answers, partner, member } = JSON.parse(kept('json'));
const keptCall = (path) => answers.find((call) => call.path.startsWith(path));

const service = new Service();
let released;

beforeAll(async () => {
  released = await import(join(await builtRelease(RELEASE.commit), 'client/dist/index.js'));
  service.database = await createDatabase();
  await service.database.query(kept('sql'));
  service.clock.set(nowMs);
  await service.start();
}, TIME_TO_BUILD_MS);
afterAll(() => service.remove());

async function all(iterator) {
  const items = [];
  for await (const item of iterator) items.push(item);
  return items;
}

const spyOnMethods = ({ name, prototype }) =>
  Object.getOwnPropertyNames(prototype)
    .filter((method) => method !== 'constructor')
    .map((method) => ({ name: `${name}.${method}`, spy: jest.spyOn(prototype, method) }));

it("serves every method of the release's own client, on the release's upgraded database", async () => {
  const { BrightSpark, BrightSparkError, MemberClient, verifyWebhook, ...untried } = released;
  const spies = [BrightSpark, MemberClient].flatMap(spyOnMethods);
  const sparks = new BrightSpark({ url: service.url, ...partner, tries: 1 });
  const shop = service.asPartner(partner);
  const own = sparks.member((await service.refresh(shop, member.refreshToken).expect(200)).body.access_token);
  const phone = '+263771234567';

  // What the release left.
  expect(await own.balance()).toMatchObject(keptCall('/sparks/balance').answer.data);
  expect(await sparks.budget()).toMatchObject(keptCall('/sparks/budget').answer.data);
  expect(await sparks.rewards()).toMatchObject(keptCall('/rewards/mine').answer.data.rewards);
  expect(await all(sparks.feed({ limit: 3 }))).toMatchObject(keptCall('/sparks/transactions').answer.data.transactions);
  expect(await sparks.earn(keptCall('/sparks/earn').body)).toEqual(keptCall('/sparks/earn').answer.data);
  const openHold = keptCall('/sparks/holds/').answer.data.hold;
  expect(await sparks.getHold(openHold.id)).toMatchObject(openHold);
  const { next } = (await all(sparks.feedPages())).at(-1);
  expect((await sparks.capture(openHold.id, { amount: 7 })).balance).toBe(290);

  const sale = { userId: member.id, eventType: 'purchase' };
  expect((await sparks.earn({ ...sale, amount: 60, reference: 'N1' })).balance).toBe(350);
  expect(
    await sparks.earnBatch({ earns: [8, 9].map((amount) => ({ ...sale, amount, reference: 'N2' })) }),
  ).toMatchObject([
    { success: true, data: { balance: 358 } },
    { success: false, code: 'duplicate_reference' },
  ]);
  expect((await sparks.reverse({ reference: 'N1', amount: 18, reason: 'Returned' })).balance).toBe(340);
  const { transaction } = await own.spend({ amount: 50, reason: 'Airtime' });
  expect((await sparks.refund({ transactionId: transaction.id, amount: 20, reason: 'Not sent' })).balance).toBe(310);
  const { hold } = await own.hold({ amount: 25, reason: 'Basket' });
  expect((await sparks.release(hold.id)).hold.status).toBe('released');
  await sparks.sendTillCode({ phone, amount: 12 });
  const atTill = await sparks.hold({ phone, tillCode: await service.codeSentTo(phone), amount: 12, reason: 'Bread' });
  expect((await sparks.capture(atTill.hold.id)).balance).toBe(298);

  const amounts = [-7, 60, 8, -18, -50, 20, -12];
  const amountsOf = (transactions) => transactions.map(({ amount }) => amount);
  expect(amountsOf(await all(sparks.feed({ after: next })))).toEqual(amounts);
  const { transactions, pagination } = await own.historyPage({ limit: amounts.length });
  expect(amountsOf(transactions)).toEqual(amounts.toReversed());
  expect(await all(own.history({ limit: 5 }))).toHaveLength(pagination.total);

  const refusal = await own.spend({ amount: 299, reason: 'Too much' }).catch((error) => error);
  expect(refusal).toBeInstanceOf(BrightSparkError);
  expect(refusal).toMatchObject({ code: 'insufficient_balance', details: { available: 298 }, isInDoubt: false });

  const { id } = await sparks.addReward({ name: 'Maputi', costSparks: 9, redeemUrl: 'https://shop.example/maputi' });
  await sparks.updateReward({ id, costSparks: 11 });
  expect((await sparks.directory({ q: 'maputi' })).rewards).toMatchObject([{ id, costSparks: 11 }]);

  const receiver = await givenReceiver();
  await shop.update({ webhookUrl: receiver.url, canReportEvents: true });
  await sparks.reportEvent({ type: 'user.suspended', sub: member.id });
  await expect(sparks.earn({ ...sale, amount: 1 })).rejects.toMatchObject({ code: 'member_suspended' });
  await service.admin('POST', `/members/${member.id}/unsuspend`).expect(200);
  const { body, headers } = await receiver.untilCalled();
  expect(await verifyWebhook({ body, headers, secret: partner.clientSecret, nowMs })).toMatchObject({
    type: 'user.unsuspended',
    sub: member.id,
  });

  expect((await service.verify()).problems).toEqual([]);
  const uncalled = spies.filter(({ spy }) => spy.mock.calls.length === 0).map(({ name }) => name);
  expect([...uncalled, ...Object.keys(untried)]).toEqual([]);
});
