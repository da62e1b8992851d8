import { Injectable } from '@nestjs/common';
import { parse, serialize } from 'cookie';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { DAY_MS, SECOND_MS } from '../../../platform/clock.js';
import { Settings } from '../../../platform/settings/settings.js';

/** The longest that browsers keep a cookie. */
export const MAX_COOKIE_MS = 400 * DAY_MS;

export type CookieKind = 'browser' | 'session' | 'done' | 'device' | 'language';

/** A paired phone's cookie is sent to the cashier's page alone. */
const pathOf = (kind: CookieKind): string => (kind === 'device' ? '/till' : '/');

const TOKEN = /^[0-9a-f]{32,64}$/;

/** Our cookies each hold one random token, one encrypted sentence or a language's tag, and nothing that a script or another site can use. */
@Injectable()
export class Cookies {
  constructor(private readonly settings: Settings) {}

  /** The `__Host-` prefix stops a neighbouring subdomain from setting it. Browsers take it over https only, and only for `/`. */
  nameOf(kind: CookieKind): string {
    const prefix = pathOf(kind) === '/' ? '__Host-' : '__Secure-';
    return `${this.settings.isHttps ? prefix : ''}sparks_${kind}`;
  }

  read(request: FastifyRequest, kind: CookieKind): string | undefined {
    const value = parse(request.headers.cookie ?? '')[this.nameOf(kind)];
    return value !== undefined && (kind === 'done' || kind === 'language' || TOKEN.test(value)) ? value : undefined;
  }

  /** What these `Set-Cookie` lines leave the cookie as. It is empty if they remove it, and undefined if they leave it alone. */
  writtenBy(lines: string[], kind: CookieKind): string | undefined {
    return lines.map((line) => parse(line)[this.nameOf(kind)]).findLast((value) => value !== undefined);
  }

  write(reply: FastifyReply, kind: CookieKind, value: string, lifetimeMs: number): void {
    const options = { path: pathOf(kind), httpOnly: true, sameSite: 'lax', secure: this.settings.isHttps } as const;
    reply.header('set-cookie', serialize(this.nameOf(kind), value, { ...options, maxAge: lifetimeMs / SECOND_MS }));
  }
}
