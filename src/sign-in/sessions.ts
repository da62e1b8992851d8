import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { DataSource, MoreThan } from 'typeorm';
import { Clock, DAY_MS } from '../platform/clock.js';
import { purge } from '../platform/database/purge.js';
import { Jobs } from '../platform/jobs/jobs.js';
import { randomHex, sha256 } from '../platform/secrets.js';
import { Cookies } from './cookies.js';
import { Session } from './session.entity.js';

const SESSION_LIFETIME_MS = 14 * DAY_MS;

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

  private async forget(request: FastifyRequest): Promise<void> {
    const token = this.cookies.read(request, 'session');
    if (token !== undefined) await this.dataSource.manager.delete(Session, { tokenHash: sha256(token) });
  }
}
