import { jest } from '@jest/globals';
import { CallSlots } from '../../../src/modules/webhooks/call-slots.js';
import { CLAIM, COUNT_DUE } from '../../../src/modules/webhooks/claiming-sql.js';
import { CALL_TIMEOUT_MS } from '../../../src/modules/webhooks/outgoing/outgoing-calls.service.js';
import { HOUR_MS, MINUTE_MS } from '../../../src/platform/clock.js';
import { Jobs } from '../../../src/platform/jobs/jobs.service.js';
import { times } from '../../support/client.js';
import { until } from '../../support/database.js';
import { buffersOf } from '../../support/query-cost.js';
import { deliveriesOf, givenReceiver } from '../../support/receiver.js';
import { Service } from '../../support/service.js';

describe("a process's calls", () => {
  const due = (first, count) => Array.from({ length: count }, (_, index) => ({ partnerId: first + index, count: 4 }));

  function start(slots, wanted) {
    const calls = slots.share(wanted).flatMap(({ partnerId, count }) => Array(count).fill(partnerId));
    for (const partnerId of calls) slots.take(partnerId);
    return calls;
  }

  function timeOut(slots, calls) {
    for (const partnerId of calls) {
      slots.recordCall(partnerId, true);
      slots.release(partnerId);
    }
  }

  it('are at most 4 to a partner and 400 in all', () => {
    const slots = new CallSlots();
    expect([start(slots, due(0, 1)).length, start(slots, due(0, 1)).length]).toEqual([4, 0]);
    expect(new Set(start(slots, due(0, 1000))).size).toBe(396);
  });

  it('leave room for a first call while 105 receivers hang, and for four once those have timed out', () => {
    const slots = new CallSlots();
    const hanging = start(slots, due(1, 105));
    expect([hanging.length, new Set(hanging).size, slots.share(due(0, 106))]).toEqual([
      300,
      105,
      [{ partnerId: 0, count: 1 }],
    ]);
    timeOut(slots, hanging);
    expect([start(slots, due(1, 105)).length, slots.share(due(0, 106))]).toEqual([200, [{ partnerId: 0, count: 4 }]]);
  });

  it('go round 1,000 receivers that hang, leaving none out', () => {
    const slots = new CallSlots();
    const rounds = Array.from({ length: 8 }, () => {
      const calls = start(slots, due(0, 1000));
      timeOut(slots, calls);
      return calls;
    });
    expect([new Set(rounds.slice(0, 3).flat()).size, new Set(rounds.slice(3).flat()).size]).toEqual([1000, 1000]);
  });
});

describe('the queue', () => {
  let service;
  beforeEach(async () => (service = await new Service().start()));
  afterEach(() => service.remove().finally(() => jest.restoreAllMocks()));

  /** Each partner gets `each` events for each of `members` members. The reason is the event's place in its line. */
  const queueSql = (members, each) => `
    INSERT INTO deliveries (partner_id, member_id, channel, type, reason, created_at, next_try_at, give_up_at)
    SELECT id, md5(member || ' of ${members}')::uuid, 'webhook', 'user.suspended', place, $2, $2, $2::timestamptz + interval '3 days'
    FROM partners, generate_series(1, ${members}) AS member, generate_series(1, ${each}) AS place
    WHERE webhook_url = $1 ORDER BY member, place`;
  const queue = ({ url }, members, each) => service.database.query(queueSql(members, each), [url, service.clock.now()]);

  async function givenListener(status) {
    const receiver = await givenReceiver(status);
    return Object.assign(receiver, { partner: await service.givenPartner({ webhookUrl: receiver.url }) });
  }

  it('calls a healthy receiver while the calls to 105 others, with 20 events each, are still hanging', async () => {
    // No call times out, however slow the machine is, so none makes room for the healthy receiver's.
    const startTimer = setTimeout;
    jest
      .spyOn(globalThis, 'setTimeout')
      .mockImplementation((act, ms, ...rest) => startTimer(act, ms === CALL_TIMEOUT_MS ? HOUR_MS : ms, ...rest));
    const hanging = await givenReceiver(null);
    for (let count = 0; count < 105; count += 1) await service.givenPartner({ webhookUrl: hanging.url });
    const healthy = await givenListener(204);
    await queue(hanging, 20, 1);
    await hanging.untilCalled(300);
    await queue(healthy, 2, 1);
    await healthy.untilCalled(2);
    expect(await service.database.query(`SELECT FROM deliveries WHERE last_result LIKE 'No answer%'`)).toEqual([]);
  });

  it('claims from 200,000 deliveries at the cost of 2,000, though half wait behind the same member', async () => {
    await service.get(Jobs).beforeApplicationShutdown();
    const listener = await givenListener(204);
    const [{ id }] = await service.database.query('SELECT id FROM partners');
    const costOfClaim = async () => {
      const values = [service.clock.now(), []];
      expect(await service.database.query(COUNT_DUE, values)).toEqual([{ partnerId: id, count: '4' }]);
      return (
        (await buffersOf(service.database, COUNT_DUE, values)) +
        (await buffersOf(service.database, CLAIM, [...values, [id], [4], service.clock.after(MINUTE_MS)]))
      );
    };
    await service.database.query('ALTER TABLE deliveries SET (autovacuum_enabled = off); ANALYZE deliveries');
    await queue(listener, 2000, 1);
    const ofFew = await costOfClaim();

    service.clock.advance(-MINUTE_MS);
    await queue(listener, 2, 50_000);
    service.clock.advance(MINUTE_MS);
    await queue(listener, 98_000, 1);
    // Until a vacuum, the index still has the entries that the parked deliveries had before they were parked.
    expect(await costOfClaim()).toBeLessThan(5 * ofFew);
    await service.database.query('VACUUM ANALYZE deliveries');
    expect(await costOfClaim()).toBeLessThan(2 * ofFew);
  }, 600_000);

  it('sends long lines in order from two nodes, each event once, while more join them', async () => {
    await service.another();
    const listener = await givenListener(204);
    for (let round = 0; round < 10; round += 1) {
      await queue(listener, 6, 5);
      await listener.untilCalled(round * 30 + 24);
    }
    await until(
      async () => (await service.database.query(`SELECT FROM deliveries WHERE status = 'pending'`)).length === 0,
    );
    const queued = await service.database.query('SELECT id, member_id FROM deliveries ORDER BY member_id, number');
    const sent = listener.calls.map(({ headers, body }) => ({
      id: headers['x-spark-delivery'],
      member_id: JSON.parse(body).sub,
    }));
    expect(sent.sort((a, b) => (a.member_id < b.member_id ? -1 : Number(a.member_id > b.member_id)))).toEqual(queued);
  });

  it('shows a waiting event as due, and sends both lines in order after a merge', async () => {
    const listener = await givenListener(500);
    const members = [
      await service.givenMember({ links: [listener.partner] }),
      await service.givenMember({ links: [listener.partner] }),
    ];
    for (const member of members) await member.change('suspend');
    await until(async () => (await deliveriesOf(service, listener.partner)).every(({ lastResult }) => lastResult));
    for (const member of members) await member.change('unsuspend');
    const [waiting] = await deliveriesOf(service, listener.partner);
    expect([waiting.tries, waiting.nextTryAt]).toEqual([0, waiting.createdAt]);

    await service.admin('POST', `/members/${members[0].id}/merge`, { userId: members[1].id }).expect(200);
    listener.status = 204;
    service.clock.advance(MINUTE_MS);
    await listener.untilCalled(6);
    expect(listener.types().slice(2)).toEqual([
      'user.suspended',
      'user.suspended',
      'user.unsuspended',
      'user.unsuspended',
    ]);
  });

  it('leaves no event parked when those before it finish during a merge', async () => {
    await service.get(Jobs).beforeApplicationShutdown();
    const { database } = service;
    const { partner } = await givenListener(204);
    const [from, into] = await times(2, () => service.givenMember({ links: [partner] }));
    await from.change('suspend');
    await into.change('suspend');
    await from.change('unsuspend');
    await into.change('unsuspend');
    const [first, second, third, fourth] = await database.query('SELECT id FROM deliveries ORDER BY number');
    await database.query('DELETE FROM deliveries WHERE id = $1', [fourth.id]);
    const finish = `UPDATE deliveries SET status = 'delivered' WHERE id = $1`;
    const waiting = `SELECT FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'`;

    const finishingSecond = await database.hold(finish, [second.id]);
    const steps = [];
    let ended = 0;
    for (const step of [() => into.change('merge', { userId: from.id }), () => database.query(finish, [first.id])]) {
      steps.push(step().finally(() => (ended += 1)));
      await until(async () => (await database.query(waiting)).length + ended >= steps.length);
    }
    await finishingSecond.commit();
    await Promise.all(steps);
    expect(
      await database.query(`SELECT id FROM deliveries WHERE status = 'pending' AND next_try_at = created_at`),
    ).toEqual([third]);
  });
});
