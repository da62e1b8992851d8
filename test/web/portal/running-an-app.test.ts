import { parse } from 'csv-parse/sync';
import { DAY_MS, MINUTE_MS } from '../../../src/platform/clock.js';
import { Settings } from '../../../src/platform/settings/settings.js';
import { basic, CALLBACK, idOf, newEmail, newPhone } from '../../support/client.js';
import { until } from '../../support/database.js';
import { deliveriesOf, givenReceiver } from '../../support/receiver.js';
import { useService } from '../../support/service.js';
import { givenStaff } from '../../support/staff.js';

const service = useService();
let owner, visitor, shop;

const open = (path = '', browser = visitor) => browser.open(`/apps/${shop.clientId}${path}`);
const submit = async (path, values = {}) => visitor.submit(await open(path), values);
const confirm = (page, values = {}) => visitor.submit(page, values);
const follow = (page, words) => visitor.open(new RegExp(`href="([^"]*)">${words}<`).exec(page.html)[1]);
async function exportOf({ html }, browser = visitor) {
  const file = await browser.fetch(/href="([^"]*\/export[^"]*)"/.exec(html)[1].replaceAll('&amp;', '&'));
  return parse(await file.text(), { columns: true, bom: true });
}
const shown = (page, id) => new RegExp(`id="${id}">([^<]*)`).exec(page.html)[1];
const admin = (method, path = '', body?) => service.admin(method, `/partners/${shop.clientId}${path}`, body);
const read = async () => (await admin('GET')).body.data.partner;
const works = async (secret = shop.clientSecret) =>
  (await service.api('GET', '/sparks/budget', basic(shop.clientId, secret))).status === 200;

beforeEach(async () => {
  [owner, shop] = [await service.givenMember(), await service.givenPartner({ budget: 10_000 })];
  await admin('PUT', `/owners/${owner.id}`).expect(200);
  visitor = await service.signedIn(owner);
});

it('exports the rewards that a search leaves, in its order, with text that stays text', async () => {
  for (const [name, costSparks] of [
    ['=Bun', 5],
    ['Big bun', 9],
    ['Bread bun', 7],
    ['Milk', 6],
  ])
    await shop.list({ name, costSparks }).expect(201);
  await (await service.givenPartner()).list({ name: 'Rival bun' }).expect(201);
  const rows = await exportOf(await open('/rewards?q=bun&sort=-costSparks'));
  expect(rows.map(({ Reward, Sparks, Status }) => [Reward, Sparks, Status].join())).toEqual([
    'Big bun,9,On offer',
    'Bread bun,7,On offer',
    "'=Bun,5,On offer",
  ]);
});

describe('the overview', () => {
  it("ticks a new app's six steps as each really happens, and then gives way to its figures", async () => {
    const made = await visitor.submit(await visitor.open('/apps/new'), { name: 'Tuck Shop', redirectUris: CALLBACK });
    shop = service.asPartner({ clientId: shown(made, 'client-id'), clientSecret: shown(made, 'client-secret') });
    const first = await open();
    expect(first.text).toMatch(/1 of 6 done.*curl.*JavaScript.*Python.*PHP/);
    expect(first.html).not.toContain(shop.clientSecret);

    const counts = [];
    for (const step of [
      () => works('a wrong secret'),
      () => works(),
      () => submit('/credentials', { make: 'tokens' }),
      () => admin('POST', '/approval').expect(200),
      () => admin('POST', '/budget', { amount: 25, reason: 'Invoice 1', idempotencyKey: shop.clientId }),
      () => shop.earn(owner, 25).expect(201),
    ]) {
      await step();
      counts.push(/(\d) of 6 done/.exec((await open('/start')).text)[1]);
    }
    expect(counts.join()).toBe('1,2,3,4,5,6');
    expect((await open()).text).toMatch(/Sparks issued 25 .*Budget left 0 Nothing is left/);
  });

  it("has the app's own figures for any dates, and says that 9,000 at 500 a day lasts 18 days", async () => {
    const rival = await service.givenPartner();
    const member = await service.givenMember({ links: [shop, rival] });
    service.clock.advance(-2 * DAY_MS);
    await shop.earn(member, 600).expect(201);
    service.clock.advance(2 * DAY_MS);
    await shop.earn(member, 400, { reference: 'R-2' }).expect(201);
    await rival.earn(member, 77, { reference: 'THEIRS' }).expect(201);
    const { text } = await open();
    expect(text).toMatch(/Sparks issued 1,000 .*Budget left 9,000 Lasts about 18 days.*500 Sparks a day.*R-2/);
    expect(text).not.toContain('THEIRS');
    const yesterday = new Date(service.clock.ms - DAY_MS).toISOString().slice(0, 10);
    expect((await open(`?to=${yesterday}`)).text).toContain('Sparks issued 600 ');
    expect((await open('?from=soon')).status).toBe(400);
  });

  it.each([
    [1250, 'Lasts about 14 days At the pace'],
    [1251, 'Lasts about 13 days Ask the operator for a top-up'],
  ])('warns of a budget when the console does, under 14 days: after %i Sparks', async (amount, words) => {
    const member = await service.givenMember({ links: [shop] });
    service.clock.advance(-2 * DAY_MS);
    await shop.earn(member, amount).expect(201);
    service.clock.advance(2 * DAY_MS);
    expect((await open()).text).toContain(words);
  });
});

describe('credentials', () => {
  it('asks before a rotation, then lists the old secret with its end and last use, and ends it', async () => {
    const question = await open('/credentials/rotate');
    expect([question.text, (await admin('GET', '/secrets')).body.data.secrets.length]).toEqual([
      expect.stringContaining('Works for a day more'),
      1,
    ]);
    const next = shown(await confirm(question), 'client-secret');
    expect(await works()).toBe(true);

    const page = await open('/credentials');
    expect(page.text).toMatch(
      new RegExp(`${next.slice(-4)} Current No use on record.*${shop.clientSecret.slice(-4)} Old Works until .* Today`),
    );
    expect(page.html).toContain(new Date(service.clock.ms + DAY_MS).toISOString());
    expect((await confirm(await follow(page, 'End now'))).text).toContain('The old secret no longer works.');
    expect([await works(), await works(next)]).toEqual([false, true]);
  });

  it("folds other products' paths and scopes away until a member has signed in with them", async () => {
    const folds = async () => [
      /<details class="fold" open/.test((await open('/credentials')).html),
      (await open('/settings')).text.includes('written for another product'),
    ];
    expect(await folds()).toEqual([false, true]);
    const { code } = await service.authorize(
      shop,
      owner.email,
      { path: '/openid/authorize', scope: 'openid social' },
      visitor,
    );
    await shop.post('/openid/token', { grant_type: 'authorization_code', code, redirect_uri: CALLBACK }).expect(200);
    expect(await folds()).toEqual([true, false]);
  });
});

describe('the webhook', () => {
  it('is tested at the typed URL, whose payload and answer the log shows, and is saved only when asked', async () => {
    const [saved, typed] = [await givenReceiver(), Object.assign(await givenReceiver(500), { answer: '<b>No table' })];
    await shop.update({ webhookUrl: saved.url, webhookEvents: ['budget.low'] });
    const { url } = await submit('/webhook', { webhookUrl: typed.url, test: 'yes' });
    const { body } = await typed.untilCalled();
    const afterTry = (number) =>
      until(async () => {
        const page = await visitor.open(url);
        return page.text.includes(`Try ${number}`) && page;
      });
    const page = await afterTry(1);
    for (const words of ['Failed', 'Answered 500.', `POST ${typed.url}`, '<b>No table', String(JSON.parse(body).ts)])
      expect(page.text).toContain(words);
    expect([saved.calls, (await read()).webhookUrl, page.headers.get('refresh')]).toEqual([[], saved.url, null]);

    typed.status = 204;
    await visitor.submit(page, { resend: url.pathname.split('/').at(-1) });
    const mended = await afterTry(2);
    expect(mended.text).toMatch(/Delivered.*Try 2 Answered 204.*Try 1 Answered 500/);
    expect((await open('/webhook?status=failed')).text).toContain('Nothing matches');
    await visitor.submit(mended, { webhookUrl: typed.url });
    expect(await read()).toMatchObject({ webhookUrl: typed.url, webhookEvents: ['budget.low'] });
  });

  it("lists each delivery with its latest URL, and exports all that a filter leaves of the app's own", async () => {
    const [receiver, other] = [await givenReceiver(500), await service.givenPartner()];
    await submit('/webhook', { webhookUrl: receiver.url, test: 'yes' });
    const { id } = await until(async () => (await deliveriesOf(service, shop)).find(({ lastResult }) => lastResult));
    await service.database.query(
      `INSERT INTO deliveries (id, partner_id, channel, type, details, status, tries, created_at, next_try_at, give_up_at)
       SELECT gen_random_uuid(), partners.id, channel, 'budget.low', details, 'delivered', 1, d.created_at, next_try_at, give_up_at
       FROM deliveries AS d, partners, generate_series(1, 501) WHERE d.id = $1 AND client_id = ANY ($2)`,
      [id, [shop.clientId, other.clientId]],
    );
    const failed = await open('/webhook?status=failed');
    expect(failed.text).toContain(`Answered 500. ${receiver.url}`);
    expect(await exportOf(failed)).toMatchObject([{ 'Delivery ID': id, Status: 'Failed', 'Last URL': receiver.url }]);

    const all = await exportOf(await open('/webhook'));
    expect([all.length, new Set(all.map((row) => row['Delivery ID'])).size]).toEqual([502, 502]);
    expect((await visitor.open(`/apps/${other.clientId}/webhook/export`)).status).toBe(404);

    const { visitor: staff } = await givenStaff(service, 'admin');
    expect(await exportOf(await staff.open(`/admin/partners/${shop.clientId}/deliveries`), staff)).toEqual(all);
    expect((await staff.open(`/admin/audit?subject=${shop.clientId}`)).text).toContain(
      'exported the webhook deliveries',
    );
  });

  it('is not tested at a typed URL that is empty, malformed or, outside the sandbox, private', async () => {
    const receiver = await givenReceiver();
    await shop.update({ webhookUrl: receiver.url });
    const test = (webhookUrl) => submit('/webhook', { webhookUrl, test: 'yes' });
    expect((await test('')).text).toContain('Enter a webhook URL first.');
    expect((await test('not a URL')).text).toContain('Enter a web address');

    const settings = Object.assign(service.get(Settings), { mode: 'live' });
    const result = await test(`${receiver.url}/typed`)
      .then(() => until(async () => (await deliveriesOf(service, shop))[0].lastResult))
      .finally(() => Object.assign(settings, { mode: 'sandbox' }));
    expect([result, receiver.calls]).toEqual(['Not sent: its address is not a public one.', []]);
  });
});

describe('settings', () => {
  it('warn before a scope is given up, and say that it awaits approval when it is ticked again', async () => {
    const tokens = await service.givenTokens(shop, owner, 'openid sparks', visitor);
    const others = ['sparks:history', 'profile', 'email', 'phone'];
    const warning = await submit('/settings', { scopes: others, description: 'Snacks' });
    expect(warning.text).toMatch(/Give up “Spend Sparks”\?.*live tokens lose it at once.*operator's approval/);
    await tokens.balance().expect(200);
    expect((await read()).description).toBe(null);

    await confirm(warning);
    await tokens.balance().expect(403);
    const again = await submit('/settings', { scopes: [...others, 'sparks'] });
    expect(again.text).toContain("“Spend Sparks” awaits the operator's approval.");
    expect(await read()).toMatchObject({
      description: 'Snacks',
      requestedScopes: ['sparks'],
      scopes: expect.arrayContaining(['openid', 'social']),
    });
  });

  it("keep another owner's change, and a name that awaits approval, when one field is saved", async () => {
    const stale = await open('/settings');
    await submit('/settings', { name: 'Corner Market', otherScopes: 'social', contactEmail: 'till@shop.example' });
    await visitor.submit(stale, { logoUrl: 'www.shop.example/logo.png' });
    expect(await read()).toMatchObject({
      name: 'Corner Shop',
      contactEmail: 'till@shop.example',
      requestedLook: { name: 'Corner Market', logoUrl: 'https://www.shop.example/logo.png' },
    });
  });
});

describe('owners', () => {
  const invite = async (identifier, browser = visitor) =>
    browser.submit(await open('/owners', browser), { identifier });

  it('are invited by a message, even if they are not yet members, and can then accept', async () => {
    for (const newcomer of [{ email: newEmail() }, { phone: newPhone() }]) {
      const identifier = newcomer.email ?? newcomer.phone;
      expect((await invite(identifier)).text).toContain('a message is on its way');
      const [{ text }] = await service.messagesTo(identifier);
      expect(text).toMatch(new RegExp(`owner of the app "Corner Shop".*14 days at ${service.url}/apps`));
      const theirs = await service.signedIn(newcomer);
      await theirs.submit(await theirs.open('/apps'), { accept: shop.clientId });
      expect((await open('', theirs)).status).toBe(200);
    }
  });

  it('of unreviewed apps share ten texts an hour, however many accounts send them', async () => {
    const [approved, texts] = [shop, []];
    for (const name of ['Spam', 'More Spam']) {
      const browser = await service.signedIn(await service.givenMember());
      shop = { clientId: shown(await browser.submit(await browser.open('/apps/new'), { name }), 'client-id') };
      for (const phone of Array.from({ length: 6 }, () => newPhone())) {
        await invite(phone, browser);
        texts.push(...(await service.messagesTo(phone)));
      }
      expect((await invite(newEmail(), browser)).text).toContain('a message is on its way');
    }
    expect(texts).toHaveLength(10);
    shop = approved;
    expect((await invite(newPhone())).text).toContain('a message is on its way');
  });

  it("send no link in an unreviewed app's name", async () => {
    const made = await visitor.submit(await visitor.open('/apps/new'), { name: 'Win at prize.example/0771' });
    shop = { clientId: shown(made, 'client-id') };
    const email = newEmail();
    await invite(email);
    expect((await service.messagesTo(email))[0].text).toContain('"Win at prize example"');
  });

  it('cannot be invited again, and once removed cannot come back by any invitation', async () => {
    const [friend, alias] = [await service.givenMember(), await service.givenMember()];
    await invite(friend.email);
    await admin('PUT', `/owners/${friend.id}`).expect(200);
    const refused = await invite(friend.email.toUpperCase());
    expect([refused.status, refused.text]).toEqual([400, expect.stringContaining('already belongs to an owner')]);

    const browsers = [await service.signedIn(friend), await service.signedIn(alias)];
    await invite(alias.email, browsers[0]);
    const invitations = await Promise.all(browsers.map((browser) => browser.open('/apps')));
    await confirm(await open(`/owners/${friend.id}`));
    for (const [index, browser] of browsers.entries()) {
      await browser.submit(invitations[index], { accept: shop.clientId });
      expect((await open('', browser)).status).toBe(404);
    }
  });
});

describe('archiving', () => {
  const isListed = async (text) => (await service.api('GET', '/rewards', undefined)).text.includes(text);

  it('an app shows what it touches, waits for its holds, loses nothing, and is undone by restoring it', async () => {
    const tokens = await service.givenTokens(shop, owner, 'openid sparks', visitor);
    await shop.earn(owner, 300).expect(201);
    await shop.list().expect(201);
    const hold = idOf(await tokens.hold(40));
    const question = await open('/archive');
    expect(question.text).toMatch(/1 open hold, for 40 Sparks.*1 linked member .*loses 1 reward.*9,700 Sparks, kept/);
    expect([(await confirm(question)).status, await works()]).toEqual([403, true]);

    await shop.sparks(`/holds/${hold}/capture`, {});
    expect((await confirm(await open('/archive'))).text).toMatch(/Corner Shop is archived.*Archived Corner Shop/);
    const state = async () => [await works(), (await tokens.balance()).status, await isListed(shop.clientId)];
    expect(await state()).toEqual([false, 401, false]);
    expect([await owner.balance(), await shop.budget(), (await open('/statements')).status]).toEqual([260, 9700, 200]);

    await confirm(await open('/archive'));
    expect([await state(), (await read()).archivedAt]).toEqual([[true, 200, true], null]);
  });

  it('lets no owner switch on an app that an operator has switched off or archived', async () => {
    const toggle = async () => confirm(await open('/archive'));
    for (const steps of [
      [() => shop.update({ isActive: false }), toggle],
      [toggle, () => shop.update({ isActive: false })],
      [() => admin('PUT', '/archive').expect(200)],
      [toggle, () => admin('PUT', '/archive').expect(200)],
    ]) {
      await shop.update({ isActive: true });
      for (const step of steps) await step();
      expect((await open('/archive')).text).toContain('stays switched off');
      await toggle();
      expect(await read()).toMatchObject({ isActive: false, archivedAt: null });
    }
    service.clock.advance(11 * MINUTE_MS);
    expect((await open('/archive')).url.pathname).toBe('/sign-in');
  });

  it('a reward takes it out of the directory and the list, until it is restored', async () => {
    const { id } = (await shop.list({ name: 'Cold drink', category: 'Drinks' })).body.data.reward;
    await shop.list({ name: 'Bun', costSparks: 5 }).expect(201);
    const namesIn = async (query) => (await open(`/rewards${query}`)).text.match(/Cold drink|Bun/g)?.join();
    expect(await Promise.all(['?sort=costSparks', '?sort=-name', '?q=+DRINKS', '?q=%25'].map(namesIn))).toEqual([
      'Bun,Cold drink',
      'Cold drink,Bun',
      'Cold drink',
      undefined,
    ]);

    const question = await open(`/rewards/${id}/archive`);
    expect(question.text).toContain('It leaves the directory at once.');
    await confirm(question);
    expect([await isListed(id), await namesIn(''), await namesIn('?status=archived')]).toEqual([
      false,
      'Bun',
      'Cold drink',
    ]);
    await confirm(await open(`/rewards/${id}/archive`), { isActive: 'yes' });
    expect(await isListed(id)).toBe(true);
  });

  it('works in the API, where a reward is never both archived and on offer', async () => {
    const { id } = (await shop.list()).body.data.reward;
    const change = (changes) => service.api('PATCH', '/rewards', shop.authorization, { id, ...changes });
    const stateIn = ({ body: { data } }) => [data.reward.isArchived, data.reward.isActive, data.reward.isHidden];
    await change({ isArchived: true, isActive: true }).expect(400);
    await service.admin('PATCH', `/rewards/${id}`, {}).expect(400);
    expect(
      [
        await change({ isArchived: true }),
        await change({ isActive: true }),
        await service.admin('PATCH', `/rewards/${id}`, { isHidden: true }),
        await service.admin('PATCH', `/rewards/${id}`, { isArchived: true }),
        await change({ isArchived: false }),
      ].map(stateIn),
    ).toEqual([
      [true, false, false],
      [false, true, false],
      [false, true, true],
      [true, false, true],
      [false, false, true],
    ]);

    expect((await admin('GET', '/archive')).body.data.preview).toMatchObject({ budget: 10_000, openHolds: 0 });
    await admin('PUT', '/archive').expect(200);
    expect(await works()).toBe(false);
    await admin('DELETE', '/archive').expect(200);
    expect(await works()).toBe(true);
  });

  it('works in the console, which can also end an old secret', async () => {
    const [{ act }, id] = [await givenStaff(service, 'admin'), shop.clientId];
    const item = (await shop.list()).body.data.reward.id;
    const sentences = [];
    const run = async (action, target) => sentences.push((await act(action, {}, target)).text);
    await run('archive-reward', { id, item });
    expect(await isListed(item)).toBe(false);
    await run('restore-reward', { id, item });
    await run('archive-partner', { id });
    expect(await works()).toBe(false);
    await run('restore-partner', { id });
    await admin('POST', '/secret').expect(200);
    expect(await works()).toBe(true);
    await run('end-secret', { id, item: (await admin('GET', '/secrets')).body.data.secrets[1].id });
    expect(await works()).toBe(false);
    expect(sentences.join()).toMatch(
      /loaf is archived.*loaf is restored.*Shop is archived.*Shop is restored.*no longer/,
    );
  });
});
