import { Browser } from './browser.js';
import type { Credentials } from './calls.js';
import { CALLBACK } from './earns.js';
import type { Reach } from './rig.js';

export interface Tokens {
  access_token: string;
  refresh_token: string;
}

/** A member's browser, which gets tokens for the shop by the real flow. */
export class SignedInMember {
  private readonly browser: Browser;

  constructor(
    private readonly rig: Reach,
    private readonly shop: Credentials,
    readonly phone: string,
  ) {
    this.browser = new Browser(rig);
  }

  async newTokens(scope = 'openid sparks'): Promise<Tokens> {
    const { rig, shop, phone, browser } = this;
    const asked = { client_id: shop.clientId, response_type: 'code', scope, redirect_uri: CALLBACK };
    let page = await browser.open(`/auth/authorize?${new URLSearchParams(asked).toString()}`);
    if (page.includes('name="identifier"')) page = await browser.signIn(page, phone);
    if (!page.startsWith(CALLBACK)) page = await browser.submit(page, { decision: 'allow' });
    if (!page.startsWith(CALLBACK)) throw new Error(`${phone} could not sign in: ${page.replace(/<.*?>/gs, ' ')}`);
    const code = new URL(page).searchParams.get('code') ?? '';
    const body = new URLSearchParams({ grant_type: 'authorization_code', code, redirect_uri: CALLBACK });
    const headers = { authorization: shop.authorization };
    return (await (await fetch(`${rig.url}/auth/token`, { method: 'POST', headers, body })).json()) as Tokens;
  }
}
