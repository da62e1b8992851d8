import { waitUntil } from '../../src/app/sandbox/servers/processes.js';
import type { Credentials } from './calls.js';
import { CALLBACK } from './earns.js';
import type { Reach } from './rig.js';

export interface Tokens {
  access_token: string;
  refresh_token: string;
}

/** A member's browser, which gets tokens for the shop by the real flow. */
export class SignedInMember {
  private readonly cookies: string[] = [];

  constructor(
    private readonly rig: Reach,
    private readonly shop: Credentials,
    readonly phone: string,
  ) {}

  async newTokens(): Promise<Tokens> {
    const { rig, shop, phone } = this;
    const asked = { client_id: shop.clientId, response_type: 'code', scope: 'openid sparks', redirect_uri: CALLBACK };
    let page = await this.open(`/auth/authorize?${new URLSearchParams(asked).toString()}`);
    if (!page.startsWith(CALLBACK)) {
      page = await this.submit(page, { identifier: phone });
      await waitUntil(() => rig.phones.codes.has(phone), 10_000);
      page = await this.submit(page, { code: rig.phones.codes.get(phone) ?? '' });
      page = await this.submit(page, { decision: 'allow' });
    }
    const code = new URL(page).searchParams.get('code') ?? '';
    const body = new URLSearchParams({ grant_type: 'authorization_code', code, redirect_uri: CALLBACK });
    const headers = { authorization: shop.authorization };
    return (await (await fetch(`${rig.url}/auth/token`, { method: 'POST', headers, body })).json()) as Tokens;
  }

  private submit(page: string, values: Record<string, string>): Promise<string> {
    const [, action = '', form = ''] = /action="([^"]*)"(.*?)<\/form>/.exec(page) ?? [];
    const body = new URLSearchParams(values);
    for (const [, name = '', value = ''] of form.matchAll(/"hidden" name="(\w+)" value="([^"]*)"/g))
      body.set(name, value);
    return this.open(action, { method: 'POST', body });
  }

  /** Gives a page's HTML, or the address at the shop that it is sent to. */
  private async open(path: string, init: RequestInit = {}): Promise<string> {
    const headers = { cookie: this.cookies.join('; ') };
    const answer = await fetch(this.rig.url + path, { ...init, headers, redirect: 'manual' });
    this.cookies.push(...answer.headers.getSetCookie().map((line) => line.replace(/;.*/, '')));
    const [html, location] = [await answer.text(), answer.headers.get('location')];
    if (location === null) return html;
    return location.startsWith(CALLBACK) ? location : this.open(location);
  }
}
