import { randomUUID } from 'node:crypto';
import { CardsService } from '../../../src/modules/cards/cards.service.js';
import type { DeviceActor } from '../../../src/modules/checkout/cashier-actor.js';
import { DeviceSessions } from '../../../src/modules/checkout/device-sessions.service.js';
import { TillLocks } from '../../../src/modules/checkout/till-locks.service.js';
import { Ledger } from '../../../src/modules/ledger/ledger.service.js';
import { DAY_MS, MINUTE_MS } from '../../../src/platform/clock.js';
import { msg } from '../../../src/platform/i18n/message.js';
import { translate } from '../../../src/platform/i18n/translate.js';
import { RateLimiter } from '../../../src/platform/rate-limiter.service.js';
import { unavailable } from '../../../src/platform/refusal.js';
import { givenCounter, PIN, voucherCodeOf } from '../../support/checkout.js';
import { newPhone, times } from '../../support/client.js';
import { earningOf } from '../../support/earning.js';
import { useService } from '../../support/service.js';
import { addBranch } from '../../support/shops.js';
import { givenStaff } from '../../support/staff.js';
import { AS_BROWSER, bodyOf, formFor } from '../../support/visitor.js';

const service = useService();

async function givenCustomer(options = {}, balance = 0) {
  const [counter, customer] = [await givenCounter(service, options), newPhone()];
  const member = await service.givenMember({ links: [counter.shop], phone: customer, balance });
  const entries = async () => (await counter.call('GET', '/sparks/transactions')).transactions;
  const amounts = async () => (await entries()).map(({ amount }) => amount);
  const funds = () => counter.call('POST', '/members/lookup', { userId: member.id });
  return { ...counter, customer, member, entries, amounts, funds };
}

/** The next such write is answered with 503, after its commit or in place of it. */
function failNext(operation, { commits }) {
  const ledger = service.get(Ledger);
  ledger.submit = async (command, ...rest) => {
    const submit = () => Ledger.prototype.submit.call(ledger, command, ...rest);
    if (command.operation !== operation) return submit();
    delete ledger.submit;
    if (commits) await submit();
    throw unavailable(msg('unavailable.database'));
  };
}

/** Sends a form, and never follows its answer. */
async function sendAndLose(phone, page, typed) {
  const form = formFor(page, typed);
  await (await phone.fetch(form.action, { method: 'POST', body: bodyOf(form, typed) })).text();
}

/** A receipt waits for its write by the database's clock, which a test cannot move. */
function passMinutes(minutes) {
  service.clock.advance(minutes * MINUTE_MS);
  return service.database.query(`UPDATE till_receipts SET tried_at = tried_at - interval '${minutes} minutes'`);
}

const isGreen = ({ html }) => html.includes('result tone-good');
const receiptIn = ({ text }) => /Receipt (T\d+-\d{4})/.exec(text)[1];
const pathOf = ({ url }) => url.pathname;

describe('pairing', () => {
  it('takes a code once, as people type it, and stores neither the code nor the cookie', async () => {
    const { call, till } = await givenCounter(service);
    const { code } = (await call('POST', '/devices/pairings', { tillId: till.id, name: 'Itel' })).pairing;
    expect(JSON.stringify(await service.database.query('SELECT * FROM pairing_codes'))).not.toContain(code);
    const [phone, other] = [service.visitor(AS_BROWSER), service.visitor(AS_BROWSER)];
    const form = formFor(await phone.open('/till'), {});
    const body = bodyOf(form, { pairingCode: ` ${code.slice(0, 4)} ${code.slice(4, 8)}-${code.slice(8)}` });
    const cookie = (await phone.fetch(form.action, { method: 'POST', body })).headers.getSetCookie().join();
    expect(cookie).toMatch(/sparks_device=\w{64}; Max-Age=34560000; Path=\/till; HttpOnly/);
    const stored = JSON.stringify(await service.database.query('SELECT * FROM till_devices'));
    expect(stored).not.toContain(phone.cookies.get('sparks_device'));
    expect((await other.submit(await other.open('/till'), { pairingCode: code })).text).toContain(
      'wrong, used or expired',
    );
  });

  it('refuses a code after 10 minutes, and the eleventh wrong one in a minute', async () => {
    const { call, till } = await givenCounter(service);
    const { code } = (await call('POST', '/devices/pairings', { tillId: till.id })).pairing;
    service.clock.advance(10 * MINUTE_MS);
    const [phone, statuses] = [service.visitor(AS_BROWSER), []];
    const page = await phone.open('/till');
    for (let tries = 0; tries < 11; tries += 1) statuses.push((await phone.submit(page, { pairingCode: code })).status);
    expect(statuses).toEqual([...Array(10).fill(403), 429]);
    service.clock.advance(MINUTE_MS);
  });

  it('ends at once when the phone is unpaired or its till revoked, and pauses while its branch is closed', async () => {
    const first = await givenCounter(service);
    const second = await givenCounter(service, { shop: first.shop });
    await first.call('DELETE', `/devices/${await first.deviceId()}`);
    expect(pathOf(await first.phone.open('/till'))).toBe('/till/pair');
    await first.call('PATCH', '/branches/MAIN', { isActive: false });
    expect((await second.phone.open('/till')).text).toContain('This till is switched off');
    await first.call('PATCH', '/branches/MAIN', { isActive: true });
    expect((await second.phone.open('/till')).text).toContain('Give Sparks');
    await first.call('DELETE', `/tills/${second.till.id}`);
    expect(pathOf(await second.phone.open('/till'))).toBe('/till/pair');
    expect((await first.call('GET', '/devices')).devices).toEqual([]);
  });

  it("lets neither a till nor another partner manage a partner's cashiers and phones", async () => {
    const { till, cashier, deviceId } = await givenCounter(service);
    const rival = await service.givenPartner();
    for (const path of [`/cashiers/${cashier.id}`, `/devices/${await deviceId()}`]) {
      await service.api('DELETE', path, till.authorization).expect(403);
      await service.api('DELETE', path, rival.authorization).expect(404);
    }
  });
});

describe('a PIN', () => {
  it('waits 15 minutes after 5 wrong tries, and is blocked after 15 until it is replaced', async () => {
    const { send, unlock, call, cashier } = await givenCounter(service);
    const locked = await send('/till', { lock: 'yes' });
    for (const answer of ['Wait 15 minutes', 'Wait 15 minutes', 'Ask the owner for a new PIN']) {
      for (let tries = 0; tries < 5; tries += 1) expect((await unlock(locked, '0000')).text).toContain('PIN is wrong');
      expect((await unlock(locked)).text).toContain(answer);
      service.clock.advance(15 * MINUTE_MS);
    }
    expect((await call('GET', '/cashiers')).cashiers[0].isBlocked).toBe(true);
    await call('PATCH', `/cashiers/${cashier.id}`, { pin: '9753' });
    expect((await unlock(locked, '9753')).text).toContain('Till 1, Rudo');
  });

  it('is limited to 20 wrong tries an hour on one phone, whoever they are for', async () => {
    const { send, phone } = await givenCounter(service);
    const locked = await send('/till', { lock: 'yes' });
    await times(20, () => phone.submit(locked, { cashier: randomUUID(), pin: PIN }));
    expect((await phone.submit(locked, { pin: PIN })).text).toContain('Too many wrong PINs on this phone');
  });

  it("is checked 30 times a minute on one phone and 600 on a partner's, even when it is right", async () => {
    const first = await givenCounter(service);
    const second = await givenCounter(service, { shop: first.shop });
    const unlockOf = async ({ phone, cashier }) => {
      const device = await service.get(DeviceSessions).find(phone.cookies.get('sparks_device'));
      return () =>
        service
          .get(TillLocks)
          .unlock(device as DeviceActor, cashier.id, PIN)
          .then(
            (actor) => actor.cashier,
            (refusal) => translate(refusal.reason),
          );
    };
    const [atFirst, atSecond] = [await unlockOf(first), await unlockOf(second)];
    service.clock.advance(MINUTE_MS);
    for (let tries = 0; tries < 30; tries += 1) expect(await atFirst()).toBe('Rudo');
    expect(await atFirst()).toContain('Too many PINs on this phone');
    const ofOtherPhones = { name: 'pinChecks', count: Infinity, per: 'minute' } as const;
    await times(569, () => service.get(RateLimiter).take(ofOtherPhones, first.shop.clientId));
    expect([await atSecond(), await atSecond()]).toEqual(['Rudo', expect.stringContaining("PINs at this shop's")]);
  });

  it.each([
    ['replaced', 'PATCH', { pin: '1357' }],
    ['removed', 'DELETE', undefined],
    ['moved to another branch', 'PATCH', { branch: 'BYO' }],
  ])('stops at once when it is %s', async (_, method, body) => {
    const { shop, phone, call, cashier, send, unlock } = await givenCounter(service);
    await addBranch(service, shop, 'BYO');
    const locked = await send('/till', { lock: 'yes' });
    await unlock(locked);
    await call(method, `/cashiers/${cashier.id}`, body);
    expect(pathOf(await phone.open('/till/today'))).toBe('/till/unlock');
    expect((await unlock(locked, ` ${PIN}`)).status).toBe(423);
  });

  it('hides the last balance once the till is locked', async () => {
    const { phone, send, customer } = await givenCustomer({}, 2706);
    const balance = await send('/till', { customer, intent: 'balance' });
    expect(balance.text).toContain('2,706 Sparks');
    await phone.submit(balance, { lock: 'yes' });
    expect((await phone.open(balance.url)).text).not.toContain('2,706');
  });
});

describe('a sale', () => {
  it('shows its result above an empty form, and records the till, the cashier and the receipt', async () => {
    const { send, customer, till, entries } = await givenCustomer({}, 2706);
    const done = await send('/till', { customer, amount: '1 200' });
    expect(done.text).toMatch(/\+1,200 Sparks 07\d ••• ••\d\d now has 3,906 Receipt T\d+-0001.* Next customer/);
    expect([isGreen(done), formFor(done, { customer }).isFilledIn]).toEqual([true, false]);
    expect(await entries()).toMatchObject([{ tillId: till.id, cashier: 'Rudo', reference: receiptIn(done) }]);
  });

  it('reads a scanned card, and says when a number or an amount cannot be read', async () => {
    const { send, member, amounts } = await givenCustomer();
    const [card] = (await service.admin('POST', '/cards', { count: 1 })).body.data.cards;
    await service.get(CardsService).attach(member.id, card);
    expect(isGreen(await send('/till', { customer: `]C0${card}\t`, amount: '٥' }))).toBe(true);
    const wrong = await send('/till', { customer: card.slice(0, -1), amount: '12.50' });
    expect(wrong.text).toMatch(/card number looks mistyped.*Enter a whole number of Sparks/);
    expect(await amounts()).toEqual([5]);
  });

  it('counts once when it is sent again, even after two days, and does not look new then', async () => {
    const { phone, customer, amounts, unlock } = await givenCustomer();
    const [page, sale] = [await phone.open('/till'), { customer, amount: '12' }];
    await times(2, () => phone.submit(page, sale));
    service.clock.advance(2 * DAY_MS);
    const again = await unlock(await phone.submit(page, sale));
    expect([isGreen(again), again.text]).toEqual([false, expect.stringContaining('Nothing new was added')]);
    expect(await amounts()).toEqual([12]);
  });

  it('counts the same sale twice on purpose, and a different one after Back', async () => {
    const { phone, customer, amounts } = await givenCustomer();
    const page = await phone.open('/till');
    const first = await phone.submit(page, { customer, amount: '12' });
    expect(isGreen(await phone.submit(first, { customer, amount: '12' }))).toBe(true);
    expect(isGreen(await phone.submit(await phone.open(page.url), { customer, amount: '7' }))).toBe(true);
    expect(isGreen(await phone.submit(page, { customer, amount: '12' }))).toBe(false);
    expect(await amounts()).toEqual([12, 12, 7]);
  });

  it.each([true, false])('counts once after a 503, in the same form or a new one (committed: %s)', async (commits) => {
    const { phone, customer, amounts } = await givenCustomer();
    const [first, second, third] = await times(3, () => phone.open('/till'));
    failNext('earn', { commits });
    const unsure = await phone.submit(first, { customer, amount: '12' });
    expect([unsure.status, unsure.text]).toEqual([503, expect.stringContaining('It will not count twice')]);
    expect(isGreen(await phone.submit(unsure, {}))).toBe(true);
    failNext('earn', { commits });
    const abandoned = await phone.submit(second, { customer, amount: '7' });
    await phone.submit(third, { customer, amount: '7' });
    await phone.submit(abandoned, {});
    expect(await amounts()).toEqual([12, 7]);
  });

  it('tells whoever unlocks the till next how an unanswered sale ended, once', async () => {
    const { phone, customer, unlock } = await givenCustomer();
    const page = await phone.open('/till');
    await sendAndLose(phone, page, { customer, amount: '12' });
    failNext('earn', { commits: false });
    await sendAndLose(phone, page, { customer, amount: '7' });
    await passMinutes(15);
    const { text } = await unlock(await phone.open('/till'));
    expect(text).toMatch(/\+12 Sparks.*this went through/);
    expect(text).toMatch(/sale of 7 Sparks, receipt T\d+-0002, did not go through/);
    expect((await phone.open('/till')).text).not.toContain('through');
  });

  it('is not given up on by a node whose clock is ahead, and is known when a slower node has recorded it', async () => {
    const { phone, customer, amounts } = await givenCustomer();
    const [page, sale] = [await phone.open('/till'), { customer, amount: '12' }];
    service.clock.advance(4 * MINUTE_MS);
    failNext('earn', { commits: false });
    await sendAndLose(phone, page, sale);
    service.clock.advance(4 * MINUTE_MS);
    expect((await phone.open('/till')).text).not.toContain('did not go through');
    service.clock.advance(-8 * MINUTE_MS);
    expect([isGreen(await phone.submit(page, sale)), await amounts()]).toEqual([true, [12]]);
  });

  it('waits for a PIN if the till locked while it was typed', async () => {
    const { phone, customer, unlock, amounts } = await givenCustomer();
    const page = await phone.open('/till');
    service.clock.advance(15 * MINUTE_MS);
    const refused = await unlock(await phone.submit(page, { customer, amount: '12' }), '0000');
    expect([refused.status, await amounts()]).toEqual([423, []]);
    expect(isGreen(await unlock(refused))).toBe(true);
    await phone.submit(page, { customer, amount: '12' });
    expect(await amounts()).toEqual([12]);
  });

  it("takes the shop's own receipt number once", async () => {
    const { send, customer, amounts } = await givenCustomer();
    const sale = { customer, amount: '12', receipt: '000123' };
    expect((await send('/till', sale)).text).toContain('Receipt 000123');
    const again = await send('/till', sale);
    expect(again.text).toContain('already has a sale with that receipt number');
    expect([isGreen(again), await amounts()]).toEqual([false, [12]]);
  });

  it('offers joining to a stranger, and goes on to their sale', async () => {
    const [{ phone, send }, customer] = [await givenCounter(service), newPhone()];
    const offer = await send('/till', { customer, amount: '25' });
    expect(offer.text).toContain('has not joined this shop');
    const asked = await phone.submit(offer, { intent: 'start' });
    const wrong = await phone.submit(asked, { code: '12' });
    const joined = await phone.submit(wrong, { code: await service.codeSentTo(customer), name: 'Tariro' });
    expect([wrong.status, joined.text]).toEqual([422, expect.stringContaining('has joined')]);
    expect((await phone.submit(joined, {})).text).toMatch(/\+25 Sparks .* now has 25/);
  });
});

describe('a payment', () => {
  async function givenTexted() {
    const counter = await givenCustomer({}, 100);
    const texted = await counter.send('/till/pay', { customer: counter.customer, amount: '30', intent: 'text' });
    return { ...counter, texted, code: await service.codeSentTo(counter.customer) };
  }

  it('is taken once with the right code', async () => {
    const { phone, texted, code, funds } = await givenTexted();
    expect((await phone.submit(texted, { code: '1' })).text).toContain('wrong, used or expired');
    expect((await phone.submit(texted, { code, amount: '31' })).text).toContain('for up to 30 Sparks');
    expect((await phone.submit(texted, { code })).text).toMatch(/30 Sparks paid .* now has 70/);
    expect(isGreen(await phone.submit(texted, { code: ` ${code}` }))).toBe(false);
    expect(await funds()).toMatchObject({ balance: 70, available: 70 });
  });

  it.each([
    ['hold', true],
    ['hold', false],
    ['capture', true],
    ['capture', false],
  ])('is taken once after a 503 at its %s (committed: %s)', async (operation, commits) => {
    const { phone, texted, code, funds } = await givenTexted();
    failNext(operation, { commits });
    const unsure = await phone.submit(texted, { code });
    expect([unsure.status, isGreen(await phone.submit(unsure, {}))]).toEqual([503, true]);
    expect(await funds()).toMatchObject({ balance: 70, available: 70 });
  });

  it('frees the Sparks two minutes after it was abandoned, and can be taken with a new code', async () => {
    const { phone, texted, code, funds, customer } = await givenTexted();
    failNext('capture', { commits: false });
    const unsure = await phone.submit(texted, { code });
    await passMinutes(2);
    expect(await funds()).toMatchObject({ balance: 100, available: 100 });
    const late = await phone.submit(unsure, {});
    expect(late.text).toContain('nothing was paid');
    const again = await phone.submit(late, { intent: 'text' });
    expect(isGreen(await phone.submit(again, { code: await service.codeSentTo(customer) }))).toBe(true);
    expect(await funds()).toMatchObject({ balance: 70, available: 70 });
  });

  it('is given back by a return', async () => {
    const { phone, texted, code } = await givenTexted();
    const found = await phone.open(`/till/return?receipt=${receiptIn(await phone.submit(texted, { code }))}`);
    const asked = await phone.open(`/till/return?${new URLSearchParams(found.forms[0].fields)}`);
    expect((await phone.submit(asked, {})).text).toMatch(/30 Sparks given back .* now has 100/);
  });
});

describe('a voucher', () => {
  it('is shown before it is used, is used once after a 503, and is then refused, even after Back', async () => {
    const { phone, shop, member } = await givenCustomer({}, 100);
    const typed = { voucher: (await voucherCodeOf(service, shop, member)).toLowerCase().replaceAll('-', ' ') };
    const page = await phone.open('/till/voucher');
    const [checked, stale] = [await phone.submit(page, typed), await phone.submit(await phone.open(page.url), typed)];
    expect([isGreen(checked), checked.text]).toEqual([false, expect.stringContaining('Fresh loaf Good until')]);
    failNext('use_voucher', { commits: true });
    const used = await phone.submit(await phone.submit(checked, { intent: 'use' }), { intent: 'use' });
    expect([isGreen(used), used.text]).toEqual([true, expect.stringContaining('Give the customer: Fresh loaf')]);
    expect((await phone.submit(stale, { intent: 'use' })).text).toContain('has already been used');
    expect((await phone.submit(await phone.open(page.url), typed)).text).toMatch(
      /Already used Do not accept it.* Rudo/,
    );
  });

  it("is not found at another partner's till", async () => {
    const [{ shop, member }, { send }] = [await givenCustomer({}, 100), await givenCounter(service)];
    const voucher = await voucherCodeOf(service, shop, member);
    expect((await send('/till/voucher', { voucher })).text).toContain('There is no such voucher');
  });
});

describe('returns and the day', () => {
  it('returns a part of a sale, found by its last digits, and no more than is left', async () => {
    const { phone, send, customer, amounts } = await givenCustomer();
    await send('/till', { customer, amount: '20' });
    const { id } = (await phone.open('/till/return?receipt=1')).forms[0].fields;
    const [asked, stale] = [
      await phone.open(`/till/return?id=${id}&amount=5`),
      await phone.open(`/till/return?id=${id}&amount=20`),
    ];
    expect(asked.text).toMatch(/Take back 5 Sparks\? Receipt T\d+-0001 .* Given 20 Sparks/);
    await times(2, () => phone.submit(asked, {}));
    expect((await phone.submit(stale, {})).text).toContain('Only 15 Sparks are left');
    expect(await amounts()).toEqual([20, -5]);
  });

  it("finds nothing of another branch's", async () => {
    const { shop, send, customer, entries } = await givenCustomer();
    const receipt = receiptIn(await send('/till', { customer, amount: '20' }));
    const { phone } = await givenCounter(service, { shop, till: { branch: 'BYO' } });
    expect((await phone.open(`/till/return?receipt=${receipt}`)).text).toContain('no sale or payment with that number');
    expect((await phone.open(`/till/return?id=${(await entries())[0].id}`)).status).toBe(404);
  });

  it('totals today and yesterday by cashier, with phones masked', async () => {
    const { phone, send, customer, call } = await givenCustomer();
    await send('/till', { customer, amount: '20' });
    const { cashier } = await call('POST', '/cashiers', { name: 'Tendai', pin: '1357' });
    const unlock = (page) => phone.submit(page, { cashier: cashier.id, pin: '1357' });
    await phone.submit(await unlock(await send('/till', { lock: 'yes' })), { customer, amount: '5' });
    const totals = /Given 25 Sparks 2 sales .* Rudo Given 20 Tendai Given 5/;
    const { text } = await phone.open('/till/today');
    expect([text, text.replaceAll(' ', '').includes(customer.slice(-7))]).toEqual([
      expect.stringMatching(totals),
      false,
    ]);
    service.clock.advance(DAY_MS);
    expect((await unlock(await phone.open('/till/today?day=yesterday'))).text).toMatch(totals);
    expect((await phone.open('/till/today')).text).toContain('no receipts for the day');
  });
});

describe("a till's rights and limits", () => {
  it('decide what is offered, and hold for a form that was opened before they changed', async () => {
    const { phone, call, till, customer, member, amounts } = await givenCustomer({}, 100);
    const { id } = (await till.earn(member, 20)).body.data.transaction;
    const forms = [
      [await phone.open('/till'), { customer, amount: '5' }],
      [await phone.open('/till'), { customer, intent: 'balance' }],
      [await phone.open('/till/join'), { customer }],
      [await phone.open('/till/pay'), { customer, amount: '5', intent: 'text' }],
      [await phone.open(`/till/return?id=${id}&amount=5`), {}],
    ];
    await call('PATCH', `/tills/${till.id}`, { rights: [] });
    for (const [page, typed] of forms)
      expect((await phone.submit(page, typed)).text).toContain('not allowed to do that');
    expect(await amounts()).toEqual([20]);
    expect((await phone.open('/till')).html).not.toMatch(/href="\/till(|\/pay|\/voucher|\/return|\/join)["?]/);
  });

  it("keep to its daily limit and its partner's rate", async () => {
    const { send, phone, shop, customer } = await givenCustomer({ till: { dailyLimit: 10 } });
    expect((await send('/till', { customer, amount: '11' })).text).toContain('can award 10 more Sparks today');
    await service.admin('PATCH', `/partners/${shop.clientId}`, { requestsPerSecond: 1 }).expect(200);
    expect((await phone.open('/till')).status).toBe(429);
  });
});

it('answers unreadable text in any field with a page, and moves nothing', async () => {
  const { phone, customer, amounts } = await givenCustomer({}, 100);
  const form = formFor(await phone.open('/till'), { customer });
  for (const path of ['', '/pay', '/join', '/voucher', '/return', '/unlock', '/pair']) {
    for (const junk of ['\0', 'é'.repeat(3000)]) {
      const names = ['receipt', 'code', 'name', 'card', 'enrolment', 'id', 'voucher', 'cashier', 'pairingCode'];
      const body = bodyOf(form, { customer, amount: '5', ...Object.fromEntries(names.map((name) => [name, junk])) });
      const { status } = await phone.open(`/till${path}`, { method: 'POST', body });
      expect([path, status >= 400 && status < 500]).toEqual([path, true]);
    }
  }
  expect(await amounts()).toEqual([]);
});

it('takes a shop from the home page to its first sale, with no word of secrets, URIs or OAuth', async () => {
  const owner = await service.signedIn(await service.givenMember(), AS_BROWSER);
  const seen = [];
  const note = (page) => (seen.push(/<main.*<\/main>/s.exec(page.html)[0]), page);
  const follow = async (page, label) =>
    note(await owner.open(new RegExp(`href="([^"]+)">${label}<`).exec(page.html)[1]));
  const shop = note(await owner.submit(await follow(await owner.open('/'), 'Set up a shop'), { name: 'Corner Café' }));
  const listed = note(await owner.submit(await follow(shop, 'Add a cashier'), { name: 'Rudo', pin: PIN }));
  const pairing = note(await owner.submit(await follow(listed, 'Pair a phone'), {}));
  expect(seen.join()).not.toMatch(/secret|redirect|oauth|client id|scope/i);

  const [{ visitor: admin }, id] = [await givenStaff(service, 'admin'), pathOf(shop).split('/')[2]];
  await admin.submit(await admin.open(`/admin/do/approve?id=${id}`), {});
  await service.admin('POST', `/partners/${id}/budget`, { amount: 500, reason: 'Invoice 1', idempotencyKey: id });
  const [phone, customer] = [service.visitor(AS_BROWSER), newPhone()];
  const locked = await phone.submit(await phone.open('/till'), {
    pairingCode: /\d{4} \d{4} \d{4}/.exec(pairing.text)[0],
  });
  const offer = await phone.submit(await phone.submit(locked, { pin: PIN }), { customer, amount: '12' });
  const joined = await phone.submit(await phone.submit(offer, { intent: 'start' }), {
    code: await service.codeSentTo(customer),
  });
  expect((await phone.submit(joined, {})).text).toMatch(/Corner Café Till 1, Rudo .*\+12 Sparks/);
});

describe('a sale for money', () => {
  async function givenRule(options = {}) {
    const counter = await givenCustomer(options);
    const earning = earningOf(service, counter.shop);
    await earning.addRule();
    const sell = (amount, more = {}) => counter.send('/till', { customer: counter.customer, amount, ...more });
    const askToReturn = async (receipt, typed) => {
      const { forms } = await counter.phone.open(`/till/return?receipt=${receipt}`);
      return counter.phone.open(`/till/return?${new URLSearchParams({ ...forms[0].fields, ...typed })}`);
    };
    const takeBack = async (receipt, amount) =>
      counter.phone.submit(await askToReturn(receipt, { amount }), { amount });
    return { ...counter, earning, sell, askToReturn, takeBack };
  }

  it('takes money where there is a rule, and says what it earned and why', async () => {
    const { earning, sell, phone, entries, till } = await givenRule();
    await earning.addCampaign({ name: 'Double day', multiplier: 2 });
    const form = await phone.open('/till');
    expect([form.text.includes('Amount paid in USD'), form.html.includes('<select')]).toEqual([true, false]);
    expect((await sell('$23,40')).text).toMatch(
      /\+46 Sparks .* now has 46 US\$23.40: 23 Sparks, and 23 more for Double day Receipt T/,
    );
    expect(await entries()).toMatchObject([{ amount: 46, tillId: till.id, cashier: 'Rudo' }]);
  });

  it('offers a choice of two currencies, remembers the last, and refuses the sign of the other', async () => {
    const { earning, sell, amounts } = await givenRule();
    await earning.addRule({ currency: 'ZWG', per: '26.50' });
    await earning.addRule({ currency: 'ZAR', from: service.clock.after(DAY_MS).toISOString() });
    const done = await sell('540', { currency: 'ZWG' });
    expect(done.html.match(/<option.*?>/g)).toEqual(['<option value="USD">', '<option value="ZWG" selected>']);
    for (const amount of ['$12', '0', '12.505'])
      expect(await sell(amount, { currency: 'ZWG' })).toMatchObject({
        status: 400,
        text: expect.stringContaining('Enter an amount in ZiG, such as 12.50.'),
      });
    expect((await sell('99999999999', { currency: 'USD' })).text).toContain('That amount is too large');
    expect((await sell('5', { currency: 'nonsense' })).status).toBe(400);
    expect(await amounts()).toEqual([20]);
  });

  it.each([
    [['earn'], 'Sparks to give'],
    [['purchase'], 'Amount paid in USD'],
  ])('asks a till with only the right %s for "%s"', async (rights, label) => {
    const { sell, amounts } = await givenRule({ till: { rights } });
    expect((await sell('12')).text).toContain(label);
    expect(await amounts()).toEqual([12]);
  });

  it.each(['12.50', '0.50'])('counts %s once when its answer is lost, after or before the commit', async (amount) => {
    const { phone, customer, sell } = await givenRule();
    failNext('purchase', { commits: true });
    const failed = await sell(amount);
    expect([failed.status, failed.text.includes('Amount paid in USD')]).toEqual([503, true]);
    expect(receiptIn(await phone.submit(failed, { customer, amount }))).toMatch(/-0001$/);

    failNext('purchase', { commits: false });
    await sell(amount);
    expect((await phone.open('/till')).text).toContain(`no answer yet for the sale of US$${amount}`);
    expect(receiptIn(await sell(amount.replace('.', ',')))).toMatch(/-0002$/);

    await sendAndLose(phone, await phone.open('/till'), { customer, amount });
    expect((await phone.open('/till')).text).toContain('The answer was lost, but this went through');
    expect((await phone.open('/till/today')).text).toContain(
      `Sales in USD US$${(Number(amount) * 3).toFixed(2)} 3 sales`,
    );
  });

  it.each([true, false])(
    'keeps a sale in Sparks if a rule appears before its retry (committed: %s)',
    async (commits) => {
      const { phone, shop, customer, send, amounts } = await givenCustomer();
      failNext('earn', { commits });
      const failed = await send('/till', { customer, amount: '12' });
      await earningOf(service, shop).addRule({ sparks: 5 });
      expect((await phone.open('/till')).text).toContain(commits ? 'this went through' : 'Sparks to give');
      const done = await phone.submit(failed, { customer, amount: '12' });
      expect(done.text).toMatch(/\+12 Sparks .* Amount paid in USD/);
      expect(await amounts()).toEqual([12]);
    },
  );

  it('keeps its currency while the customer joins', async () => {
    const { earning, send, phone } = await givenRule();
    await earning.addRule({ currency: 'ZWG', per: '26.50' });
    const customer = newPhone();
    const asked = await phone.submit(await send('/till', { customer, amount: '540', currency: 'ZWG' }), {
      intent: 'start',
    });
    expect(asked.html).toContain('name="currency" value="ZWG"');
  });

  it('is returned in parts by money, once each, and never for more than is left', async () => {
    const { earning, sell, askToReturn, takeBack, phone, amounts } = await givenRule();
    await earning.addCampaign({ multiplier: 2 });
    await sell('23.40');
    expect((await askToReturn(1, { amount: '10' })).text).toMatch(
      /Record a return of US\$10.00\?.* To take back 20 Sparks/,
    );
    failNext('purchase_return', { commits: true });
    const failed = await takeBack(1, '10');
    expect((await phone.submit(failed, { amount: '10.00' })).text).toMatch(
      /20 Sparks taken back .* US\$10.00 returned from receipt T\d+-0001/,
    );
    expect((await askToReturn(1, { amount: '13.41' })).text).toContain('Only US$13.40 is left to return.');
    const stale = await askToReturn(1, { amount: '13.40' });
    expect((await takeBack(1, '0,40')).text).toContain('No Sparks taken');
    expect((await phone.submit(stale, { amount: '13.40' })).text).toContain('Only US$13.00 is left to return.');
    await takeBack(1, '13');
    expect((await phone.open('/till/return?receipt=1')).text).toContain('All of this receipt has been returned.');
    expect((await amounts()).sort((a, b) => a - b)).toEqual([-26, -20, 46]);
    expect((await phone.open('/till/today')).text).toContain(
      'Sales in USD US$23.40 1 sale Returns in USD US$23.40 3 returns',
    );
  });

  it('has a receipt at 0 Sparks, which its own branch alone can find and return', async () => {
    const { shop, sell, takeBack, phone } = await givenRule();
    expect((await sell('0.80', { receipt: 'Slip-9' })).text).toMatch(
      /No Sparks earned .* US\$0.80: no Sparks The rate is 1 Spark for every US\$1.00. Receipt Slip-9/,
    );
    const [, link] = /href="(\/till\/return\?id=.*?)"/.exec((await phone.open('/till/today')).html);
    await addBranch(service, shop, 'BYO');
    const elsewhere = await givenCounter(service, { shop, till: { branch: 'BYO' } });
    expect((await elsewhere.phone.open(link)).status).toBe(404);
    expect((await elsewhere.phone.open('/till/return?receipt=Slip-9')).text).toContain('no sale or payment');
    expect((await takeBack('SLIP-9', '.8')).text).toContain('US$0.80 returned from receipt Slip-9');
    expect((await phone.open('/till/today')).text).toMatch(/Return T\d+-0001 .* Sale Slip-9 .* US\$0.80 returned/);
  });

  it('is returned only whole if another till sent its lines', async () => {
    const { till, member, phone, askToReturn, amounts } = await givenRule();
    await earningOf(service, till)
      .sell(member, [{ total: '7' }, { total: '3.005' }], { reference: 'L-1' })
      .expect(201);
    expect((await phone.open('/till/return?receipt=L-1')).text).toContain('only all of it can be returned here');
    const asked = await askToReturn('L-1', { amount: '10.005' });
    expect((await phone.submit(asked, { amount: '7' })).status).toBe(422);
    expect((await phone.submit(asked, { amount: '10.005' })).text).toContain('10 Sparks taken back');
    expect((await amounts()).sort((a, b) => a - b)).toEqual([-10, 10]);
  });

  it('lists 45 sales with and without Sparks once each, and totals each currency', async () => {
    const { earning, till, member, phone } = await givenRule();
    await earning.addRule({ currency: 'ZWG', per: '26.50' });
    for (let sale = 1; sale <= 45; sale += 1)
      await earningOf(service, till)
        .sell(member, '2.10', { reference: `N${sale}`, currency: sale % 2 ? 'USD' : 'ZWG' })
        .expect(201);
    const listed = [];
    for (let path = '/till/today'; path;) {
      const { text, html } = await phone.open(path);
      expect(text).toMatch(/Sales in USD US\$48.30 23 sales Sales in ZiG ZiG\s46.20 22 sales Given 46 Sparks 45 sales/);
      listed.push(...text.match(/(?<=Sale N)\d+/g).map(Number));
      path = /href="([^"]*after=[^"]*)"/.exec(html)?.[1];
    }
    expect(listed).toEqual(Array.from({ length: 45 }, (_, index) => 45 - index));
  });
});
