import { waitUntil } from '../../src/app/sandbox/servers/processes.js';
import { CALLBACK } from './earns.js';
import type { Reach } from './rig.js';

/** Keeps cookies, fills in forms and follows redirects. */
export class Browser {
  private readonly cookies = new Map<string, string>();

  constructor(private readonly rig: Reach) {}

  /** From the sign-in page to whatever follows it. */
  async signIn(page: string, phone: string): Promise<string> {
    const { codes } = this.rig.phones;
    codes.delete(phone);
    const codePage = await this.submit(page, { identifier: phone });
    await waitUntil(() => codes.has(phone), 10_000);
    return this.submit(codePage, { code: codes.get(phone) ?? '' });
  }

  /** Sends the page's first form that has these fields. */
  submit(page: string, values: Record<string, string>): Promise<string> {
    const hasFields = ([html]: string[]): boolean =>
      Object.keys(values).every((name) => html?.includes(`name="${name}"`));
    const [, action = '', form = ''] = [...page.matchAll(/action="([^"]*)"(.*?)<\/form>/gs)].find(hasFields) ?? [];
    const body = new URLSearchParams(values);
    for (const [, name = '', value = ''] of form.matchAll(/"hidden" name="(\w+)" value="([^"]*)"/g))
      body.set(name, value);
    return this.open(action.replaceAll('&amp;', '&'), { method: 'POST', body });
  }

  /** Gives a page's HTML, or the address at the shop that it is sent to. */
  async open(path: string, init: RequestInit = {}): Promise<string> {
    const answer = await this.fetch(path, init);
    const [html, location] = [await answer.text(), answer.headers.get('location')];
    if (location === null) return html;
    return location.startsWith(CALLBACK) ? location : this.open(location);
  }

  /** One request, whose redirect is not followed. */
  async fetch(path: string, init: RequestInit = {}): Promise<Response> {
    const headers = { cookie: [...this.cookies.values()].join('; ') };
    const answer = await fetch(this.rig.url + path, { ...init, headers, redirect: 'manual' });
    for (const line of answer.headers.getSetCookie())
      this.cookies.set(line.replace(/=.*/, ''), line.replace(/;.*/, ''));
    return answer;
  }
}
