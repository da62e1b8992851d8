import { Injectable } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { DAY_MS } from '../../../platform/clock.js';
import { isSameSecret, randomHex, sha256 } from '../../../platform/crypto/secrets.js';
import { readForm } from '../../../platform/http/body.js';
import { networkOf } from '../../../platform/http/network.js';
import { msg } from '../../../platform/i18n/message.js';
import { StaleFormError } from '../../../ui/page.filter.js';
import { Cookies } from './cookies.service.js';
import type { ClientInfo } from './sign-in.input.js';

const BROWSER_COOKIE_LIFETIME_MS = 365 * DAY_MS;

export interface FormSubmission extends ClientInfo {
  /** Undefined when the field is absent or empty. */
  field: (name: string) => string | undefined;
  /** For tick boxes that share a name. */
  all: (name: string) => string[];
}

/** CSRF protection: each form carries a token tied to a cookie of the browser that loaded it. */
@Injectable()
export class Forms {
  constructor(private readonly cookies: Cookies) {}

  /** The token is tied to the browser, not the session, so that signing in on one tab leaves another tab's form valid. */
  csrfToken(reply: FastifyReply): string {
    let browser = this.cookies.read(reply.request, 'browser');
    if (browser === undefined) {
      browser = randomHex(16);
      this.cookies.write(reply, 'browser', browser, BROWSER_COOKIE_LIFETIME_MS);
    }
    return tokenFor(browser);
  }

  /** Pass `parsedFields` for a multipart form, whose body has already been read. */
  async read(request: FastifyRequest, parsedFields?: URLSearchParams): Promise<FormSubmission> {
    const fields = parsedFields ?? (await readForm(request.raw));
    const browser = this.cookies.read(request, 'browser');
    const isCrossOrigin = ['cross-site', 'same-site'].includes(String(request.headers['sec-fetch-site']));
    if (browser === undefined || isCrossOrigin || !isSameSecret(fields.get('csrf') ?? '', tokenFor(browser))) {
      const reason = msg('form.noCookie');
      throw new StaleFormError(reason);
    }
    const field = (name: string): string | undefined => fields.get(name) || undefined;
    return { field, all: (name) => fields.getAll(name), browserHash: sha256(browser), network: networkOf(request) };
  }
}

function tokenFor(browser: string): string {
  return sha256(`csrf:${browser}`);
}
