const ENTITIES = { '&amp;': '&', '&quot;': '"', '&lt;': '<' };
const unescape = (text) => text.replace(/&(amp|quot|lt);/g, (entity) => ENTITIES[entity]);
const attribute = (tag, name) => unescape(new RegExp(` ${name}="([^"]*)"`).exec(tag)?.[1] ?? '');

function formsIn(html) {
  return [...html.matchAll(/(<form[^>]*>)(.*?)<\/form>/gs)].map(([, tag, inside]) => ({
    action: attribute(tag, 'action'),
    names: [...inside.matchAll(/<(?:input|button|textarea|select)(?:"[^"]*"|[^>])*>/g)].map(([control]) =>
      attribute(control, 'name'),
    ),
    fields: Object.fromEntries(
      [...inside.matchAll(/<input(?:"[^"]*"|[^>])*>/g)]
        .filter(([input]) => attribute(input, 'type') !== 'checkbox' || / checked/.test(input))
        .map(([input]) => [attribute(input, 'name'), attribute(input, 'value')]),
    ),
  }));
}

/** A browser without the weight: keeps cookies, fills in forms, and follows redirects until they leave the service. */
export class Visitor {
  cookies = new Map();

  constructor(
    public baseUrl,
    public headers = {},
  ) {}

  async open(address, init: RequestInit = {}) {
    const url = new URL(address, this.baseUrl);
    if (url.origin !== this.baseUrl) return { url, isAway: true, params: Object.fromEntries(url.searchParams) };
    const answer = await this.fetch(url, init);
    const html = await answer.text();
    if (answer.headers.has('location')) return this.open(answer.headers.get('location'));
    const text = unescape(html.replace(/<head>.*<\/head>/s, '').replace(/<[^>]+>/g, ' ')).replace(/\s+/g, ' ');
    return { url, isAway: false, status: answer.status, headers: answer.headers, html, text, forms: formsIn(html) };
  }

  /** Sends the page's first form that has all of these controls. */
  submit(page, values) {
    const form = page.forms?.find(({ names }) => Object.keys(values).every((name) => names.includes(name)));
    if (!form) throw new Error(`No form with ${Object.keys(values)} at ${page.url}: ${page.text}`);
    return this.open(form.action, { method: 'POST', body: new URLSearchParams({ ...form.fields, ...values }) });
  }

  async fetch(url, init: RequestInit = {}) {
    const cookie = [...this.cookies].map(([name, value]) => `${name}=${value}`).join('; ');
    const headers = { cookie, ...this.headers, ...init.headers };
    const answer = await fetch(new URL(url, this.baseUrl), { ...init, headers, redirect: 'manual' });
    for (const line of answer.headers.getSetCookie()) {
      const [, name, value] = /^([^=]+)=([^;]*)/.exec(line);
      if (value) this.cookies.set(name, value);
      else this.cookies.delete(name);
    }
    return answer;
  }
}
