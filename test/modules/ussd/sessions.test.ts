import { Balances } from '../../../src/modules/ledger/balances.service.js';
import { Ussd } from '../../../src/modules/ussd/ussd.service.js';
import { HOUR_MS, MINUTE_MS, SECOND_MS } from '../../../src/platform/clock.js';
import { Jobs } from '../../../src/platform/jobs/jobs.service.js';
import { unavailable } from '../../../src/platform/refusal.js';
import { msg } from '../../../src/platform/i18n/message.js';
import { readEnvironment } from '../../../src/platform/settings/settings.js';
import { newPhone, times } from '../../support/client.js';
import { itWithRedis } from '../../support/database.js';
import { WITH_GATEWAY } from '../../support/incoming-texts.js';
import { useService } from '../../support/service.js';
import { dial, expectScreen, givenCaller, PIN, postUssd, UssdSession } from '../../support/ussd.js';
import { givenVoucherReward } from '../../support/vouchers.js';

const service = useService({ env: { ...WITH_GATEWAY, SPARKS_USSD_CODE: '*120*7#' } });
beforeEach(async () => {
  await service.switchOnTransfers();
  service.clock.advance(SECOND_MS);
});
const MENU = 'CON BrightSpark\n1 Balance\n2 Pay at a till\n3 Rewards\n4 Send Sparks\n5 History\n6 Settings';
const WRONG = '602817';

let [other, shop] = [];
beforeAll(async () => {
  other = await service.another({ env: { ...WITH_GATEWAY, REDIS_URL: undefined } });
  shop = await service.givenPartner();
});

const sessionOf = ({ phone }) => new UssdSession(service, phone);
const caller = (fields = {}) => givenCaller(service, { balance: 500, links: [shop], ...fields });

async function withProgramme(changes, work) {
  const change = async (fields) => {
    await service.admin('PATCH', '/programme', fields).expect(200);
    service.clock.advance(SECOND_MS);
  };
  await change(changes);
  try {
    await work();
  } finally {
    await change(Object.fromEntries(Object.keys(changes).map((name) => [name, null])));
  }
}

describe('the menu', () => {
  it('shows the menu, the menu again after 9, the balance after 9*1, and goes back on 0', async () => {
    const session = sessionOf(await caller());
    expect(await session.type()).toBe(MENU);
    expect(await session.type(9)).toBe(MENU);
    expect(await session.type(1)).toBe('CON Balance: 500 Sparks\n0 Back');
    expect(await session.type(0)).toBe(MENU);
    expect(await session.type(0, 98, '')).toBe(MENU);
  });

  it('leaves out what is switched off, and keeps the other numbers', () =>
    withProgramme({ transferDailyLimit: null, languages: ['en'] }, async () => {
      const session = sessionOf(await caller());
      expect(await session.type(4)).toBe(MENU.replace('4 Send Sparks\n', ''));
      expect(await session.type(6)).toBe('CON Settings\n1 PIN\n3 Notices\n4 Lock spending\n0 Back');
    }));

  it('joins a stranger only once they accept the terms that it names', () =>
    withProgramme({ termsUrl: 'https://zambezi.example/terms', languages: ['en'] }, async () => {
      const stranger = { phone: newPhone() };
      const session = sessionOf(stranger);
      expect(await session.type(1)).toContain('https://zambezi.example/terms\n1 Accept');
      expect(await dial(service, stranger)).toContain('1 Join');
      expect(await session.type(1)).toContain('You have joined.');
      expect(await session.type(1)).toContain('Balance: 0 Sparks');
      const accepted = 'SELECT url FROM terms_acceptances JOIN members ON id = member_id WHERE phone = $1';
      expect(await service.database.query(accepted, [stranger.phone])).toEqual([
        { url: 'https://zambezi.example/terms' },
      ]);
    }));

  it('takes 98 as an amount, has a first PIN chosen twice, and shows a code that a till takes, with no text', async () => {
    const member = await caller({ pin: null });
    const session = sessionOf(member);
    expect(await session.type(2, 1, 501)).toContain('The most is 500.');
    expect(await session.type(98, PIN, WRONG)).toContain('The two PINs differ');
    const [, code] = /^END Code (\d{6})\nUp to 98 Sparks at Corner Shop/.exec(await session.type(PIN, PIN));
    await shop.sparks('/holds', { phone: member.phone, tillCode: code, amount: 98, reason: 'Bread' }).expect(201);
    expect(await dial(service, member, 1)).toContain('Balance: 500 Sparks\nOn hold: 98');
    expect(JSON.stringify(await service.messagesTo(member.phone))).not.toContain(code);
  });

  it('locks with no PIN, refuses to spend or send, and unlocks with the PIN', async () => {
    const member = await caller();
    const started = sessionOf(member);
    await started.type(2, 1, 10);
    await dial(service, member, 6, 4, 1);
    expect(await started.type(PIN)).toMatch(/^END Your spending is locked/);
    expect(await dial(service, member, 4)).toMatch(/^END Your spending is locked/);
    expect(await dial(service, member, 1)).toMatch(/^CON Balance: 500 Sparks\nYour spending is locked/);
    expect(await dial(service, member, 6, 4, WRONG)).toContain('Wrong PIN');
    expect(await dial(service, member, 6, 4, PIN)).toBe('END Your spending is unlocked.');
  });

  it('tells a member who locks that the menu can unlock', async () => {
    const member = await caller();
    await dial(service, member, 6, 4, 1);
    expect(JSON.stringify(await service.messagesTo(member.phone))).toContain('use your PIN in the phone menu');
  });

  it('is named on the help and PIN pages, by a code that can be dialled', async () => {
    const visitor = await service.signedIn(await caller());
    for (const path of ['/help', '/dashboard/pin']) expect((await visitor.open(path)).text).toMatch(/dial \*120\*7#/i);
    expect(() => readEnvironment({ SPARKS_USSD_CODE: '*120*7' })).toThrow('SPARKS_USSD_CODE must be what members dial');
  });

  it('changes a notice, and goes back to Settings in one step', async () => {
    const session = sessionOf(await caller());
    expect(await session.type(6, 3, 1, 4)).toMatch(/1 Spends: on\n.*4 By text: off/s);
    expect(await session.type(0)).toMatch(/^CON Settings/);
  });
});

describe('sending', () => {
  it('confirms a masked name, and sends once when the last request comes six times at once on two nodes', async () => {
    const [sender, friend] = [await caller(), await caller({ name: 'Tendai Moyo', balance: 0 })];
    const session = sessionOf(sender);
    expect(await session.type(4, friend.phone.replace('+263', '0'), 40)).toContain('Send 40 Sparks to T*** M. (077');
    const asked = await session.type(1);
    session.inputs.push(PIN);
    const screens = await times(6, (index) => session.again(index % 2 ? other : service));
    expect(screens[0]).toMatch(/^END Sent 40 Sparks to T.*\nBalance: 460 Sparks$/);
    expect(new Set([...screens, await session.again(other), await session.type(1)]).size).toBe(1);
    expect(await session.send(session.inputs.slice(0, 4).join('*'), other)).toBe(asked);
    expect([await sender.balance(), await friend.balance()]).toEqual([460, 40]);
  });

  it('takes a whole transfer in a first request, once', async () => {
    const [sender, friend] = [await caller(), await caller({ balance: 0 })];
    const [session, text] = [sessionOf(sender), `4*${friend.phone}*40*1*${PIN}`];
    const screens = await times(4, (index) => session.send(text, index % 2 ? other : service));
    expect([new Set(screens).size, await friend.balance()]).toEqual([1, 40]);
  });

  it('names the daily limit before the PIN, and takes a smaller amount', async () => {
    const [sender, friend] = [await caller(), await caller({ balance: 0 })];
    await withProgramme({ transferDailyLimit: 50 }, async () => {
      const session = sessionOf(sender);
      expect(await session.type(4, friend.phone, 51)).toMatch(/^CON You can send 50 Sparks a day/);
      expect(await session.type(50, 1, PIN)).toMatch(/^END Sent 50/);
    });
  });

  it('pays nobody if the number passes to another member after its holder was confirmed', async () => {
    const [sender, friend] = [await caller(), await caller({ balance: 0 })];
    const session = sessionOf(sender);
    await session.type(4, friend.phone, 40, 1);
    await service.admin('PUT', `/members/${friend.id}/phone`, { phone: newPhone() }).expect(200);
    const next = await service.givenMember({ phone: friend.phone });
    expect(await session.type(PIN)).toMatch(/^END (?!Sent)/);
    expect([await sender.balance(), await friend.balance(), await next.balance()]).toEqual([500, 0, 0]);
  });

  it("refuses to send to oneself, also by a merged account's number", async () => {
    const [member, merged] = [await caller(), await service.givenMember({ phone: newPhone() })];
    await member.change('merge', { userId: merged.id });
    for (const { phone } of [member, merged])
      expect(await dial(service, member, 4, phone)).toContain('You cannot send to yourself.');
  });
});

describe('rewards', () => {
  let rewards;
  beforeAll(async () => {
    rewards = [];
    for (const number of [1, 2, 3, 4, 5]) {
      const name = `Prize ${number} `.padEnd(60, 'x');
      rewards.push(await givenVoucherReward(service, shop, { name, costSparks: number * 10 }));
    }
  });

  it('pages five names of 60 characters, sells the fifth, and shows its code again only for the PIN', async () => {
    const member = await caller();
    const session = sessionOf(member);
    const first = await session.type(3);
    expect(first).toMatch(/\n1 Prize 1 x+\.\.: 10\n.*98 More\n0 Back$/s);
    expect(await session.type(5)).toBe(first);
    expect(await session.type(98, 0)).toBe(first);
    expect(await session.type(98)).toMatch(/\n5 Prize 5 x+\.\.: 50\n0 Back$/);
    const [code] = /\w{3}-\w{3}-\w{3}/.exec(await session.type(5, 1, PIN));
    expect(await member.balance()).toBe(450);
    expect(await dial(service, member, 3, 99, 1, WRONG)).not.toContain(code);
    expect(await dial(service, member, 3, 99, 1, PIN)).toContain(code);
    expect(JSON.stringify(await service.database.query('SELECT * FROM ussd_steps'))).not.toContain(code);
  });

  it('keeps the item that a number was shown with, and spends nothing if its price has changed', async () => {
    const member = await caller();
    const [listed, confirmed] = [sessionOf(member), sessionOf(member)];
    await listed.type(3);
    await confirmed.type(3, 2, 1);
    await givenVoucherReward(service, shop, { name: 'Cheaper', costSparks: 1 });
    await rewards[1].update({ costSparks: 21 }).expect(200);
    expect(await listed.type(2)).toContain('The price has changed');
    expect(await confirmed.type(PIN)).toBe('END The price has changed. Nothing was spent.');
    expect(await listed.type(0, 0, 3, 2, 1, PIN)).toContain('Prize 1');
    expect(await member.balance()).toBe(490);
  });

  it("does not give yesterday's voucher as new, if the session's ID comes again", async () => {
    const member = await caller();
    const session = sessionOf(member);
    expect(await session.type(3, 1, 1, PIN)).toMatch(/\w{3}-\w{3}-\w{3}/);
    const balance = await member.balance();
    service.clock.advance(20 * HOUR_MS);
    await service.get(Jobs).purge();
    expect([await session.again(), await member.balance()]).toEqual([
      'END This session has ended. Dial again.',
      balance,
    ]);
  });

  it('sells the reward that was first when the list was shown', async () => {
    const session = sessionOf(await caller());
    const [, shown] = /\n1 (\w+)/.exec(await session.type(3));
    const late = await service.givenPartner({ name: 'Late Shop' });
    await givenVoucherReward(service, late, { name: 'Aardvark', costSparks: 1 });
    expect(await session.type(1, 1, PIN)).toContain(`\n${shown}`);
  });
});

describe('the PIN', () => {
  it('counts a wrong PIN once, however often later requests carry it, and counts nothing that cannot be a PIN', async () => {
    const session = sessionOf(await caller());
    expect(await session.type(2, 1, 10, WRONG)).toContain('4 tries left');
    expect(await session.again(other)).toContain('4 tries left');
    expect(await session.type(98, 12, WRONG)).toContain('3 tries left');
    expect(await session.type('0917', '9800')).toContain('One more wrong try');
    expect(await session.type(PIN)).toMatch(/^END Code/);
  });

  it('is in no log and no stored step', async () => {
    await dial(service, await caller(), 2, 1, 10, PIN);
    const { steps } = service.get(Ussd);
    const rows = await service.database.query('SELECT id, sealed FROM ussd_steps WHERE sealed IS NOT NULL');
    const opened = JSON.stringify(rows.map((row) => steps.open(row)));
    expect(opened).toContain('Enter your PIN');
    expect([opened, ...service.logLines, ...other.logLines].join()).not.toMatch(new RegExp(`\\b${PIN}\\b`));
  });
});

describe('a session', () => {
  it('belongs to its phone', async () => {
    const session = sessionOf(await caller());
    await session.type(1);
    session.phone = (await caller({ balance: 7 })).phone;
    expect(await session.again()).toContain('Balance: 7 Sparks');
  });

  it('takes no new input after ten minutes, and is purged after an hour', async () => {
    const member = await caller();
    const session = sessionOf(member);
    await session.type(2, 1, 10);
    service.clock.advance(10 * MINUTE_MS + 1);
    expect(await session.type(PIN)).toBe('END This session has ended. Dial again.');
    const stored = () => service.database.query('SELECT FROM ussd_steps WHERE phone = $1', [member.phone]);
    expect(await stored()).not.toEqual([]);
    service.clock.advance(HOUR_MS);
    await service.get(Jobs).purge();
    expect(await stored()).toEqual([]);
  });

  it('shows no old code and reports no old deed as new, if its ID comes again', async () => {
    const [member, friend] = [await caller(), await caller({ balance: 0 })];
    const deeds = { Code: [2, 1, 10, PIN], Sent: [4, friend.phone, 40, 1, PIN], locked: [6, 4, 1] };
    const sessions = [];
    for (const [word, inputs] of Object.entries(deeds)) {
      sessions.push(sessionOf(member));
      expect(await sessions.at(-1).type(...inputs)).toContain(word);
    }
    const ENDED = 'END This session has ended. Dial again.';
    service.clock.advance(10 * MINUTE_MS + 1);
    for (const session of sessions) expect(await session.again()).toBe(ENDED);

    await dial(service, member, 6, 4, PIN);
    service.clock.advance(HOUR_MS);
    await service.get(Jobs).purge();
    expect([await sessions[1].again(), await friend.balance()]).toEqual([ENDED, 40]);
  });

  it('spends nothing if the PIN is changed or blocked, or spending is locked, while it asks for the PIN', async () => {
    const friend = await caller({ balance: 0 });
    for (const meanwhile of [
      [6, 1, PIN, '840271', '840271'],
      [6, 1, ...Array(5).fill(WRONG)],
      [6, 4, 1],
    ]) {
      const member = await caller();
      const [paying, sending] = [sessionOf(member), sessionOf(member)];
      expect(await paying.type(2, 1, 10)).toContain('Enter your PIN');
      expect(await sending.type(4, friend.phone, 40, 1)).toContain('Enter your PIN');
      await dial(service, member, ...meanwhile);
      for (const session of [paying, sending]) expect(await session.type(PIN)).toMatch(/wrong|blocked|locked/i);
    }
    expect(await friend.balance()).toBe(0);
  });

  it('ends past 60 inputs or 500 characters, and when a field is missing', async () => {
    const session = sessionOf(await caller());
    expect(await session.send('9*'.repeat(59) + '1')).toContain('Balance');
    expect(await session.send('9*'.repeat(60) + '1')).toBe('END This session is too long. Dial again.');
    expect(await session.send('9'.repeat(501))).toMatch(/^END /);
    expect(expectScreen(await postUssd(service, { sessionId: 'a' }))).toMatch(/^END .*phoneNumber/);
    expect(expectScreen(await postUssd(service, { sessionId: 'a', phoneNumber: 'x' }))).toMatch(/^END .*phoneNumber/);
  });

  it('is refused past 60 an hour for one phone, and not for another', async () => {
    const member = await caller({ pin: null });
    const screens = await times(61, () => dial(service, member));
    expect(screens.filter((screen) => screen !== MENU)).toEqual(['END You have done that too often. Try again later.']);
    expect(await dial(service, await caller())).toBe(MENU);
  });

  it('ends with a screen in an outage, and answers the same request afterwards', async () => {
    const session = sessionOf(await caller());
    const balances = service.get(Balances);
    balances.ofMember = () => Promise.reject(unavailable(msg('unavailable.database')));
    const failed = await session.type(1).finally(() => delete balances.ofMember);
    expect(failed).toMatch(/^END Sorry, we cannot answer now/);
    expect(await session.again()).toContain('Balance: 500');
  });

  it('gets no screen with a wrong key', () => postUssd(service, { sessionId: 'a' }, 'wrong').expect(401));
});

itWithRedis("counts a caller's requests and sessions without putting their number in Redis", async () => {
  const member = await caller();
  await service.emptyRedis();
  await dial(service, member);
  const keys = (await service.redisKeys()).join('\n');
  expect(keys).toContain('ussdRequests');
  expect(keys).toContain('ussdSessions');
  expect(keys).not.toContain(member.phone.slice(-9));
});
