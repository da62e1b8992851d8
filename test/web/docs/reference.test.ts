import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { h } from 'preact';
import { render } from 'preact-render-to-string';
import { operationsIn } from '../../../src/platform/http/openapi.js';
import { styleFor } from '../../../src/ui/brand.js';
import { CodeSamples } from '../../../src/web/shared/samples/code-samples.js';
import { FIRST_CALLS } from '../../../src/web/shared/samples/first-calls.js';
import { describeInBrowser, expectFitForPhone, follow, heading, press, useBrowser } from '../../support/browser.js';
import { CALLBACK } from '../../support/client.js';
import { readDescription } from '../../support/description.js';
import { useService } from '../../support/service.js';

const service = useService();
const open = (path) => service.visitor().open(path);
const linksIn = (html, prefix) =>
  [...html.matchAll(new RegExp(`href="(${prefix}[^"]*)"`, 'g'))].map(([, href]) => href);
const routesIn = ({ html }) => linksIn(html, '/docs/routes/').map((href) => href.split('/').at(-1));

it('serves the description and the client to anybody, compressed, and no other file', async () => {
  const { body, headers } = await service.http('GET', '/docs/openapi.json').expect(200);
  expect([body, headers['content-encoding'], headers['access-control-allow-origin']]).toEqual([
    readDescription(),
    'gzip',
    '*',
  ]);
  await service.http('GET', '/docs/brightspark-client.tgz').expect(200).expect('content-type', 'application/gzip');
  for (const path of ['/docs', '/docs/']) expect((await open(path)).text).toContain('Quick start');
  for (const name of ['..%2Fpackage.json', 'index.html', 'constructor', 'routes/constructor'])
    await service.http('GET', `/docs/${name}`).expect(404);
});

it('leads from the quick start to a page for every route, with no dead link and no gap in a page', async () => {
  const paths = new Set(['/docs']);
  for (const path of paths) {
    service.clock.advance(1000);
    const { status, html, text } = await open(path);
    expect([path, status, /undefined|\[object|`/.exec(text)?.[0]]).toEqual([path, 200, undefined]);
    for (const href of linksIn(html, '/docs')) if (!href.includes('.')) paths.add(href);
  }
  const described = [...operationsIn(readDescription().paths).values()].map(({ operationId }) => operationId);
  expect([...described, 'receiveEvent'].filter((id) => !paths.has(`/docs/routes/${id}`))).toEqual([]);
});

it("shows a route's fields, limits, answer, example and errors", async () => {
  const { text } = await open('/docs/routes/postSparksEarn');
  for (const part of [
    'amount integer Required From 1 to 1,000,000,000.',
    'Idempotency-Key string',
    'type string One of ADJUSTMENT',
    '"balanceAfter": 400',
    '422 budget_exceeded The partner has too few Sparks left in its budget.',
  ])
    expect(text).toContain(part);
});

it("has the programme's name and colour, and partners' routes first and apart", async () => {
  await service.admin('PATCH', '/programme', { name: 'Zuva Rewards', colour: '#7a1fa2' }).expect(200);
  const { html, text } = await open('/docs');
  await service.admin('PATCH', '/programme', { name: null, colour: null }).expect(200);
  expect([html.includes(styleFor('#7a1fa2')), text]).toEqual([true, expect.stringContaining('an app to Zuva Rewards')]);
  expect(text).toMatch(/For partners Sparks .*Rewards .*Signing in Account events For operators Partners Members/);
  const [ours, theirs] = (await open('/docs/search?q=refund')).html.split('<h2>For operators</h2>');
  expect([routesIn({ html: ours })[0], routesIn({ html: theirs })[0]]).toEqual([
    'postSparksRefund',
    'postAdminRefunds',
  ]);
  expect(routesIn({ html: ours }).filter((id) => id.includes('Admin'))).toEqual([]);
});

it.each([
  ['earn ', 'postSparksEarn'],
  ['Refunds', 'postSparksRefund'],
  ['code till', 'postSparksTillCodes'],
  ['GET https://sparks.example/api/v1/sparks/balance', 'getSparksBalance'],
  ['tillCode expiresInSeconds', 'postSparksHolds'],
  ['budget_exceeded', 'postSparksEarn'],
  ['webhooks', 'receiveEvent'],
])('finds "%s"', async (q, first) => {
  expect(routesIn(await open(`/docs/search?${new URLSearchParams({ q })}`))[0]).toBe(first);
});

it('explains an error code, says when nothing matches, and keeps a query as text', async () => {
  expect((await open('/docs/search?q=not_linked')).text).toContain('403 not_linked The member is not linked');
  expect((await open('/docs/search?q=')).text).toContain('Search the API');
  const { html, text } = await open('/docs/search?q=%3Cb%3E(');
  expect([html.includes('<b>('), text]).toEqual([false, expect.stringContaining('Nothing matches')]);
  expect((await open(`/docs/search?q=${'a'.repeat(256)}`)).status).toBe(400);
});

const PROGRAMS = [
  ['curl', 'sh', 'sample.sh'],
  ['JavaScript', process.execPath, 'sample.mjs'],
  ['Python', process.env.TEST_PYTHON, 'sample.py'],
  ['PHP', process.env.TEST_PHP, 'sample.php'],
];

for (const [language, program, file] of PROGRAMS) {
  (program ? describe : describe.skip)(`the samples in ${language}`, () => {
    let cwd;
    beforeAll(() => (cwd = mkdtempSync(join(tmpdir(), 'brightspark-samples-'))));
    afterAll(() => rmSync(cwd, { recursive: true }));

    const samplesIn = (html) =>
      [...html.matchAll(new RegExp(`${language}</label>.*?<pre[^>]*>(.*?)</pre>`, 'gs'))].map(([, code]) =>
        code
          .replace(/<[^>]+>/g, '')
          .replaceAll('&lt;', '<')
          .replaceAll('&quot;', '"')
          .replaceAll('&amp;', '&'),
      );

    async function run(sample, variables) {
      writeFileSync(join(cwd, file), sample);
      const env = { PATH: process.env.PATH, HOME: process.env.HOME, ...variables };
      const { stdout } = await promisify(execFile)(program, [file], { env, cwd });
      return JSON.parse(stdout.replace(/^20\d /, ''));
    }

    it('go through the quick start: a member earns 25 once though it is sent twice, and spends 20', async () => {
      const [partner, member, page] = [await service.givenPartner(), await service.givenMember(), await open('/docs')];
      const [budget, token, userinfo, earn, spend] = samplesIn(page.html);
      const env = { CLIENT_ID: partner.clientId, SECRET: partner.clientSecret, REDIRECT_URI: CALLBACK };
      expect((await run(budget, env)).success).toBe(true);

      const signInUrl = /<pre>(http[^<]*)/.exec(page.html)[1].replaceAll('&amp;', '&');
      const visitor = service.visitor();
      const signIn = await visitor.open(signInUrl.replace(/CLIENT_ID|REDIRECT_URI/g, (name) => env[name]));
      const consent = await service.signIn(visitor, signIn, member.email);
      const CODE = (await visitor.submit(consent, { decision: 'allow' })).params.code;
      const ACCESS_TOKEN = (await run(token, { ...env, CODE })).access_token;
      const MEMBER = (await run(userinfo, { ACCESS_TOKEN })).sub;

      const first = await run(earn, { ...env, MEMBER });
      expect([first.data.balance, first.warnings, await run(earn, { ...env, MEMBER })]).toEqual([25, undefined, first]);
      expect([(await run(spend, { ACCESS_TOKEN })).data.balance, await member.balance()]).toEqual([5, 5]);
    });

    it("work on the routes' own pages, with a list, a PATCH and a file", async () => {
      const partner = await service.givenPartner();
      const member = await service.givenMember({ links: [partner] });
      const env = { CLIENT_ID: partner.clientId, SECRET: partner.clientSecret, MEMBER: member.id };
      const runPage = async (id) =>
        (
          await run(
            samplesIn((await open(`/docs/routes/${id}`)).html)[0].replace(/(?<=partner=)\w+/, partner.clientId),
            { ...env, OPERATOR_KEY: service.operatorKey },
          )
        ).data;
      await runPage('postSparksEarnBatch');
      expect(await member.balance()).toBe(12);
      const { example } =
        readDescription().paths['/api/v1/admin/programme'].patch.requestBody.content['application/json'];
      expect(await runPage('patchAdminProgramme')).toMatchObject({ programme: example });
      await service.admin('PATCH', '/programme', Object.fromEntries(Object.keys(example).map((name) => [name, null])));
      writeFileSync(join(cwd, 'members.csv'), `email\n${language}@members.example\n`);
      expect((await runPage('postAdminImportsMembers')).import.kind).toBe('members');
    });

    it("have an app's client ID, and send quotes, dollars and backslashes as they are", async () => {
      const partner = await service.givenPartner();
      const member = await service.givenMember({ links: [partner] });
      const metadata = { "Gogo's": ['"$HOME" `id` \\n \\', 'Café!', true, null, 1.5] };
      const body = { kind: 'json', value: { ...FIRST_CALLS.earn.body.value, metadata } };
      const site = { url: service.url, clientId: partner.clientId };
      const [sample] = samplesIn(
        render(h(CodeSamples, { label: 'earn', request: { ...FIRST_CALLS.earn, body }, site })),
      );
      const { data } = await run(sample, { SECRET: partner.clientSecret, MEMBER: member.id });
      expect(data.transaction.metadata).toEqual(metadata);
    });
  });
}

describeInBrowser('in Chromium', () => {
  const browser = useBrowser();
  const newPage = async (options) => (await browser.newPhone(options)).newPage();
  const shownSamples = (page) => page.locator('.samples pre:visible').allInnerTexts();

  it("changes a sample's language and searches, without a script", async () => {
    const page = await newPage();
    await page.goto(`${service.url}/docs/routes/postSparksEarn`);
    await page.locator('label', { hasText: 'PHP' }).click();
    expect([await shownSamples(page), await page.getByText('Try it here').isVisible()]).toEqual([
      [expect.stringMatching(/^<\?php/)],
      false,
    ]);
    await page.getByRole('searchbox').fill('budget');
    await press(page, 'Search');
    await page.getByRole('link', { name: "Read the partner's budget" }).waitFor();
  });

  it('keeps a language for all samples, copies one, and earns from a page with nothing from outside', async () => {
    const partner = await service.givenPartner();
    const member = await service.givenMember({ links: [partner] });
    const page = await newPage({ javaScriptEnabled: true, permissions: ['clipboard-read', 'clipboard-write'] });
    const [origins, complaints] = [new Set(), []];
    page.on('request', (request) => origins.add(new URL(request.url()).origin));
    page.on('console', (message) => message.type() === 'error' && complaints.push(message.text()));
    page.on('pageerror', (error) => complaints.push(error.message));

    await page.goto(`${service.url}/docs`);
    await page.locator('label', { hasText: 'Python' }).first().click();
    expect((await shownSamples(page)).filter((sample) => sample.includes('import requests'))).toHaveLength(5);
    await follow(page, 'An earn');
    await press(page, 'Copy the Python sample: Award Sparks');
    await page.locator('.copied').waitFor();
    expect([await page.evaluate('navigator.clipboard.readText()')]).toEqual(await shownSamples(page));

    await page.getByText('Try it here').click();
    await page.getByLabel('Client ID').fill(partner.clientId);
    await page.getByLabel('Client secret').fill(partner.clientSecret);
    await page.getByLabel('Body').fill(JSON.stringify({ userId: member.id, eventType: 'purchase', amount: 7 }));
    await page.getByRole('button', { name: 'Send' }).dblclick();
    await page.getByText('"balance": 7').waitFor();
    expect([await member.balance(), [...origins], complaints]).toEqual([7, [service.url], []]);
    await expectFitForPhone(page, 'Award Sparks');
  });

  it("opens the first release's anchors", async () => {
    const page = await newPage({ javaScriptEnabled: true });
    for (const [anchor, title] of [
      ['/Sparks/postSparksSpend', "Spend a member's Sparks"],
      ['/Operators%3A%20members', 'Members'],
    ]) {
      await page.goto(`${service.url}/docs#${anchor}`, { waitUntil: 'commit' });
      await page.waitForURL(/docs\/\w/);
      expect(await heading(page)).toBe(title);
    }
  });

  it('fits a phone, in light and dark', async () => {
    const page = await newPage({ javaScriptEnabled: true });
    const titles = {
      '': 'Quick start',
      '/basics': 'Basics',
      '/errors': 'Errors',
      '/rewards': 'Rewards',
      '/search?q=till': 'Search',
    };
    for (const [path, title] of Object.entries(titles)) {
      await page.goto(`${service.url}/docs${path}`);
      await expectFitForPhone(page, title);
    }
  });
});
