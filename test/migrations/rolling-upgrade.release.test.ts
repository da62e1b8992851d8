import { sha256 } from '../../src/platform/crypto/secrets.js';
import { builtRelease } from '../../tools/releases/built-release.js';
import { idOf, resultOf, times } from '../support/client.js';
import { serve } from '../support/command-line.js';
import { createDatabase, until } from '../support/database.js';
import { earningOf } from '../support/earning.js';

const TIME_TO_BUILD_MS = 900_000;

/** Outside the sandbox, no sign-in code can be read. The member must have one link. */
async function givenToken(database, node, { id }, scope) {
  await database.query(`
    INSERT INTO oauth_grants (id, member_id, partner_id, scope, created_at)
    SELECT '${id}', member_id, partner_id, '${scope}', now() FROM links WHERE member_id = '${id}';
    INSERT INTO oauth_tokens (hash, kind, grant_id, scope, payload, expires_at)
    VALUES ('${sha256(id)}', 'AccessToken', '${id}', '${scope}', '{}', 'infinity')`);
  return node.using({ access_token: id });
}

let firstRelease, secondRelease, releaseBeforeTransfers;
beforeAll(async () => {
  firstRelease = await builtRelease('38c65c7');
  secondRelease = await builtRelease('6491e58');
  releaseBeforeTransfers = await builtRelease('31efb58');
}, TIME_TO_BUILD_MS);

it('credits each earn once and passes no cap while a node of the first release runs beside this one', async () => {
  const database = await createDatabase();
  const old = await serve(database, {}, firstRelease);
  const shop = await old.givenPartner({ dailyCap: 100, requestsPerSecond: 0 });
  const [member, other] = await times(2, () => old.givenMember({ links: [shop] }));
  const before = await shop.earn(member, 60, { idempotencyKey: 'before' }).expect(201);

  // Tills go on earning, and members go on joining, at the old node while the new one migrates the database.
  const busyShop = await old.givenPartner({ requestsPerSecond: 0 });
  const regular = await old.givenMember({ links: [busyShop] });
  const sent = [];
  let isUpgraded = false;
  const tills = times(4, async (till) => {
    for (let sale = 0; !isUpgraded; sale += 1) {
      const key = { idempotencyKey: `${till}-${sale}` };
      if (till === 0) await old.admin('POST', '/members', { email: `${sale}@example.com`, links: [busyShop.clientId] });
      sent.push({ key, answer: await busyShop.earn(regular, 1, key) });
    }
  });
  await until(() => sent.length > 20);
  const current = await serve(database);
  isUpgraded = true;
  await tills;
  for (const { key, answer } of sent) {
    const retry = await busyShop.earn(regular, 1, key, current).expect(201);
    expect(answer.status === 503 ? retry.text : answer.text).toBe(retry.text);
  }
  expect(resultOf(await busyShop.earn(regular, 1, {}, current))).toBe(sent.length + 1);

  const after = await shop.earn(member, 40, { idempotencyKey: 'after' }, current).expect(201);
  const atOldNode = [
    await shop.earn(member, 40, { idempotencyKey: 'after' }),
    await shop.earn(member, 1),
    await shop.sparks('/reverse', { transactionId: after.body.data.transaction.id, reason: 'Returned' }),
    await old.adjust(member, 'BONUS', 1),
    await old.admin('POST', `/members/${member.id}/merge`, { userId: other.id }),
  ];
  expect(atOldNode.map(({ status, body }) => [status, body.code])).toEqual(Array(5).fill([503, 'unavailable']));
  expect(await member.balance()).toBe(100);

  expect((await shop.earn(member, 60, { idempotencyKey: 'before' }, current)).text).toBe(before.text);
  expect(resultOf(await shop.earn(member, 1, {}, current))).toBe('daily_cap_reached');
  expect((await current.verify()).problems).toEqual([]);
  await Promise.all([old, current].map(({ program }) => program.stop()));
  await database.drop();
});

it('shares keys and caps with a node of the second release, and finds the members and audit events that it writes', async () => {
  const database = await createDatabase();
  const old = await serve(database, {}, secondRelease);
  const shop = await old.givenPartner({ dailyCap: 100 });
  const current = await serve(database);

  const member = await old.givenMember({ name: 'Rudo Ncube', links: [shop] });
  const first = await shop.earn(member, 60, { idempotencyKey: 'first' }).expect(201);
  const second = await shop.earn(member, 40, { idempotencyKey: 'second' }, current).expect(201);
  expect((await shop.earn(member, 60, { idempotencyKey: 'first' }, current)).text).toBe(first.text);
  expect((await shop.earn(member, 40, { idempotencyKey: 'second' })).text).toBe(second.text);
  expect(resultOf(await shop.earn(member, 1))).toBe('daily_cap_reached');

  await shop.list().expect(201);
  await old.admin('PATCH', '/programme', { name: 'Zambezi' }).expect(200);
  await old.admin('POST', `/partners/${shop.clientId}/secret`).expect(200);
  await old.admin('PATCH', `/members/${member.id}`, { name: 'Rudo Moyo' }).expect(200);
  await old.admin('POST', `/members/${member.id}/merge`, { userId: (await old.givenMember()).id }).expect(200);
  const found = async (q) => (await current.admin('GET', `/search?q=${q}`).expect(200)).text.includes(member.id);
  expect([await found('moyo'), await found('ncube')]).toEqual([true, false]);
  expect((await current.admin('GET', `/audit-log/export?subject=${member.id}`)).text).toContain('merged');
  await old.admin('POST', `/members/${member.id}/erase`).expect(200);
  expect(await found('moyo')).toBe(false);

  for (const node of [old, current]) expect((await node.verify()).problems).toEqual([]);
  await Promise.all([old, current].map(({ program }) => program.stop()));
  await database.drop();
});

it('lets a node of the second release go on earning, but not correct or capture what it cannot see whole', async () => {
  const database = await createDatabase();
  const old = await serve(database, {}, secondRelease);
  const shop = await old.givenPartner();
  const member = await old.givenMember({ links: [shop] });
  const tokens = await givenToken(database, old, member, 'sparks');
  const current = await serve(database);
  await database.query(`
    INSERT INTO branches (partner_id, code, name, is_active, created_at) SELECT id, 'AVD', 'Avondale', true, now() FROM partners`);

  await shop.earn(member, 100, { branch: 'AVD', reference: '000123' }, current).expect(201);
  const hold = { amount: 10, reason: 'Basket', branch: 'AVD' };
  const holdId = idOf(await current.api('POST', '/sparks/holds', tokens.authorization, hold));
  await shop.reverse(idOf(await shop.earn(member, 5))).expect(200);
  const spendId = idOf(await tokens.spend(20));
  const { addRule, sell } = earningOf(current, shop);
  await addRule();
  const purchaseId = idOf(await sell(member, '30.00').expect(201));

  const writes = [
    ['/reverse', { reference: '000123', originalBranch: 'AVD', amount: 1, reason: 'Returned' }],
    ['/reverse', { transactionId: purchaseId, amount: 4, reason: 'Returned' }],
    ['/refund', { transactionId: spendId, reason: 'Out of stock' }],
    [`/holds/${holdId}/capture`, {}],
  ];
  for (const [path, body] of writes) expect(resultOf(await shop.sparks(path, body))).toBe('unavailable');
  expect(await member.balance()).toBe(110);
  for (const [path, body] of writes) await shop.sparks(path, body, current).expect(200);
  expect([await member.balance(), (await current.verify()).problems]).toEqual([115, []]);

  await current.admin('POST', `/members/${member.id}/lock-spending`).expect(200);
  const whileLocked = [await tokens.spend(1), await tokens.hold(1), await shop.earn(member, 1)];
  expect(whileLocked.map(resultOf)).toEqual(['unavailable', 'unavailable', 116]);
  const into = await old.givenMember();
  await into.change('merge', { userId: member.id });
  expect(resultOf(await tokens.spend(1, {}, current))).toBe('spending_locked');
  await Promise.all([old, current].map(({ program }) => program.stop()));
  await database.drop();
});

it('lets a node of the second release go on earning for a member who has received a transfer, but not merge them', async () => {
  const database = await createDatabase();
  const old = await serve(database, {}, secondRelease);
  const shop = await old.givenPartner();
  const sender = await old.givenMember({ links: [shop], balance: 100 });
  const [recipient, into] = [await old.givenMember({ phone: '0771234567', links: [shop] }), await old.givenMember()];
  const current = await serve(database);
  await current.admin('PATCH', '/programme', { transferDailyLimit: 1e9 }).expect(200);
  await current.admin('PATCH', `/partners/${shop.clientId}`, { scopes: ['sparks:transfer'] }).expect(200);
  await database.query(`
    INSERT INTO oauth_grants (id, member_id, partner_id, scope, created_at)
    SELECT 'g', member_id, partner_id, 'sparks:transfer', now() FROM links WHERE member_id = '${sender.id}';
    INSERT INTO oauth_tokens (hash, kind, grant_id, scope, payload, expires_at)
    VALUES ('${sha256('token')}', 'AccessToken', 'g', 'sparks:transfer', '{}', 'infinity')`);
  await until(async () => (await current.using({ access_token: 'token' }).transfer('0771234567', 40)).ok);

  expect(resultOf(await shop.earn(recipient, 5))).toBe(45);
  const mergeAt = (node) => node.admin('POST', `/members/${into.id}/merge`, { userId: recipient.id });
  await mergeAt(old).expect(503);
  await mergeAt(current).expect(200);
  expect((await current.verify()).problems).toEqual([]);
  await Promise.all([old, current].map(({ program }) => program.stop()));
  await database.drop();
});

it('lets a node from before transfers trade with Sparks that were sent, but not merge away their dates', async () => {
  const database = await createDatabase();
  const old = await serve(database, {}, releaseBeforeTransfers);
  const shop = await old.givenPartner();
  const sender = await old.givenMember({ links: [shop], balance: 100 });
  const recipient = await old.givenMember({ links: [shop], phone: '0773000001' });
  const spare = await old.givenMember({ balance: 5 });
  const current = await serve(database);
  await current.admin('PATCH', '/programme', { transferDailyLimit: 1e9 }).expect(200);
  await current.admin('PATCH', `/partners/${shop.clientId}`, { scopes: ['sparks', 'sparks:transfer'] }).expect(200);
  const tokens = await givenToken(database, old, sender, 'sparks sparks:transfer');
  const theirs = await givenToken(database, old, recipient, 'sparks');
  const body = { phone: recipient.phone, amount: 40, idempotencyKey: 'gift' };
  const send = (node) => node.api('POST', '/sparks/transfers', tokens.authorization, body);
  await until(async () => (await send(current)).ok);

  expect([(await send(old)).status, resultOf(await send(current))]).toEqual([404, 60]);
  const afterwards = [await shop.earn(recipient, 5), await theirs.spend(42), await tokens.spend(61)];
  expect(afterwards.map(resultOf)).toEqual([45, 3, 'insufficient_balance']);
  // It cannot read such an entry, so the manual says to switch transfers on after the last node is upgraded.
  expect([(await theirs.history()).status, (await theirs.balance()).body.data.sparksBalance]).toEqual([500, 3]);

  const merge = (node) => node.admin('POST', `/members/${recipient.id}/merge`, { userId: spare.id });
  expect([resultOf(await merge(old)), await recipient.balance()]).toEqual(['unavailable', 3]);
  await merge(current).expect(200);
  expect([await recipient.balance(), (await current.verify()).problems]).toEqual([8, []]);
  await Promise.all([old, current].map(({ program }) => program.stop()));
  await database.drop();
});
