import { once } from 'node:events';
import { createServer } from 'node:http';
import { chromium } from 'playwright-core';

export const describeInBrowser = process.env.TEST_BROWSER ? describe : describe.skip;

const QUIET = ['--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-component-update'];

/** Chromium as a cheap phone has it: 320 pixels wide, and no JavaScript. */
export function useBrowser() {
  let browser;
  beforeAll(async () => (browser = await chromium.launch({ executablePath: process.env.TEST_BROWSER, args: QUIET })));
  afterAll(() => browser?.close());
  return {
    newPhone: (options = {}) =>
      browser.newContext({ viewport: { width: 320, height: 640 }, javaScriptEnabled: false, ...options }),
  };
}

/** A partner's web site on loopback. Its callback sends the browser on to another origin, as many do. */
export function usePartnerSite() {
  const site = { callback: '', logo: '', visits: [] };
  const server = createServer((request, response) => {
    const url = new URL(request.url, site.callback);
    if (url.pathname === '/callback') {
      site.visits.push(Object.fromEntries(url.searchParams));
      response.writeHead(302, { location: `http://localhost:${url.port}/home` }).end();
    } else if (url.pathname === '/logo.svg') {
      response.writeHead(200, { 'content-type': 'image/svg+xml' }).end('<svg xmlns="http://www.w3.org/2000/svg"/>');
    } else response.writeHead(200, { 'content-type': 'text/html' }).end('<h1>Back at the shop</h1>');
  });
  beforeAll(async () => {
    await once(server.listen(0, '127.0.0.1'), 'listening');
    site.callback = `http://127.0.0.1:${server.address().port}/callback`;
    site.logo = new URL('/logo.svg', site.callback).href;
  });
  afterAll(() => server.close().closeAllConnections());
  return site;
}
