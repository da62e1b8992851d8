import { AlertSubscriptions } from '../../../src/modules/alerts/alert-subscriptions.service.js';
import { Alerts } from '../../../src/modules/alerts/alerts.service.js';
import { AlertScan } from '../../../src/modules/alerts/scan/alert-scan.service.js';
import { staffActor } from '../../../src/modules/auth/staff/rights.js';
import { DAY_MS, MINUTE_MS } from '../../../src/platform/clock.js';
import { idOf, newPhone, times } from '../../support/client.js';
import { until } from '../../support/database.js';
import { imported } from '../../support/imports.js';
import { buffersOf, statementsOf } from '../../support/query-cost.js';
import { recalled } from '../../support/recalls.js';
import { creditRefused, findRefused } from '../../support/refused-earns.js';
import { addTill } from '../../support/shops.js';
import { givenKey } from '../../support/staff.js';
import { earnTimes, useScannedService } from './scanning.js';

const { service, scan, alerts, kinds, resolve, givenShopper } = useScannedService();
const { clock } = service;
const changeRule = (kind, changes) => service.admin('PATCH', `/alert-rules/${kind}`, changes);

async function givenAlert() {
  const { shop, member } = await givenShopper();
  await earnTimes(10, shop, member);
  return { shop, member, alert: (await alerts({ userId: member.id }))[0] };
}

async function givenStaffActor(role, fields = {}) {
  const member = await service.givenMember(fields);
  await service.admin('PUT', `/staff/${member.id}`, { role }).expect(200);
  return { ...member, actor: staffActor(member.id, role) };
}

async function givenOwner(shop) {
  const { id } = await service.givenMember();
  await service.admin('PUT', `/partners/${shop.clientId}/owners/${id}`).expect(200);
  return { memberId: id };
}

describe('one cause', () => {
  it("makes one alert of a till's 80 earns to one member, which grows and names both", async () => {
    const { shop, member } = await givenShopper();
    const [till, ids] = [await addTill(service, shop), new Set()];
    for (let round = 0; round < 10; round += 1) {
      await earnTimes(8, till, member);
      for (const { id } of await alerts()) ids.add(id);
      clock.advance(30 * MINUTE_MS);
    }
    expect(ids.size).toBe(1);
    expect(await alerts()).toMatchObject([
      { kind: 'many_earns', userId: member.id, tillId: till.id, figures: { earns: 80 } },
    ]);
    expect(await kinds()).toEqual([['many_earns', 'favoured_member']]);
  });

  it('makes one alert of a leak and its spend elsewhere, of which each partner sees only its own part', async () => {
    const [{ shop, member }, elsewhere] = [await givenShopper(), await service.givenPartner()];
    await earnTimes(99, shop, member, 10_000);
    await (await service.givenTokens(elsewhere, member)).spend(300_000).expect(200);
    expect(await kinds()).toEqual([['many_earns', 'unusual_issuing', 'sudden_spend']]);
    const [alert] = await alerts();
    expect(alert).toMatchObject({ clientId: shop.clientId, figures: { earns: 99, sparks: 990_000 } });
    await resolve(alert, { note: 'Spent at the other shop' }).expect(200);

    const [owner, neighbour, reader] = [await givenOwner(shop), await givenOwner(elsewhere), service.get(Alerts)];
    const own = await reader.listForPartner(owner, shop.clientId, {});
    expect(own.alerts).toMatchObject([{ id: alert.id, outcome: 'fraud', note: null, resolvedBy: null }]);
    expect(JSON.stringify(own)).not.toMatch(/300,000|:300000|sudden/);
    expect((await reader.listForPartner(owner, shop.clientId, { kind: 'sudden_spend' })).alerts).toEqual([]);
    expect((await reader.listForPartner(neighbour, elsewhere.clientId, {})).alerts).toEqual([]);
    for (const { clientId } of [shop, elsewhere])
      await expect(reader.getForPartner(neighbour, clientId, alert.id)).rejects.toMatchObject({ code: 'not_found' });
  });

  it('makes one alert when two processes scan at once', async () => {
    const [{ shop, member }, other] = [await givenShopper(), await service.another()];
    await earnTimes(10, shop, member);
    await Promise.all([scan(), other.get(AlertScan).drain()]);
    await other.stop();
    expect(await kinds()).toEqual([['many_earns']]);
  });

  it("gives the ten worst of a flood their own alerts, gathers the rest in one, and still tells of another partner's", async () => {
    const shop = await service.givenPartner();
    const members = await times(14, () => service.givenMember({ links: [shop] }));
    for (const [index, member] of members.slice(0, 13).entries()) await earnTimes(10 + index, shop, member);
    await scan();
    await earnTimes(10, shop, members[13]);
    const raised = await alerts();
    expect(raised).toHaveLength(11);
    const flood = raised.find(({ kind }) => kind === 'flood');
    expect(flood).toMatchObject({ clientId: shop.clientId, userId: null, figures: { members: 4 } });
    expect(flood.findings[0].userIds.sort()).toEqual([0, 1, 2, 13].map((index) => members[index].id).sort());

    await resolve(flood).expect(200);
    await shop.earn(members[0], 10).expect(201);
    expect(await alerts()).toHaveLength(10);
    expect((await givenAlert()).alert.kind).toBe('many_earns');
  });
});

describe("operators' own entries", () => {
  it("raise nothing, and do not count towards a till's", async () => {
    const { shop, member } = await givenShopper();
    const rows = Array.from({ length: 30 }, (_, index) => `${member.id},10000,R${index}`);
    await shop.earn(member, 1).expect(201);
    expect(
      await imported(service, 'earns', ['userId,amount,reference', ...rows].join('\n'), { partner: shop.clientId }),
    ).toMatchObject({ imported: 30 });
    await earnTimes(8, shop, member, 1);
    expect(await alerts()).toEqual([]);
    await shop.earn(member, 1).expect(201);
    expect(await alerts()).toMatchObject([{ figures: { earns: 10, sparks: 10 } }]);
  });

  it('include credits of refused earns', async () => {
    const shop = await service.givenPartner({ dailyCap: 100 });
    const member = await service.givenMember({ links: [shop] });
    await times(10, (index) => shop.earn(member, 150, { reference: `R${index}` }).expect(422));
    for (const refused of await findRefused(service, { clientId: shop.clientId }))
      await creditRefused(service, refused).expect(201);
    expect([await member.balance(), await alerts()]).toEqual([1500, []]);
  });

  it("include a recall's reversals, which make no loop", async () => {
    const { shop, member } = await givenShopper({ balance: 1000 });
    const tokens = await service.givenTokens(shop, member);
    const spend = () => tokens.spend(10).expect(200);
    for (let loop = 0; loop < 3; loop += 1) {
      await shop.earn(member, 100).expect(201);
      await spend();
      expect(await recalled(service, shop)).toMatchObject({ status: 'done', sparks: 100 });
    }
    expect(await alerts()).toEqual([]);
  });
});

describe('resolving', () => {
  it('takes an idempotency key, which cannot be used for another alert', async () => {
    const [{ alert }, { alert: other }, keyed] = [await givenAlert(), await givenAlert(), { idempotencyKey: 'case-1' }];
    const { body } = await resolve(alert, keyed).expect(200);
    expect([body.warnings, (await resolve(alert, keyed)).body]).toEqual([undefined, body]);
    expect((await resolve(other, keyed)).body.code).toBe('idempotency_key_reused');
  });

  it('records who decided what, is safe to retry, and refuses another outcome', async () => {
    const { alert } = await givenAlert();
    const first = (await resolve(alert, { note: 'Cashier dismissed' }).expect(200)).body.data.alert;
    expect(first).toMatchObject({
      status: 'resolved',
      outcome: 'fraud',
      note: 'Cashier dismissed',
      resolvedAt: clock.now().toISOString(),
    });
    clock.advance(MINUTE_MS);
    expect((await resolve(alert).expect(200)).body.data.alert).toEqual(first);
    expect((await resolve(alert, { outcome: 'harmless' })).body.code).toBe('not_allowed');
    expect(await alerts({ status: 'resolved', userId: alert.userId })).toEqual([first]);
  });

  it('settles all that was recorded before, scanned or not, so that it takes ten new earns to raise another', async () => {
    const { shop, member, alert } = await givenAlert();
    await earnTimes(20, shop, member);
    await resolve(alert).expect(200);
    await earnTimes(9, shop, member);
    expect(await alerts()).toEqual([]);
    await shop.earn(member, 10).expect(201);
    expect(await alerts()).toMatchObject([{ figures: { earns: 10 } }]);
  });

  it('settles what a partner had issued since the last scan', async () => {
    const { shop, member } = await givenShopper();
    await shop.earn(member, 200_000).expect(201);
    const [alert] = await alerts();
    await shop.earn(member, 300_000).expect(201);
    await resolve(alert).expect(200);
    await shop.earn(member, 199_999).expect(201);
    expect(await alerts()).toEqual([]);
    await shop.earn(member, 1).expect(201);
    expect(await alerts()).toMatchObject([{ kind: 'unusual_issuing', figures: { sparks: 200_000 } }]);
  });

  it("settles the loops and sudden spends of a flood's members", async () => {
    await changeRule('flood', { thresholds: { alerts: 1 } }).expect(200);
    const shop = await service.givenPartner();
    const [loopers, spenders] = await times(2, () =>
      times(2, async () => {
        const member = await service.givenMember({ balance: 20_000 });
        return { member, tokens: await service.givenTokens(shop, member) };
      }),
    );
    async function act(loops, sparks) {
      for (const { member, tokens } of loopers) {
        for (let loop = 0; loop < loops; loop += 1) {
          const earn = idOf(await shop.earn(member, 10));
          await tokens.spend(10).expect(200);
          await shop.reverse(earn).expect(200);
        }
      }
      for (const { tokens } of spenders) await tokens.spend(sparks).expect(200);
      const raised = await alerts();
      for (const alert of raised) await resolve(alert).expect(200);
      clock.advance(MINUTE_MS);
      return raised.map(({ kind }) => kind).sort();
    }
    const all = ['flood', 'flood', 'reversal_loop', 'sudden_spend'];
    const rounds = [await act(3, 5000), await act(1, 10), await act(2, 4990)];
    await changeRule('flood', { thresholds: { alerts: null } }).expect(200);
    expect(rounds).toEqual([all, [], all]);
  });

  it("is refused to a viewer, to the alert's own member, and to an owner of its partner", async () => {
    const { shop, member, alert } = await givenAlert();
    await (
      await givenKey(service, 'viewer')
    )
      .call('POST', `/alerts/${alert.id}/resolve`, { outcome: 'harmless' })
      .expect(403);
    for (const id of [member.id, (await givenOwner(shop)).memberId]) {
      const attempt = service.get(Alerts).resolve(staffActor(id, 'admin'), alert.id, { outcome: 'harmless' });
      await expect(attempt).rejects.toMatchObject({ code: 'not_allowed' });
    }
    expect(await alerts()).toHaveLength(1);
  });
});

it('lists alerts newest first, in pages, and by partner or kind', async () => {
  const [first, second, third] = [await givenAlert(), await givenAlert(), await givenAlert()];
  const page = async (query) =>
    (await service.admin('GET', '/alerts').query({ status: 'open', limit: 2, ...query })).body.data;
  const newest = await page({});
  expect(newest.alerts).toEqual([third.alert, second.alert]);
  expect(await page({ after: newest.next })).toMatchObject({ alerts: [first.alert], next: null });
  expect(await alerts({ clientId: second.shop.clientId })).toEqual([second.alert]);
  expect(await alerts({ kind: 'many_senders' })).toEqual([]);
  await service.admin('GET', '/alerts/nothing').expect(404);
});

describe('thresholds', () => {
  afterEach(() => changeRule('many_earns', { isOn: true, thresholds: { earns: null, hours: null } }).expect(200));

  it('can be changed one at a time, and a rule switched off', async () => {
    const { shop, member } = await givenShopper();
    await changeRule('many_earns', { thresholds: { earns: 3 } }).expect(200);
    const { rule } = (await changeRule('many_earns', { isOn: false, thresholds: { hours: 1 } }).expect(200)).body.data;
    expect(rule).toMatchObject({ isOn: false, thresholds: [{ name: 'earns', value: 3, default: 10 }, { value: 1 }] });
    await earnTimes(3, shop, member);
    expect(await alerts()).toEqual([]);
    await changeRule('many_earns', { isOn: true }).expect(200);
    await shop.earn(member, 10).expect(201);
    expect(await alerts()).toMatchObject([{ figures: { earns: 4, hours: 1 } }]);
  });

  it.each([{ earns: 1 }, { earns: '3' }, { earns: 2.5 }, { earns: 3, hours: 169 }, { earns: 3, constructor: 1 }, []])(
    'refuse %j, and change nothing',
    async (thresholds) => {
      const read = async () => (await service.admin('GET', '/alert-rules').expect(200)).body.data;
      const before = await read();
      await changeRule('many_earns', { thresholds }).expect(400);
      expect(await read()).toEqual(before);
    },
  );

  it('let the scan run with any one rule on, and with none', async () => {
    const { shop, member } = await givenShopper();
    const all = (await service.admin('GET', '/alert-rules')).body.data.rules
      .map(({ kind }) => kind)
      .filter((kind) => kind !== 'flood');
    for (const only of [...all, 'none']) {
      for (const kind of all) await changeRule(kind, { isOn: kind === only }).expect(200);
      await shop.earn(member, 10).expect(201);
      expect(await scan()).toBe(true);
    }
    for (const kind of all) await changeRule(kind, { isOn: true }).expect(200);
    await changeRule('flood', { isOn: false }).expect(400);
  });
});

describe('mail', () => {
  const mailTo = async ({ email }) =>
    (await service.messagesTo(email)).map(({ text }) => text).filter((text) => text.includes('new alert'));
  const choose = ({ actor }, isOn) => service.get(AlertSubscriptions).set(actor, { isOn });

  it('goes to staff who chose it, at most once in ten minutes, and once for each alert', async () => {
    const [keen, other, former] = [
      await givenStaffActor('support'),
      await givenStaffActor('admin'),
      await givenStaffActor('viewer'),
    ];
    await Promise.all([choose(keen, true), choose(former, true)]);
    await service.admin('DELETE', `/staff/${former.id}`).expect(200);
    const { shop, member, alert } = await givenAlert();
    expect(await mailTo(keen)).toEqual([
      expect.stringContaining(
        `Many earns for one member, at Corner Shop\n${alert.explanation}\n${service.url}/admin/alerts/${alert.id}`,
      ),
    ]);

    for (const next of [member, ...(await times(2, () => service.givenMember({ links: [shop] })))]) {
      await earnTimes(10, shop, next);
      await scan();
    }
    expect(await mailTo(keen)).toHaveLength(1);
    clock.advance(10 * MINUTE_MS);
    await scan();
    const mails = await mailTo(keen);
    expect(mails).toEqual([expect.stringContaining('has 2 new alerts'), expect.stringContaining(alert.id)]);
    await choose(keen, false);
    await givenAlert();
    // That took a week, after which the outbox may have purged the older mails.
    expect((await mailTo(keen)).filter((mail) => !mails.includes(mail))).toEqual([]);
    expect([await mailTo(other), await mailTo(former)]).toEqual([[], []]);
  });

  it('cannot be chosen without an e-mail address', async () => {
    const staff = await givenStaffActor('support', { email: undefined, phone: newPhone() });
    await expect(choose(staff, true)).rejects.toMatchObject({ code: 'not_allowed' });
  });
});

describe('the scan', () => {
  /** Has the database fail each write to the table for which `condition` holds, until `work` ends. */
  async function whileFailing(table, condition, error, work) {
    await service.database.query(`
      CREATE FUNCTION fail() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RAISE ${error}; END';
      CREATE TRIGGER fail BEFORE INSERT OR UPDATE ON ${table} FOR EACH ROW WHEN (${condition}) EXECUTE FUNCTION fail()`);
    await work().finally(() => service.database.query('DROP FUNCTION fail CASCADE'));
  }

  it('runs by itself in a server', async () => {
    const [{ shop, member }, other] = [await givenShopper(), await service.another({ watchesLedger: true })];
    await earnTimes(10, shop, member);
    await until(async () => (await service.admin('GET', '/alerts').query({ userId: member.id })).body.data.alerts[0]);
    await other.stop();
    expect(await kinds()).toEqual([['many_earns']]);
  });

  it('takes smaller steps when one runs out of time, and counts each earn once', async () => {
    const { shop, member } = await givenShopper();
    await earnTimes(200, shop, member);
    const isLongStep = `NEW.last_number - coalesce(last_number_of(NEW.partner_id), 0) > 150`;
    await service.database.query(`
      CREATE FUNCTION last_number_of(integer) RETURNS bigint RETURN (SELECT last_number FROM alert_cursors WHERE partner_id = $1)`);
    await whileFailing('issuing_hours', isLongStep, 'query_canceled', scan);
    await shop.earn(member, 198_000).expect(201);
    expect((await alerts())[0].findings).toMatchObject([{ figures: { earns: 201 } }, { figures: { sparks: 200_000 } }]);
  });

  it('raises alerts while their mail fails', async () => {
    const { shop, member } = await givenShopper();
    await earnTimes(10, shop, member);
    await whileFailing('alerts', 'NEW.is_mailed', 'data_exception', scan);
    expect((await service.admin('GET', '/alerts').query({ userId: member.id })).body.data.alerts).toHaveLength(1);
  });

  it("reads no more of a member's old entries when there are ten times as many", async () => {
    async function costAfter(earns) {
      const { shop, member } = await givenShopper();
      const rows = Array.from({ length: earns }, (_, index) => `${member.id},100,R${index}`);
      await imported(service, 'earns', ['userId,amount,reference', ...rows].join('\n'), { partner: shop.clientId });
      await scan();
      clock.advance(7 * DAY_MS);
      await (await service.givenTokens(shop, await member.read())).spend(5000).expect(200);
      const { sql, values } = (await statementsOf(scan)).find(({ sql }) => sql.includes('busy_earners'));
      return buffersOf(service.database, sql, values);
    }
    const [short, long] = [await costAfter(200), await costAfter(2000)];
    expect(long).toBeLessThan(short * 1.5);
  });
});

describe("a member's data", () => {
  it('follows a merge, where the same alert goes on', async () => {
    const [{ shop, member, alert }, survivor] = [await givenAlert(), await service.givenMember()];
    await survivor.change('merge', { userId: member.id });
    await earnTimes(12, shop, survivor);
    expect(await alerts({ userId: survivor.id })).toMatchObject([
      { id: alert.id, userId: survivor.id, figures: { earns: 12 } },
    ]);
    await resolve(alert).expect(200);
    await shop.earn(survivor, 10).expect(201);
    expect(await alerts()).toEqual([]);
  });

  it('is exported once an alert is resolved, and loses the note when erased', async () => {
    const { member, alert } = await givenAlert();
    const exported = async () =>
      (await (await (await service.signedIn(member)).fetch('/dashboard/data.json')).json()).alerts;
    expect(await exported()).toEqual([]);
    await resolve(alert, { note: 'Lives next door' }).expect(200);
    expect(await exported()).toEqual([
      { kind: 'many_earns', outcome: 'fraud', raisedAt: alert.raisedAt, resolvedAt: alert.raisedAt },
    ]);
    await member.change('erase');
    expect(await alerts({ status: 'resolved', userId: member.id })).toMatchObject([
      { note: null, figures: { earns: 10 } },
    ]);
  });
});

it('tells Prometheus how many alerts are open, and how far behind the scan is', async () => {
  const { shop, member } = await givenAlert();
  const scrape = async () =>
    (await service.http('GET', '/metrics').set('Authorization', `Bearer ${service.operatorKey}`)).text;
  await shop.earn(member, 10).expect(201);
  clock.advance(DAY_MS);
  expect(await scrape()).toMatch(/^sparks_alerts_open 1$[^]*^sparks_alert_scan_lag_seconds 86400$/m);
  await scan();
  expect(await scrape()).toMatch(/^sparks_alert_scan_lag_seconds 0$/m);
});
