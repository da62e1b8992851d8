import { jest } from '@jest/globals';
import { PartnerCredentials } from '../../../src/modules/partners/partner-credentials.service.js';
import { TillCodeWriter } from '../../../src/modules/sparks/till-code-writer.service.js';
import { TillCodes } from '../../../src/modules/sparks/till-codes.service.js';
import { DAY_MS, MINUTE_MS } from '../../../src/platform/clock.js';
import { newPhone, times } from '../../support/client.js';
import { until } from '../../support/database.js';
import { useService } from '../../support/service.js';

const service = useService({ env: { SPARKS_SMS_DAILY_LIMIT: '3', SPARKS_SMS_PARTNER_PERCENT: '100' } });
let shop, actor;

const actorOf = async ({ clientId, clientSecret }) => ({
  kind: 'partner',
  partner: await service.get(PartnerCredentials).check(clientId, clientSecret),
});

beforeEach(async () => {
  await service.database.query('TRUNCATE till_codes, outbox_messages, idempotency_records, sms_counts');
  shop = await service.givenPartner();
  actor = await actorOf(shop);
});

async function givenMembers(count, fields = () => ({})) {
  const members = [];
  while (members.length < count) members.push(await service.givenMember({ links: [shop], balance: 5, ...fields() }));
  // The bonuses' keys would be counted with the codes'.
  await service.database.query('TRUNCATE idempotency_records');
  return members;
}

const send = (member, more = {}, via = service, by = actor) =>
  via
    .get(TillCodes)
    .send(by, { userId: member.id, amount: 5, ...more })
    .then(
      ({ isReplay }) => (isReplay ? 'replayed' : 'sent'),
      (error) => error.reason?.key ?? error.code,
    );

const stored = async () =>
  (
    await service.database.query(`
      SELECT (SELECT count(*)::int FROM till_codes) AS codes, (SELECT count(*)::int FROM idempotency_records) AS keys,
        (SELECT count(*)::int FROM outbox_messages) AS messages`)
  )[0];

it('writes 200 codes in 4 commits, each with its key and message, and replays them all with no second text', async () => {
  const members = await givenMembers(40);
  const sendAll = () => times(200, (index) => send(members[index % 40], { idempotencyKey: `k${index}` }));
  expect([await sendAll(), await sendAll()]).toEqual([Array(200).fill('sent'), Array(200).fill('replayed')]);
  expect(await stored()).toEqual({ codes: 200, keys: 200, messages: 200 });
  const commits = await service.database.query(`
    SELECT xmin::text FROM till_codes UNION SELECT xmin::text FROM idempotency_records UNION SELECT xmin::text FROM outbox_messages`);
  expect(commits).toHaveLength(4);
});

it("waits on one connection for a partner's lock, however many ask, while another partner's codes go out", async () => {
  const [[member], other] = [await givenMembers(1), await service.givenPartner()];
  const [otherActor, otherMember] = [await actorOf(other), await service.givenMember({ links: [other], balance: 5 })];
  const release = await service.database.hold('SELECT FROM partner_accounts WHERE partner_id = $1 FOR UPDATE', [
    actor.partner.id,
  ]);
  const sending = times(1000, () => send(member));
  await service.database.untilWaitingForLock();
  expect(await send(otherMember, {}, service, otherActor)).toBe('sent');
  const waiting = await service.database.query(
    `SELECT FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'`,
  );
  await release();
  expect(waiting.length).toBeLessThanOrEqual(1);
  expect((await sending).filter((outcome) => outcome === 'sent')).toHaveLength(5);
});

it('goes on around a member whom something else has locked, and gives up on them after ten seconds', async () => {
  const members = await givenMembers(3);
  const release = await service.database.hold('SELECT FROM member_accounts WHERE member_id = $1 FOR UPDATE', [
    members[1].id,
  ]);
  const [first, stuck, last] = members.map((member) => send(member));
  expect([await first, await last]).toEqual(['sent', 'sent']);
  service.clock.advance(10_001);
  const [patient, other] = [send(members[1]), send(members[0])];
  expect([await stuck, await other]).toEqual(['unavailable.tryAgain', 'sent']);
  await release();
  expect(await patient).toBe('sent');
  expect(await stored()).toEqual({ codes: 4, keys: 0, messages: 4 });
});

it("does not take its partner's lock again while the member is still locked", async () => {
  const [member] = await givenMembers(1);
  const release = await service.database.hold('SELECT FROM member_accounts WHERE member_id = $1 FOR UPDATE', [
    member.id,
  ]);
  const writer = service.get(TillCodeWriter);
  const [commit, write] = [jest.spyOn(writer, 'commit'), jest.spyOn(writer, 'write')];
  const sending = send(member);
  await until(() => commit.mock.calls.length >= 3);
  const transactions = write.mock.calls.length;
  await release();
  expect([transactions, await sending]).toEqual([1, 'sent']);
  jest.restoreAllMocks();
});

it('leaves nothing of the refused requests of a batch, and gives each its own reason', async () => {
  const [full, free] = await givenMembers(2);
  const [abroad] = await givenMembers(1, () => ({ phone: '+447911123456' }));
  const stranger = await service.givenMember();
  await times(4, () => send(full));
  expect(
    await Promise.all([
      send(full, { idempotencyKey: 'fifth' }),
      send(full, { idempotencyKey: 'sixth' }),
      send(full, { idempotencyKey: 'sixth' }),
      send(free, { idempotencyKey: 'sixth' }),
      send(full, { idempotencyKey: 'fifth' }),
      send(stranger),
      send({ id: 'nobody' }),
      ...Array.from({ length: 6 }, (_, index) => send(abroad, { idempotencyKey: `abroad${index}` })),
    ]),
  ).toEqual([
    'sent',
    'rateLimited.unusedTillCodesForMember',
    'rateLimited.unusedTillCodesForMember',
    'sent',
    'replayed',
    'member.notLinked',
    'notFound.member',
    ...Array(6).fill('messaging.country'),
  ]);
  expect(await stored()).toEqual({ codes: 6, keys: 2, messages: 6 });
});

it("sends exactly the day's last texts, and still sends mail", async () => {
  const members = [...(await givenMembers(5, () => ({ phone: newPhone() }))), ...(await givenMembers(1))];
  await send(members[0]);
  expect(await Promise.all(members.map((member) => send(member)))).toEqual([
    'sent',
    'sent',
    ...Array(3).fill('rateLimited.textsToday'),
    'sent',
  ]);
  expect([await stored(), await service.database.query('SELECT sent FROM sms_counts')]).toEqual([
    { codes: 4, keys: 0, messages: 4 },
    [{ sent: 3 }],
  ]);
});

it('sends no text to a landline: the code goes by mail, or the till is told that it cannot go', async () => {
  const [withMail] = await givenMembers(1, () => ({ phone: '0242 700 001' }));
  const [without] = await givenMembers(1, () => ({ phone: '0242 700 002', email: undefined }));
  const ask = ({ phone }) => shop.sparks('/till-codes', { phone, amount: 5, idempotencyKey: phone });
  await ask(withMail).expect(201);
  expect((await ask(without).expect(403)).body).toMatchObject({ code: 'not_allowed' });
  expect(await service.messagesTo(withMail.email)).toHaveLength(1);
  expect([await stored(), await service.database.query('SELECT FROM sms_counts')]).toEqual([
    { codes: 1, keys: 1, messages: 1 },
    [],
  ]);

  await service.database.query('UPDATE members SET phone_confirmed_at = now() WHERE id = $1', [without.id]);
  await ask(without).expect(201);
  expect(await service.messagesTo(without.phone)).toHaveLength(1);
});

it.each([
  ['rateLimited.tillCodesForMember', 17, '$1::uuid', '$2::integer', true],
  ['rateLimited.tillCodesFromAllPartners', 47, '$1::uuid', '-$2::integer', true],
  ['rateLimited.unusedTillCodesOfPartner', 497, 'md5($1::text)::uuid', '$2::integer', false],
])('stops exactly at the limit of %s, across two nodes', async (reason, earlier, memberSql, partnerSql, isUsed) => {
  const [[member], other] = [await givenMembers(1), service.others[0] ?? (await service.another())];
  await service.database.query(
    `INSERT INTO till_codes SELECT gen_random_uuid(), ${memberSql}, ${partnerSql}, 1, '', 0, $3, $4, $4 FROM generate_series(1, $5)`,
    [member.id, actor.partner.id, isUsed, service.clock.after(-MINUTE_MS), earlier],
  );
  const outcomes = await times(8, (index) => send(member, {}, index % 2 ? other : service));
  expect(outcomes.sort()).toEqual([...Array(5).fill(reason), 'sent', 'sent', 'sent']);
  const { body } = await shop.sparks('/till-codes', { userId: member.id, amount: 5 }).expect(429);
  expect(body.details.retryAfterSeconds).toBe(isUsed ? (DAY_MS - MINUTE_MS) / 1000 : 59 * 60);
});

it("counts a merged account's ID towards its successor's limit", async () => {
  const [member, former] = await givenMembers(2);
  await service.admin('POST', `/members/${member.id}/merge`, { userId: former.id }).expect(200);
  const outcomes = await times(8, (index) => send(index % 2 ? former : { id: member.id.toUpperCase() }));
  expect(outcomes.filter((outcome) => outcome === 'sent')).toHaveLength(5);
  expect(await service.messagesTo(member.email)).toHaveLength(5);
});
