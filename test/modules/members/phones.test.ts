import { ContactChanges } from '../../../src/modules/lifecycle/self-service/contact-changes.service.js';
import { StaffAdmin } from '../../../src/modules/operator/staff-admin.service.js';
import { newPhone } from '../../support/client.js';
import { countsOf, imported } from '../../support/imports.js';
import { useService } from '../../support/service.js';
import { givenStaff, totpOf } from '../../support/staff.js';

const service = useService();
const client = { browserHash: 'handset', network: 'gateway' };
const inArabicIndic = (text) => text.replace(/\d/g, (digit) => '٠١٢٣٤٥٦٧٨٩'[digit]);
const actorOf = (member) => ({ memberId: member.id, signedInAt: service.clock.now() });
const isSignedIn = (page) => page.url.pathname === '/dashboard';

async function askForCode(identifier) {
  const visitor = service.visitor();
  return { visitor, page: await visitor.submit(await visitor.open('/sign-in'), { identifier }) };
}

/** A member with a number that the API would now refuse. */
async function givenStored(phone, fields = {}) {
  const member = await service.givenMember(fields);
  await service.database.query('UPDATE members SET phone = $2 WHERE id = $1', [member.id, phone]);
  return member;
}

describe('a new number', () => {
  it.each(['(646) 555-0123', '646-555-0123', '6465550123', '(658) 123-4567', '082 123 4567', '+263821234567'])(
    'written as %s is refused by the API, an import, sign-in and a change of phone',
    async (phone) => {
      const { body } = await service.admin('POST', '/members', { phone }).expect(400);
      expect(body.details).toEqual({ phone: expect.stringContaining('country code') });
      const { refusals } = await imported(service, 'members', `phone,balance\n${phone},5\n`);
      expect(refusals).toEqual({ 2: expect.stringContaining('country code') });
      const { page } = await askForCode(phone);
      expect([page.status, page.text]).toEqual([400, expect.stringContaining('Check that number.')]);
      const change = service.get(ContactChanges).request(actorOf(await service.givenMember()), phone, client);
      await expect(change).rejects.toMatchObject({ reason: { key: 'signIn.doubtfulPhone' } });
      expect(await service.messagesTo(phone)).toEqual([]);
    },
  );

  it.each([
    [' 27821234567', '+27821234567'],
    ['27 82 123 4568', '+27821234568'],
    ['1 (646) 555-0123', '+16465550123'],
    ['447 911 123 456', '+447911123456'],
    ['6591234567', '+6591234567'],
    ['+64 6 555 0124', '+6465550124'],
    ['0242 700 001', '+263242700001'],
    ['०७७ १२३ ४५६७', '+263771234567'],
  ])('written as "%s" is stored as %s', async (phone, stored) => {
    expect((await service.givenMember({ phone })).phone).toBe(stored);
  });
});

describe('a stored number that would now be refused', () => {
  it.each([
    ['083 123 4567', '+263831234567'],
    ['(646) 555-0199', '+6465550199'],
  ])('still earns, is found, and matches an imported row as %s', async (phone, stored) => {
    const partner = await service.givenPartner();
    const member = await givenStored(stored, { links: [partner] });
    await partner.sparks('/earn', { phone, eventType: 'purchase', amount: 1 }).expect(201);
    const found = await service.admin('GET', '/members').query({ identifier: phone });
    expect(found.body.data.members.map(({ id }) => id)).toEqual([member.id]);
    const earns = await imported(service, 'earns', `phone,amount,reference\n${phone},20,R1\n`, {
      partner: partner.clientId,
    });
    const members = await imported(service, 'members', `phone,balance\n${phone},300\n`);
    expect([countsOf(earns).imported, countsOf(members).imported, await member.balance()]).toEqual([1, 1, 321]);
    const again = await service.admin('POST', '/members', { phone }).expect(400);
    expect(again.body.details.phone).toBe(`already belongs to the member ${member.id}`);
  });

  it('still signs in with a code', async () => {
    await givenStored('+263841234567');
    const { visitor, page } = await askForCode('084 123 4567');
    expect(isSignedIn(await visitor.submit(page, { code: await service.codeSentTo('+263841234567') }))).toBe(true);
  });

  it('still signs in with a password', async () => {
    const [member, password] = [await givenStored('+6465550188'), 'mazoe and sadza at noon'];
    const first = await service.signedIn(member);
    await first.submit(await first.open('/sign-in/security'), { password });
    const visitor = service.visitor();
    const page = await visitor.submit(await visitor.open('/sign-in'), { identifier: '(646) 555-0188', password });
    expect(isSignedIn(page)).toBe(true);
  });
});

describe('a landline', () => {
  it('is told that it cannot get a text, whether or not a member has it', async () => {
    await service.givenMember({ phone: '0242 700 002' });
    for (const phone of ['0242 700 000', '0242 700 002']) {
      const { page } = await askForCode(phone);
      expect([page.status, page.text]).toEqual([400, expect.stringContaining('That number cannot get a text.')]);
      expect(await service.messagesTo(phone)).toEqual([]);
    }
  });

  it('is still sent a code if its member has received one there before', async () => {
    const { id } = await service.givenMember({ phone: '0242 700 003' });
    await service.database.query('UPDATE members SET phone_confirmed_at = created_at WHERE id = $1', [id]);
    await askForCode('0242 700 003');
    expect(await service.messagesTo('0242 700 003')).toHaveLength(1);
  });
});

describe('the right code in Arabic-Indic digits', () => {
  it('signs in', async () => {
    const phone = newPhone();
    const { visitor, page } = await askForCode(inArabicIndic(phone));
    expect(isSignedIn(await visitor.submit(page, { code: inArabicIndic(await service.codeSentTo(phone)) }))).toBe(true);
  });

  it('confirms a new phone', async () => {
    const [member, identifier, changes] = [await service.givenMember(), newPhone(), service.get(ContactChanges)];
    await changes.request(actorOf(member), identifier, client);
    const code = inArabicIndic(await service.codeSentTo(identifier));
    await changes.confirm(actorOf(member), { identifier, code }, client);
    expect((await member.read()).phone).toBe(identifier);
  });

  it("passes the check of a member of staff's authenticator", async () => {
    const staff = await givenStaff(service, 'admin');
    service.clock.advance(60_000);
    const visitor = await service.signedIn(staff);
    const code = inArabicIndic(totpOf(staff.secret, service.clock.ms));
    expect((await visitor.submit(await visitor.open('/admin'), { code })).url.pathname).toBe('/admin');
  });
});

it('makes no member of staff from a number that may be of another country', async () => {
  const adding = service.get(StaffAdmin).add({ name: 'command line', role: 'admin' }, '(646) 555-0177', 'viewer');
  await expect(adding).rejects.toMatchObject({ code: 'invalid_request', details: { phone: expect.anything() } });
});
