import { times } from '../../support/client.js';
import { useService } from '../../support/service.js';

const service = useService();
let grocer, mobile, member, visitor;

beforeEach(async () => {
  service.clock.set('2031-02-28T22:30:00Z');
  [grocer, mobile] = [await service.givenPartner({ name: 'Grocer' }), await service.givenPartner({ name: 'Mobile' })];
  member = await service.givenMember({ links: [grocer, mobile] });
  visitor = await service.signedIn(member);
});

it.each(['', '/partners', '/profile', '/account', '/contact', '/data.json', '/data.csv'])(
  'sends a stranger at /dashboard%s to sign in, and then back',
  async (path) => {
    const stranger = service.visitor();
    const page = await stranger.open(`/dashboard${path}`);
    expect(page.url.pathname).toBe('/sign-in');
    const after = await service.signIn(stranger, page, member.email);
    expect([after.status, after.url.pathname]).toEqual([200, `/dashboard${path}`]);
  },
);

it('shows the totals, and counts months and times in local time', async () => {
  await grocer.earn(member, 1000, { occurredAt: '2031-02-28T21:59:00Z', reason: '<b>Weekly</b> shop' });
  await mobile.earn(member, 50);
  await (await service.givenTokens(mobile, member)).spend(30);
  const { text, html } = await visitor.open('/dashboard');
  expect(text).toContain('1,020 Sparks Earned in all 1,050 Spent in all 30');
  expect(html).toContain('February: earned 1,000, spent 0. March: earned 50, spent 30.');
  expect(text).toContain('Mobile Spent · Airtime 1 Mar 2031, 00:30 −30');
  expect(text).toContain('Grocer Earned · <b>Weekly</b> shop 28 Feb 2031, 23:59 +1,000');
});

it('filters the history, and keeps the filters from page to page', async () => {
  await times(21, () => grocer.earn(member, 1));
  await mobile.earn(member, 777, { occurredAt: '2031-02-27T10:00:00Z' });
  const amountsAt = async (path) => (await visitor.open(path)).text.match(/\+\d+/g) ?? [];
  expect(await amountsAt('/dashboard?to=2031-02-28')).toEqual(['+777']);
  expect(await amountsAt('/dashboard?type=SPEND')).toEqual([]);
  const { html } = await visitor.open(`/dashboard?client_id=${grocer.clientId}`);
  expect(await amountsAt(/href="([^"]*)">Next/.exec(html)[1].replaceAll('&amp;', '&'))).toEqual(['+1']);
});

it('gives bad filters back with their messages', async () => {
  const { status, text, html } = await visitor.open('/dashboard?from=2031-03-02&to=2031-03-01');
  expect([status, html.includes('value="2031-03-02"')]).toEqual([400, true]);
  expect(text).toContain('From This must not be later');
});

it('says what each partner may do, and unlinks one with its tokens and its earning', async () => {
  const tokens = await service.givenTokens(grocer, member, 'openid sparks phone');
  const page = await visitor.open('/dashboard/partners');
  expect(page.text).toMatch(
    /Grocer.*Spend your Sparks.*See your phone number.*Mobile Linked on 1 Mar 2031 Earn Sparks for you Unlink/,
  );
  expect((await visitor.submit(page, { unlink: grocer.clientId })).text).not.toContain('Grocer');
  const answers = [
    await tokens.balance(),
    await service.refresh(grocer, tokens.refresh_token),
    await grocer.earn(member, 1),
    await mobile.earn(member, 1),
  ];
  expect(answers.map(({ status }) => status)).toEqual([401, 400, 403, 201]);
});

it('changes nothing for a forged form, or for one that was made for another member', async () => {
  const page = await visitor.open('/dashboard/partners');
  expect((await visitor.submit(page, { unlink: grocer.clientId, csrf: 'forged' })).status).toBe(403);
  const other = await service.givenMember({ links: [grocer] });
  await service.signIn(visitor, await visitor.open('/sign-in'), other.email);
  expect((await visitor.submit(page, { unlink: grocer.clientId })).status).toBe(403);
  expect([(await member.read()).links.length, (await other.read()).links.length]).toEqual([2, 1]);
});

describe('a download', () => {
  it('has the profile, the links and a history of any length as JSON, and no hash', async () => {
    for (let round = 0; round < 5; round += 1)
      await times(101, () => grocer.earn(member, 2, { metadata: { till: 4 } }));
    const answer = await visitor.fetch('/dashboard/data.json');
    const text = await answer.text();
    const data = JSON.parse(text);
    expect(answer.headers.get('content-disposition')).toMatch(/^attachment/);
    expect(data).toMatchObject({
      member: { email: member.email },
      balance: { sparksBalance: 1010 },
      links: [{ name: 'Grocer' }, { name: 'Mobile' }],
    });
    expect(data.transactions.map(({ balanceAfter }) => balanceAfter)).toEqual(
      Array.from({ length: 505 }, (_, index) => 2 * index + 2),
    );
    expect(text).not.toMatch(/hash/i);
  });

  it('is valid JSON with no history', async () => {
    expect((await (await visitor.fetch('/dashboard/data.json')).json()).transactions).toEqual([]);
  });

  it('starts no formula in a CSV cell, and keeps a negative amount a number', async () => {
    const reasons = ['=1+1', '+1', '-1', '@SUM(A1)', '\t=1', ' =1', '＝1'];
    for (const reason of reasons) await grocer.earn(member, 5, { reason });
    await service.adjust(member, 'ADJUSTMENT', -5, { reason: 'a,"b"\n=c' });
    const csv = await (await visitor.fetch('/dashboard/data.csv')).text();
    expect(reasons.filter((reason) => !csv.includes(`,"'${reason}",`))).toEqual([]);
    expect(csv).toMatch(/"ADJUSTMENT",-5,30,.*,"a,""b""\n=c",/);
  });
});
