import { describeInBrowser, useBrowser, usePartnerSite } from '../support/browser.js';
import { newPhone } from '../support/client.js';
import { useService } from '../support/service.js';

describeInBrowser('in Chromium, at phone size and with JavaScript off', () => {
  const service = useService();
  const browser = useBrowser();
  const site = usePartnerSite();

  it("signs up, consents with one tap, and loads the partner's callback under our policy", async () => {
    const partner = await service.givenPartner({ name: '<i>Tuck</i> & Shop', redirectUris: [site.callback] });
    const page = await (await browser.newPhone()).newPage();
    const phone = newPhone();

    await page.goto(service.authorizeUrl(partner, { redirect_uri: site.callback }));
    await page.getByLabel('Phone number').fill(phone);
    await page.getByRole('button', { name: 'Send me a code' }).click();
    await page.getByLabel('6-digit code').fill(await service.codeSentTo(phone));
    await page.getByRole('button', { name: 'Continue' }).click();
    expect(await page.getByRole('heading', { level: 1 }).innerText()).toBe('Link <i>Tuck</i> & Shop to your account?');
    await page.getByRole('button', { name: 'Allow' }).click();

    expect(await page.getByRole('heading').innerText()).toBe('Back at the shop');
    await service.exchange(partner, site.visits.at(-1).code, { redirect_uri: site.callback }).expect(200);
  });
});
