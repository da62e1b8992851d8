import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import Bowser from 'bowser';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { And, DataSource, Equal, MoreThan, Not } from 'typeorm';
import { Clock, DAY_MS, MINUTE_MS } from '../platform/clock.js';
import { purge } from '../platform/database/purge.js';
import { isUuid } from '../platform/input/checks.js';
import { Jobs } from '../platform/jobs/jobs.js';
import { randomHex, sha256 } from '../platform/secrets.js';
import { Cookies } from './cookies.js';
import { Session } from './session.entity.js';

const SESSION_LIFETIME_MS = 14 * DAY_MS;
/** Phones are shared and left lying about, so an old session is not enough to change how the account opens. */
const FRESH_FOR_MS = 10 * MINUTE_MS;

@Injectable()
export class Sessions {
  constructor(
    private readonly dataSource: DataSource,
    private readonly cookies: Cookies,
    private readonly clock: Clock,
    jobs: Jobs,
  ) {
    jobs.onPurge(() => purge(dataSource, 'sessions', 'expires_at <= $1', clock.now()));
  }

  /** Always under a new token, in place of any session that the browser had. */
  async begin(reply: FastifyReply, memberId: string, attemptId: string | undefined): Promise<void> {
    await this.forget(reply.request);
    const token = randomHex();
    await this.dataSource.manager.insert(Session, {
      id: randomUUID(),
      tokenHash: sha256(token),
      memberId,
      attemptId,
      device: deviceOf(reply.request.headers['user-agent']),
      signedInAt: this.clock.now(),
      expiresAt: this.clock.after(SESSION_LIFETIME_MS),
    });
    this.cookies.write(reply, 'session', token, SESSION_LIFETIME_MS);
  }

  async end(reply: FastifyReply): Promise<void> {
    await this.forget(reply.request);
    this.cookies.write(reply, 'session', '', 0);
  }

  async of(request: FastifyRequest): Promise<Session | undefined> {
    const token = this.cookies.read(request, 'session');
    return token === undefined ? undefined : this.find(token);
  }

  async find(token: string): Promise<Session | undefined> {
    const where = { tokenHash: sha256(token), expiresAt: MoreThan(this.clock.now()) };
    return (await this.dataSource.manager.findOneBy(Session, where)) ?? undefined;
  }

  isFresh({ signedInAt }: Session): boolean {
    return signedInAt > this.clock.after(-FRESH_FOR_MS);
  }

  /** Newest first. */
  allOf(memberId: string): Promise<Session[]> {
    const where = { memberId, expiresAt: MoreThan(this.clock.now()) };
    return this.dataSource.manager.find(Session, { where, order: { signedInAt: 'DESC' } });
  }

  /** Ends the same member's other sessions: all of them, or only the one named. */
  async endOthers({ id, memberId }: Session, onlyId: string | undefined): Promise<void> {
    if (onlyId !== undefined && !isUuid(onlyId)) return;
    await this.dataSource.manager.delete(Session, { memberId, id: onlyId ? And(Equal(onlyId), Not(id)) : Not(id) });
  }

  private async forget(request: FastifyRequest): Promise<void> {
    const token = this.cookies.read(request, 'session');
    if (token !== undefined) await this.dataSource.manager.delete(Session, { tokenHash: sha256(token) });
  }
}

function deviceOf(userAgent: string | undefined): string | null {
  const { browser, os } = Bowser.parse(userAgent?.slice(0, 300) || 'unknown');
  // For a browser that it does not know, the parser gives part of the header itself.
  const name = Object.values(Bowser.BROWSER_MAP).includes(browser.name ?? '') ? browser.name : undefined;
  return [name, os.name].filter(Boolean).join(' on ') || null;
}
