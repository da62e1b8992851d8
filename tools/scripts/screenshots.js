// Makes the manual's pictures from a new sandbox. Needs Chromium: on PATH, or in CHROMIUM_PATH.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { reservePort } from '../../dist/src/platform/http/ports.js';
import { waitUntil } from '../../dist/src/app/sandbox/servers/processes.js';
import { findOnPath } from '../../dist/src/app/sandbox/servers/programs.js';
import { serverHome } from '../../dist/src/app/sandbox/servers/server-home.js';

const DEMO_PHONE = '0770000001';
const executablePath =
  process.env.CHROMIUM_PATH ?? findOnPath('chromium', 'chromium-browser', 'google-chrome', 'chromium-headless-shell');
if (!executablePath) throw new Error('There is no Chromium on PATH. Install it, or set CHROMIUM_PATH.');

const [folder, port] = [mkdtempSync(join(tmpdir(), 'brightspark-screenshots-')), await reservePort()];
const url = `http://localhost:${port}`;
const env = { PATH: process.env.PATH, HOME: process.env.HOME, SPARKS_DATA_DIR: folder, PORT: String(port) };
const sandbox = spawn(process.execPath, ['bin/sparks.js', 'dev'], { env, stdio: ['ignore', 'ignore', 'inherit'] });
const ended = once(sandbox, 'exit');
const browser = await chromium.launch({ executablePath, args: ['--disable-background-networking'] });

try {
  await waitUntil(async () => (await fetch(`${url}/health/ready`).catch(() => undefined))?.ok ?? false, 120_000);
  const page = await (await browser.newContext({ javaScriptEnabled: false })).newPage();

  /** @type {(name: string, path: string, width: number, colorScheme?: 'light' | 'dark') => Promise<void>} */
  const shoot = async (name, path, width, colorScheme = 'light') => {
    await page.setViewportSize({ width, height: 760 });
    await page.emulateMedia({ colorScheme });
    const response = await page.goto(url + path);
    if (!response?.ok()) throw new Error(`${path} gave ${response?.status()}.`);
    await page.screenshot({ path: `docs/images/${name}.png` });
  };

  /** @type {(identifier: string) => Promise<void>} */
  const signIn = async (identifier) => {
    await page.context().clearCookies();
    await page.goto(`${url}/sign-in`);
    await page.getByLabel('Phone number').fill(identifier);
    await page.getByRole('button', { name: 'Continue' }).click();
    await page.getByLabel('6-digit code').waitFor();
    const { data } = await (await fetch(`${url}/sandbox/messages?to=${identifier}`)).json();
    await page.getByLabel('6-digit code').fill(data.messages[0].code);
    await page.getByRole('button', { name: 'Continue' }).click();
    await page.waitForURL('**/dashboard**');
  };

  await signIn(DEMO_PHONE);
  await shoot('rewards', '/rewards', 360, 'dark');
  await shoot('dashboard', '/dashboard', 360);

  await page.goto(`${url}/sandbox/shop`);
  for (const name of ['Join Sparks', 'Allow', 'Buy for $15']) await page.getByRole('button', { name }).click();
  await page.getByRole('button', { name: 'Return' }).waitFor();
  await shoot('shop', '/sandbox/shop', 360);

  await page.goto(`${url}/sandbox/till`);
  await page.getByRole('button', { name: 'Open the till' }).click();
  await page.getByLabel('Phone or card number').fill(DEMO_PHONE);
  await page.getByLabel('Amount paid').fill('12.50');
  await page.getByRole('button', { name: 'Give Sparks' }).click();
  await page.getByText('now has').waitFor();
  await page.screenshot({ path: 'docs/images/till.png' });

  await page.setViewportSize({ width: 1000, height: 760 });
  await page.goto(`${url}/sandbox/phone`);
  await page.getByLabel('Send a text').fill('BAL');
  await page.getByRole('button', { name: 'Send text' }).click();
  await page.getByText('The text was sent').waitFor();
  await page.getByRole('button', { name: 'Call' }).click();
  await page.getByLabel('Answer').waitFor();
  await page.screenshot({ path: 'docs/images/phone.png' });

  await signIn('developer@sandbox.example');
  await shoot('portal', '/apps/demo-grocer', 1280);
  await shoot('portal-campaigns', '/apps/demo-grocer/earning', 1280);
  await shoot('portal-shops', '/apps/demo-grocer/branches', 1280);
  await shoot('api-reference', '/docs', 1280);

  await signIn('admin@sandbox.example');
  await page.goto(`${url}/admin`);
  await page.getByLabel('Code from the app').fill(/\d{6}/.exec(await page.getByRole('status').innerText())[0]);
  await page.getByRole('button', { name: 'Continue' }).click();
  await shoot('console', '/admin', 1280);
  await page.goto(`${url}/admin/search?q=${DEMO_PHONE}`);
  await shoot('console-member', await page.getByRole('link', { name: 'Demo Member' }).getAttribute('href'), 1280);
  await shoot('console-alerts', '/admin/alerts', 1280);
  await shoot('console-insights', '/admin/insights', 1280);
  await shoot('console-import', '/admin/imports', 1280);
} finally {
  await browser.close();
  sandbox.kill();
  await ended;
  for (const path of [serverHome(folder), folder]) rmSync(path, { recursive: true, force: true });
}
