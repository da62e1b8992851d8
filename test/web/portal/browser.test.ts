import {
  describeInBrowser,
  expectFitForPhone,
  follow,
  press,
  signIn,
  textOf,
  useBrowser,
  usePartnerSite,
} from '../../support/browser.js';
import { newPhone } from '../../support/client.js';
import { until } from '../../support/database.js';
import { givenReceiver } from '../../support/receiver.js';
import { useService } from '../../support/service.js';

describeInBrowser('the partner portal in Chromium, at phone size', () => {
  const service = useService();
  const browser = useBrowser();
  const site = usePartnerSite();

  async function registerApp(page, check = async (_title) => {}) {
    await page.goto(`${service.url}/apps`);
    await signIn(service, page, newPhone());
    await follow(page, 'Register an app');
    await press(page, 'Register');
    await check('Register an app');
    await page.getByLabel('Name', { exact: true }).fill('Tuck Shop');
    await page.getByLabel('Redirect URIs').fill(site.callback);
    await page.getByLabel('sparks: balance').check();
    await press(page, 'Register');
    await check('Your app is registered');
    return service.asPartner({
      clientId: await page.locator('#client-id').innerText(),
      clientSecret: await page.locator('#client-secret').innerText(),
    });
  }

  it('with JavaScript off, takes an owner from registering to a reward, a webhook, a token and an earn', async () => {
    const [page, receiver] = [await (await browser.newPhone()).newPage(), await givenReceiver()];
    const app = await registerApp(page);
    await service.admin('POST', `/partners/${app.clientId}/approval`).expect(200);
    await service.admin('POST', `/partners/${app.clientId}/budget`, {
      amount: 5000,
      reason: 'Invoice 1',
      idempotencyKey: app.clientId,
    });

    await page.getByRole('navigation', { name: 'App' }).getByRole('link', { name: 'Rewards' }).click();
    await follow(page, 'Add a reward');
    await page.getByLabel('Name').fill('Cold drink');
    await page.getByLabel('Cost in Sparks').fill('1,200');
    await page.getByLabel('Where to redeem it').fill('https://shop.example/drink');
    await press(page, 'Save');
    await follow(page, 'Cold drink');
    await page.getByLabel('On offer').uncheck();
    await press(page, 'Save');
    expect(await textOf(page)).toMatch(/Not on offer\s+1,200 Sparks/);

    await follow(page, 'Webhook');
    await page.getByLabel('Webhook URL').fill(receiver.url);
    await press(page, 'Save');
    await press(page, 'Send a test event');
    expect((await receiver.untilCalled()).isSignedBy(app.clientSecret)).toBe(true);
    await until(async () => (await page.reload(), (await textOf(page)).includes('Try 1: Answered 204')));
    await press(page, 'Resend');
    await receiver.untilCalled(2);

    await follow(page, 'Credentials');
    await press(page, 'Make personal tokens');
    const { sub } = (await service.using({ access_token: await page.locator('#access-token').innerText() }).userinfo())
      .body;
    await app.earn({ id: sub }, 25, { reference: 'Receipt 7' }).expect(201);
    await follow(page, 'Overview');
    expect(await textOf(page)).toMatch(/Approved.*4,975 Sparks.*Receipt 7.*\+25/s);
  });

  it("with JavaScript off, signs out at every partner's logoutUri, and then returns", async () => {
    const [page, receiver] = [await (await browser.newPhone()).newPage(), await givenReceiver(200)];
    const partner = await service.givenPartner({ redirectUris: [site.callback], logoutUri: receiver.url });
    await page.goto(service.authorizeUrl(partner, { path: '/openid/authorize', redirect_uri: site.callback }));
    await signIn(service, page, newPhone());
    await press(page, 'Allow');
    await page.goto(
      `${service.url}/openid/logout?client_id=${partner.clientId}&post_logout_redirect_uri=${site.callback}&state=bye`,
    );
    await page.waitForURL('**/home');
    expect([receiver.calls.length, site.visits.at(-1)]).toEqual([1, { state: 'bye' }]);
  });

  it.each(['light', 'dark'])(
    'passes axe, fits the screen and stays under 30 KB on every page in %s',
    async (colorScheme) => {
      const page = await (await browser.newPhone({ javaScriptEnabled: true, colorScheme })).newPage();
      const app = await registerApp(page, (title) => expectFitForPhone(page, title));
      await app.update({ webhookUrl: (await givenReceiver()).url });
      const check = (path, title) =>
        page.goto(new URL(path, service.url).href).then(() => expectFitForPhone(page, title));
      await check('/apps', 'Your apps');
      for (const tab of ['', '/settings', '/owners', '/rewards', '/rewards/new', '/webhook'])
        await check(`/apps/${app.clientId}${tab}`, 'Tuck Shop');
      await press(page, 'Send a test event');
      await expectFitForPhone(page, 'Deliveries');
      await check(service.authorizeUrl(app, { scope: 'openid', redirect_uri: site.callback }), 'Link Tuck Shop');
      await check(`/apps/${app.clientId}/credentials`, 'Try the API');
      await press(page, 'Make personal tokens');
      await expectFitForPhone(page, 'Your personal tokens');
      await check(`/openid/revoke?client_id=${app.clientId}`, 'Unlink Tuck Shop');
      await check(
        service.authorizeUrl(await service.givenPartner({ requireVerifiedId: true })),
        'Verify your identity first',
      );
      await check('/dashboard/close', 'Close your account');
    },
  );
});
