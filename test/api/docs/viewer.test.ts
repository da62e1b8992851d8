import { describeInBrowser, press, useBrowser } from '../../support/browser.js';
import { readDescription } from '../../support/description.js';
import { useService } from '../../support/service.js';

const service = useService({ mode: 'live' });

it('serves the description to anybody, compressed, and no other file', async () => {
  const { body, headers } = await service.http('GET', '/docs/openapi.json').expect(200);
  expect([body, headers['content-encoding'], headers['access-control-allow-origin']]).toEqual([
    readDescription(),
    'gzip',
    '*',
  ]);
  for (const path of ['/docs', '/docs/']) await service.http('GET', path).expect(200).expect('content-type', /html/);
  for (const name of ['..%2Fpackage.json', 'index.html', 'constructor'])
    await service.http('GET', `/docs/${name}`).expect(404);
});

describeInBrowser('in Chromium', () => {
  const browser = useBrowser();

  it('shows the reference with nothing from outside, and earns from it', async () => {
    const partner = await service.givenPartner();
    const member = await service.givenMember({ links: [partner] });
    const page = await (
      await browser.newPhone({ viewport: { width: 1080, height: 900 }, javaScriptEnabled: true })
    ).newPage();
    const [origins, complaints] = [new Set(), []];
    page.on('request', (request) => origins.add(new URL(request.url()).origin));
    page.on('console', (message) => message.type() === 'error' && complaints.push(message.text()));
    page.on('pageerror', (error) => complaints.push(error.message));

    await page.goto(`${service.url}/docs`);
    await page.getByText('Award Sparks', { exact: true }).click();
    await page.getByText('budget_exceeded').first().waitFor();
    await page.locator('#operations-Sparks-postSparksEarn .authorization__btn').click();
    await page.getByLabel('Username').fill(partner.clientId);
    await page.getByLabel('auth-basic-password').fill(partner.clientSecret);
    await press(page, 'Apply credentials');
    await press(page, 'Close');
    await page.getByRole('button', { name: 'Try it out' }).click();
    await page.locator('textarea').fill(JSON.stringify({ userId: member.id, eventType: 'purchase', amount: 7 }));
    await Promise.all([page.waitForResponse('**/sparks/earn'), press(page, 'Execute')]);
    expect([await member.balance(), [...origins], complaints]).toEqual([7, [service.url], []]);
  });
});
