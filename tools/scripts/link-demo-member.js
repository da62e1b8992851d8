// Follows the README's step of linking a member, and prints the command that its last page shows. Takes the link that the sandbox printed.
import { chromium } from 'playwright-core';
import { findOnPath } from '../../dist/src/app/sandbox/servers/programs.js';

const DEMO_PHONE = '0770000001';
const link = new URL(process.argv[2]);
const executablePath = process.env.CHROMIUM_PATH ?? findOnPath('chromium-headless-shell', 'chromium');
const browser = await chromium.launch({ executablePath, args: ['--disable-background-networking'] });
try {
  const page = await browser.newPage();
  await page.goto(link.href);
  await page.getByLabel('Phone number').fill(DEMO_PHONE);
  await page.getByRole('button', { name: 'Continue' }).click();
  await page.getByLabel('6-digit code').waitFor();
  const { data } = await (await fetch(`${link.origin}/sandbox/messages?to=${DEMO_PHONE}`)).json();
  await page.getByLabel('6-digit code').fill(data.messages[0].code);
  await page.getByRole('button', { name: 'Continue' }).click();
  await page.getByRole('button', { name: 'Allow' }).click();
  console.log(await page.locator('pre').innerText());
} finally {
  await browser.close();
}
