import { createHmac, timingSafeEqual } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { MemberStatusService } from '../../../src/modules/lifecycle/member-status.service.js';
import { CALL_TIMEOUT_MS } from '../../../src/modules/webhooks/outgoing/outgoing-calls.service.js';
import { DAY_MS, HOUR_MS, MINUTE_MS } from '../../../src/platform/clock.js';
import { times } from '../../support/client.js';
import { serve } from '../../support/command-line.js';
import { createDatabase, until } from '../../support/database.js';
import { deliveriesOf, givenReceiver } from '../../support/receiver.js';
import { Service, useService } from '../../support/service.js';

const service = useService();

async function givenListener(status: number | null = 204, fields = {}) {
  const receiver = await givenReceiver(status);
  return Object.assign(receiver, { partner: await service.givenPartner({ webhookUrl: receiver.url, ...fields }) });
}

const logOf = ({ partner }) => deliveriesOf(service, partner);

// Nothing is left to be retried while another test moves the clock.
afterEach(() => service.database.query('DELETE FROM deliveries'));

it('tells every other linked partner, with a signature of the raw body', async () => {
  const [reporter, listener, unlinked] = [
    await givenListener(204, { canReportEvents: true }),
    await givenListener(),
    await givenListener(),
  ];
  const member = await service.givenMember({ links: [reporter.partner, listener.partner] });
  await reporter.partner.report('user.suspended', member, { reason: 'Fraude à la carte' });
  await reporter.partner.report('user.suspended', member);
  await member.change('unsuspend');

  await Promise.all([listener.untilCalled(2), reporter.untilCalled()]);
  expect(listener.calls.map(({ body }) => JSON.parse(body))).toEqual([
    { type: 'user.suspended', sub: member.id, reason: 'Fraude à la carte', ts: service.clock.ms },
    { type: 'user.unsuspended', sub: member.id, reason: null, ts: service.clock.ms },
  ]);
  expect(listener.calls.map((call) => call.isSignedBy(listener.partner.clientSecret))).toEqual([true, true]);
  expect([reporter.types(), (await logOf(reporter)).length, await logOf(unlinked)]).toEqual([
    ['user.unsuspended'],
    1,
    [],
  ]);
});

it('sends further types only to partners that ask for them', async () => {
  const listeners = [await givenListener(204, { webhookEvents: ['user.unlinked'] }), await givenListener()];
  const member = await service.givenMember({ links: listeners.map(({ partner }) => partner) });
  for (const { partner } of listeners) await service.admin('DELETE', `/members/${member.id}/links/${partner.clientId}`);
  await listeners[0].untilCalled();
  expect([listeners[0].types(), await logOf(listeners[1])]).toEqual([['user.unlinked'], []]);
});

it('says on reopening whether the member is suspended', async () => {
  const listener = await givenListener();
  const member = await service.givenMember({ links: [listener.partner] });
  for (const what of ['close', 'suspend', 'reopen']) await member.change(what);
  await listener.untilCalled(2);
  expect(listener.types()).toEqual(['user.deleted', 'user.suspended']);
});

it('makes no change whose deliveries cannot be queued', async () => {
  const member = await service.givenMember({ links: [(await givenListener()).partner] });
  await service.database.query('ALTER TABLE deliveries ADD CONSTRAINT broken CHECK (false)');
  await expect(
    service.get(MemberStatusService).suspend(member.id, { byPartnerId: null, reason: null }),
  ).rejects.toThrow(/broken/);
  await service.database.query('ALTER TABLE deliveries DROP CONSTRAINT broken');
  expect(await member.read()).toMatchObject({ status: 'active', suspensions: [] });
});

it('retries with growing gaps for three days, under one ID and a fresh time, and can then be resent', async () => {
  const listener = await givenListener(500);
  await (await service.givenMember({ links: [listener.partner] })).change('suspend');
  const settled = (tries) =>
    until(async () => {
      const [delivery] = await logOf(listener);
      const isWaiting =
        delivery.status !== 'pending' || Date.parse(delivery.nextTryAt) - service.clock.ms !== 2 * CALL_TIMEOUT_MS;
      return delivery.tries === tries && isWaiting && delivery;
    });
  let delivery = await settled(1);
  while (delivery.status === 'pending') {
    service.clock.set(delivery.nextTryAt);
    delivery = await settled(delivery.tries + 1);
  }
  const sentAt = listener.calls.map(({ body }) => JSON.parse(body).ts);
  const gaps = sentAt.slice(1).map((ts, index) => (ts - sentAt[index]) / 1000);
  expect(gaps.slice(0, 10)).toEqual([5, 15, 45, 135, 405, 1215, 3645, 10_935, 21_600, 21_600]);
  expect([sentAt.at(-1) - sentAt[0], delivery.status, delivery.lastResult]).toEqual([
    3 * DAY_MS,
    'failed',
    'Answered 500.',
  ]);

  listener.status = 200;
  await service.admin('POST', `/partners/${listener.partner.clientId}/deliveries/${delivery.id}/resend`).expect(200);
  await until(async () => (await logOf(listener))[0].status === 'delivered');
  expect(new Set(listener.calls.map(({ headers }) => headers['x-spark-delivery']))).toEqual(new Set([delivery.id]));
});

it("keeps a member's events in order behind a failed one, on two nodes, while another member's pass", async () => {
  const other = await service.another();
  const listener = await givenListener(500);
  const [held, free] = await times(2, () => service.givenMember({ links: [listener.partner] }));
  await held.change('suspend');
  await until(async () => (await logOf(listener))[0].lastResult);
  listener.status = 200;
  for (const what of ['unsuspend', 'suspend', 'close']) await held.change(what);
  await free.change('close');
  expect(JSON.parse((await listener.untilCalled(2)).body).sub).toBe(free.id);

  service.clock.advance(5000);
  await listener.untilCalled(6);
  await other.stop();
  expect(listener.types().slice(2)).toEqual(['user.suspended', 'user.unsuspended', 'user.suspended', 'user.deleted']);
});

it('leaves a delivery to the node that is sending it, even if another has a clock that is minutes ahead', async () => {
  const [slow, quick] = [await givenListener(null), await givenListener(500)];
  const fast = await service.another({ hasOwnClock: true });
  fast.clock.set(service.clock.ms - MINUTE_MS);
  await (await service.givenMember({ links: [slow.partner, quick.partner] })).change('suspend');
  await slow.untilCalled();
  await until(async () => (await logOf(quick))[0].lastResult);
  fast.clock.set(service.clock.ms + 8 * MINUTE_MS);
  // Only the fast node finds this retry due, and it claims all that is due at once.
  await quick.untilCalled(2);
  const [{ tries, lastResult }] = await logOf(slow);
  await fast.stop();
  expect(tries === 1 || lastResult === 'No answer in 10 seconds.').toBe(true);
});

it('lets no dead endpoint delay another, and gives up its call at the time limit', async () => {
  const [dead, alive] = [await givenListener(null), await givenListener()];
  const members = await times(20, () => service.givenMember({ links: [dead.partner, alive.partner] }));
  await Promise.all(members.map((member) => member.change('suspend')));
  await alive.untilCalled(20);
  const results = async () => (await logOf(dead)).flatMap(({ lastResult }) => lastResult ?? []);
  expect([dead.calls.length, await results()]).toEqual([4, []]);
  expect(await until(async () => (await results())[0])).toBe('No answer in 10 seconds.');
});

it('follows no redirect', async () => {
  const listener = await givenListener(307);
  await (await service.givenMember({ links: [listener.partner] })).change('suspend');
  expect(await until(async () => (await logOf(listener))[0].lastResult)).toBe(
    'Answered 307, and redirects are not followed.',
  );
  expect(listener.calls.map(({ path }) => path)).toEqual(['/hook']);
});

it('is checked by the function that the manual gives, even with a secret that has just been rotated', async () => {
  const source = /```js\n(.*?)```/s
    .exec(readFileSync('docs/developers/webhooks.md', 'utf8'))[1]
    .replace(/^import .*$/m, '');
  const readEvent = new Function('createHmac', 'timingSafeEqual', `${source}; return readEvent;`)(
    createHmac,
    timingSafeEqual,
  );
  const listener = await givenListener();
  await service.admin('POST', `/partners/${listener.partner.clientId}/secret`).expect(200);
  await (await service.givenMember({ links: [listener.partner] })).change('close');
  const [{ body, headers }, secret] = [await listener.untilCalled(), listener.partner.clientSecret];
  expect(readEvent(body, headers, secret, service.clock.ms).type).toBe('user.deleted');
  expect(() => readEvent(`${body} `, headers, secret, service.clock.ms)).toThrow(/signature/);
  expect(() => readEvent(body, {}, secret, service.clock.ms)).toThrow(/signature/);
  expect(() => readEvent(body, headers, secret, service.clock.ms + HOUR_MS)).toThrow(/old/);
});

it('survives a kill in the middle of a call', async () => {
  const database = await createDatabase();
  const [receiver, env] = [await givenReceiver(null), { SPARKS_WEBHOOK_ALLOWED_RANGES: '127.0.0.1' }];
  const first = await serve(database, env);
  const partner = await first.givenPartner({ webhookUrl: receiver.url });
  await (await first.givenMember({ links: [partner] })).change('suspend');
  await receiver.untilCalled();
  await first.program.stop('SIGKILL');

  receiver.status = 200;
  const second = Object.assign(new Service(), { database });
  second.clock.advance(MINUTE_MS);
  await second.start({ mode: 'live', env });
  await until(async () => (await deliveriesOf(second, partner))[0].status === 'delivered');
  await second.remove();
  expect(receiver.types()).toEqual(['user.suspended', 'user.suspended']);
});
