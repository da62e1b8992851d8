import { staffActor } from '../../../src/modules/auth/staff/rights.js';
import { RefusedEarns } from '../../../src/modules/refused-earns/refused-earns.service.js';
import { DAY_MS } from '../../../src/platform/clock.js';
import { idOf, newPhone, statusesOf, times } from '../../support/client.js';
import { earningOf } from '../../support/earning.js';
import { askForCredit, creditRefused, findRefused, givenRefusedEarn } from '../../support/refused-earns.js';
import { useService } from '../../support/service.js';
import { addBranch, addTill } from '../../support/shops.js';
import { givenKey, givenStaff } from '../../support/staff.js';

const service = useService();
let shop, member;

beforeEach(async () => {
  shop = await service.givenPartner({ name: 'Baobab', dailyCap: 100, budget: 50_000 });
  member = await service.givenMember({ links: [shop], phone: newPhone(), name: 'Rudo' });
});

const latest = async ({ clientId } = shop) => (await findRefused(service, { clientId }))[0];
const credit = async (more = {}) => creditRefused(service, await latest(), more);
const books = async () => [await member.balance(), 50_000 - (await shop.budget())];
const ago = (days) => new Date(service.clock.ms - days * DAY_MS).toISOString();

describe('a credit', () => {
  it('pays receipt B01-777 once at the partner’s cost, though a cap refused it and the till sends it again', async () => {
    const till = await addTill(service, shop, { branch: 'B01' });
    const send = (idempotencyKey?) => till.earn(member, 150, { reference: 'B01-777', idempotencyKey });
    expect((await send('first')).body.code).toBe('daily_cap_reached');
    const [refused] = await findRefused(service, { reference: 'B01-777', phone: member.phone });

    const { transaction } = (await creditRefused(service, refused).expect(201)).body.data;
    expect(transaction).toMatchObject({
      type: 'EARN',
      amount: 150,
      reference: 'B01-777',
      branch: 'B01',
      clientId: shop.clientId,
    });

    await shop.update({ dailyCap: null });
    for (const key of ['first', 'second', undefined])
      expect((await send(key).expect(422)).body).toMatchObject({
        code: 'duplicate_reference',
        details: { transactionId: transaction.id, isSameRequest: true },
      });
    await creditRefused(service, refused).expect(422);
    expect(await books()).toEqual([150, 150]);
    expect(await latest()).toMatchObject({ status: 'credited', transactionId: transaction.id, attempts: 1 });
  });

  it('pays once when support and the till race', async () => {
    for (const reference of ['A', 'B', 'C', 'D']) {
      await shop.update({ dailyCap: 1 });
      await shop.earn(member, 150, { reference }).expect(422);
      const refused = await latest();
      await shop.update({ dailyCap: null });
      const answers = await times(4, (n) =>
        n % 2 ? shop.earn(member, 150, { reference }) : creditRefused(service, refused),
      );
      expect(statusesOf(answers)).toEqual([201, 422, 422, 422]);
    }
    expect(await books()).toEqual([600, 600]);
  });

  it('waits for a locked account, and lets the tills through meanwhile', async () => {
    const other = await service.givenMember({ links: [shop] });
    await shop.earn(member, 150, { reference: 'R' }).expect(422);
    const lock = 'SELECT FROM member_accounts WHERE member_id = $1 FOR UPDATE';
    const release = await service.database.hold(lock, [member.id]);
    const crediting = credit();
    await service.database.untilWaitingForLock();
    // The credit holds the partner's lock, so this ends only after the credit's wait has run out.
    await shop.earn(other, 7).expect(201);
    await release();
    expect((await crediting).status).toBe(201);
    expect(await books()).toEqual([150, 157]);
  });

  it('pays only one of two requests that were refused under one reference', async () => {
    for (const amount of [150, 160]) await shop.earn(member, amount, { reference: 'R' });
    const [second, first] = await findRefused(service, { userId: member.id });
    await creditRefused(service, first).expect(201);
    await creditRefused(service, second).expect(422);
    expect(await books()).toEqual([150, 150]);
  });

  it('is replayed under its idempotency key', async () => {
    await shop.earn(member, 150, { reference: 'R' });
    const answers = await times(2, () => credit({ idempotencyKey: 'credit-R' }));
    expect([statusesOf(answers), idOf(answers[0])]).toEqual([[201, 201], idOf(answers[1])]);
    expect(await books()).toEqual([150, 150]);
  });

  it('passes lateness, keeps the sale’s date and notes, and a late resend hears that it was paid', async () => {
    const sale = { reference: 'R', occurredAt: ago(200), metadata: { lane: 4 } };
    await shop.earn(member, 50, sale).expect(400);
    expect((await credit()).body.data.transaction).toMatchObject({
      ...sale,
      eventType: 'purchase',
      reason: 'Receipt seen',
    });
    expect((await shop.earn(member, 50, sale).expect(422)).body).toMatchObject({
      code: 'duplicate_reference',
      details: { isSameRequest: true },
    });
    expect([await books(), (await latest()).status]).toEqual([[50, 50], 'credited']);
    await shop.earn(member, 51, sale).expect(400);
  });

  it('is a duplicate to a branch’s till that resends it, still too late', async () => {
    const [till, sale] = [await addTill(service, shop), { reference: 'R', occurredAt: ago(60) }];
    await till.earn(member, 150, sale).expect(400);
    await credit();
    expect((await till.earn(member, 150, sale)).body.code).toBe('duplicate_reference');
  });

  it.each([
    ['at an open branch', { reference: 'r-1', branch: 'NEW' }],
    ['with no branch', { reference: 'r-1' }],
    ['in capitals', { reference: 'R-1', branch: 'OLD' }],
  ])('is refused once the till has sent the same sale %s', async (_, corrected) => {
    await addBranch(service, shop, 'NEW');
    await shop.earn(member, 50, { reference: 'r-1', branch: 'OLD' }).expect(400);
    await addBranch(service, shop, 'OLD');
    const transactionId = idOf(await shop.earn(member, 50, corrected).expect(201));
    expect((await credit()).body).toMatchObject({ code: 'duplicate_reference', details: { transactionId } });
    expect(await books()).toEqual([50, 50]);
  });

  it('pays the same number at each of two branches', async () => {
    for (const branch of ['ONE', 'TWO']) {
      await addBranch(service, shop, branch);
      await shop.earn(member, 150, { reference: 'R', branch }).expect(422);
    }
    for (const refused of await findRefused(service, { userId: member.id }))
      await creditRefused(service, refused).expect(201);
    expect(await books()).toEqual([300, 300]);
  });

  it('pays one of two spellings of a sale that are credited at once', async () => {
    for (const reference of ['r-1', 'R-1']) await shop.earn(member, 150, { reference }).expect(422);
    const both = await findRefused(service, { userId: member.id });
    expect(statusesOf(await times(2, (n) => creditRefused(service, both[n])))).toEqual([201, 422]);
  });

  it.each(['1970-01-01T00:00:00Z', '2999-01-01T00:00:00Z'])('dates a sale of %s by its refusal', async (occurredAt) => {
    await shop.earn(member, 50, { reference: 'R', occurredAt }).expect(400);
    expect((await credit()).body.data.transaction.occurredAt).toBe(ago(0));
  });

  it('passes the partner’s daily limit', async () => {
    await shop.update({ dailyIssueLimit: 20 });
    await shop.earn(member, 30, { reference: 'R' }).expect(422);
    expect([(await credit()).status, await books()]).toEqual([201, [30, 30]]);
  });

  it('passes the till’s daily limit, and uses none of it', async () => {
    const till = await addTill(service, shop, { dailyLimit: 20 });
    await till.earn(member, 30, { reference: 'R' }).expect(422);
    expect((await credit()).status).toBe(201);
    await till.earn(member, 20).expect(201);
  });

  it('waits for the budget, the link, the branch, the partner and the account, and says which', async () => {
    const stranger = await service.givenMember();
    await shop.earn(stranger, 60_000, { reference: 'R', branch: 'new' }).expect(400);
    await shop.update({ canEarn: false });
    await stranger.change('suspend');
    const topUp = { amount: 10_000, reason: 'Invoice', idempotencyKey: shop.clientId };
    for (const [said, putRight] of [
      [/may not give Sparks/, () => shop.update({ canEarn: true })],
      [/no branch with the code new/, () => addBranch(service, shop, 'NEW')],
      [/has not joined Baobab/, () => service.admin('PUT', `/members/${stranger.id}/links/${shop.clientId}`)],
      [/suspended/, () => stranger.change('unsuspend')],
      [/budget/, () => service.admin('POST', `/partners/${shop.clientId}/budget`, topUp)],
    ] as const) {
      expect((await credit()).body.error).toMatch(said);
      await putRight();
    }
    expect((await credit()).body.data.transaction).toMatchObject({ amount: 60_000, branch: 'NEW' });
  });

  it('goes to whoever has since joined with the number', async () => {
    const phone = newPhone();
    await shop.sparks('/earn', { phone, eventType: 'e', amount: 5, reference: 'R' }).expect(404);
    expect((await credit()).body.error).toMatch(/must join first/);
    const newcomer = await service.givenMember({ phone, links: [shop] });
    expect((await credit({ userId: member.id })).status).toBe(400);
    expect([(await credit()).status, await newcomer.balance()]).toEqual([201, 5]);
  });

  it('goes to the member whom support names, if the number was mistyped', async () => {
    await shop.sparks('/earn', { phone: newPhone(), eventType: 'e', amount: 5, reference: 'R' }).expect(404);
    expect((await credit({ userId: 'nobody' })).status).toBe(404);
    expect([(await credit({ userId: member.id })).status, await books()]).toEqual([201, [5, 5]]);
    expect(await latest()).toMatchObject({ userId: member.id, phone: member.phone });
  });

  it('needs a reason and the right, and is in the audit log', async () => {
    await shop.earn(member, 150, { reference: 'R' });
    const [path, viewer] = [`/refused-earns/${(await latest()).id}/credit`, await givenKey(service, 'viewer')];
    await viewer.call('POST', path, { reason: 'r' }).expect(403);
    await service.admin('POST', path, {}).expect(400);
    await credit();
    const { text } = await service.admin('GET', '/audit-log/export').expect(200);
    expect(text).toContain(`credited a refused receipt of member ${member.id} at Baobab.","Balance: from 0 to 150`);
  });
});

describe('the credit of a purchase', () => {
  const lines = [
    { sku: 'OIL', total: '120.00' },
    { sku: 'BEER', category: 'alcohol', total: '30.00' },
  ];

  it('is what its receipt came to on the day, unclipped, and can be returned like any other', async () => {
    const earning = earningOf(service, shop);
    await earning.addRule({ excludeCategories: ['alcohol'] });
    const campaign = await earning.addCampaign({ multiplier: 2, until: ago(-2).slice(0, 10) });
    const sale = { reference: 'P', occurredAt: ago(0) };
    service.clock.advance(60 * DAY_MS);
    await earning.addRule({ sparks: 5 });
    await earning.sell(member, lines, sale).expect(400);

    const preview = await service.get(RefusedEarns).preview({ name: 'key', role: 'viewer' }, (await latest()).id);
    expect([preview, await books()]).toMatchObject([{ sparks: 240 }, [0, 0]]);
    expect((await credit()).body.data.transaction).toMatchObject({ type: 'EARN', amount: 240, reference: 'P' });
    expect(JSON.stringify(await earning.readCampaign(campaign))).toContain(':120');
    expect((await earning.sell(member, lines, { reference: 'P' }).expect(422)).body.details.isSameRequest).toBe(true);
    await earning.takeBack('P', { lines: [{ sku: 'OIL', total: '20.00' }] }).expect(200);
    expect(await books()).toEqual([200, 200]);
  });

  it('waits for a rule, and is refused if the receipt comes to nothing', async () => {
    const earning = earningOf(service, shop);
    await earning.sell(member, '0.40', { reference: 'small' }).expect(422);
    const small = await latest();
    await earning.sell(member, '23.40', { reference: 'P' }).expect(422);
    expect((await credit()).body.code).toBe('no_earning_rule');
    await earning.addRule();
    expect((await creditRefused(service, small).expect(403)).body.error).toMatch(/0 Sparks/);
    expect([(await credit()).status, await books()]).toEqual([201, [23, 23]]);
    await earning.sell(member, '0.40', { reference: 'small' }).expect(201);
    expect(await findRefused(service, { userId: member.id, reference: 'small' })).toMatchObject([
      { status: 'accepted' },
    ]);
  });
});

describe('a credit by staff', () => {
  let asker, second;
  beforeAll(async () => {
    [asker, second] = [await givenStaff(service, 'support'), await givenStaff(service, 'admin')];
  });
  const decide = (id, verb) => service.admin('POST', `/credits/${id}/${verb}`);

  it('is paid at once up to the limit for a second person', async () => {
    await shop.earn(member, 10_000, { reference: 'R' });
    await service.get(RefusedEarns).credit(staffActor(asker.id, 'support'), (await latest()).id, { reason: 'r' });
    expect(await books()).toEqual([10_000, 10_000]);
  });

  it('waits above that limit for somebody else, in the console’s approvals, and is paid once', async () => {
    await shop.earn(member, 10_001, { reference: 'R' });
    const refused = await latest();
    const [id, again] = await times(2, () => askForCredit(service, asker, refused));
    expect([again, await latest(), await books()]).toMatchObject([id, { status: 'pending', pendingId: id }, [0, 0]]);
    expect((await second.visitor.open('/admin/approvals')).text).toContain('A credit of 10,001 Sparks for Rudo');
    expect((await second.visitor.open(`/admin/do/approve-credit?id=${id}`)).text).toMatch(
      /Receipt R Paid by Baobab .*daily cap/,
    );
    expect((await asker.act('approve-credit', {}, { id })).status).toBe(403);
    await times(2, () => second.act('approve-credit', {}, { id }));
    await decide(id, 'decline').expect(403);
    expect([await books(), (await latest()).status]).toEqual([[10_001, 10_001], 'credited']);
  });

  it('waits at any size for their own account, and can be asked for again once declined', async () => {
    const { refused, shop: theirs } = await givenRefusedEarn(service, { member: asker });
    const id = await askForCredit(service, asker, refused);
    await second.act('decline-credit', { reason: 'No receipt' }, { id });
    expect([(await latest(theirs)).status, await asker.balance()]).toEqual(['refused', 0]);
    expect((await second.visitor.open(`/admin/members/${asker.id}/changes`)).text).toContain(
      'declined a credit of 150 Sparks',
    );
    expect(await askForCredit(service, asker, refused)).not.toBe(id);
  });

  it('cannot be approved once the till has been paid', async () => {
    await shop.earn(member, 20_000, { reference: 'R' });
    const id = await askForCredit(service, asker, await latest());
    await shop.update({ dailyCap: null });
    await shop.earn(member, 20_000, { reference: 'R' }).expect(201);
    expect((await decide(id, 'approve')).body.code).toBe('duplicate_reference');
    await decide(id, 'decline').expect(200);
    expect(await books()).toEqual([20_000, 20_000]);
  });

  it('is not said to wait for one member while it waits for another', async () => {
    await shop.sparks('/earn', { phone: newPhone(), eventType: 'e', amount: 20_000, reference: 'R' }).expect(404);
    const [{ id }, other] = [await latest(), await service.givenMember({ links: [shop] })];
    const ask = ({ id: userId }) =>
      service.get(RefusedEarns).credit(staffActor(asker.id, 'support'), id, { reason: 'r', userId });
    await ask(member);
    await expect(ask(other)).rejects.toMatchObject({ code: 'not_allowed' });
    expect((await credit({ userId: other.id })).status).toBe(403);
  });

  it('cannot be approved for more than was asked', async () => {
    const earning = earningOf(service, shop);
    await earning.sell(member, '11000.00').expect(422);
    await earning.addRule();
    const id = await askForCredit(service, asker, await latest());
    await earning.addCampaign({ multiplier: 2 });
    expect((await decide(id, 'approve').expect(403)).body.error).toMatch(/now comes to 22,000/);
  });

  it('outlasts a change of the number that the till sent', async () => {
    const phone = newPhone();
    await shop.sparks('/earn', { phone, eventType: 'e', amount: 20_000, reference: 'R' }).expect(404);
    const [refused, newcomer] = [await latest(), await service.givenMember({ phone, links: [shop] })];
    const id = await askForCredit(service, asker, refused);
    await service.admin('PUT', `/members/${newcomer.id}/phone`, { phone: newPhone() }).expect(200);
    await decide(id, 'approve').expect(200);
    expect(await newcomer.balance()).toBe(20_000);
  });

  it('outlasts the 90 days while it waits', async () => {
    await shop.earn(member, 20_000, { reference: 'R' });
    const id = await askForCredit(service, asker, await latest());
    service.clock.advance(91 * DAY_MS);
    await decide(id, 'approve').expect(200);
    expect(await books()).toEqual([20_000, 20_000]);
  });
});
