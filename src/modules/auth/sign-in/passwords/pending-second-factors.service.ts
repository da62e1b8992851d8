import { Injectable } from '@nestjs/common';
import { DataSource, MoreThan } from 'typeorm';
import { Clock, MINUTE_MS } from '../../../../platform/clock.js';
import { purge } from '../../../../platform/database/purge.js';
import { Jobs } from '../../../../platform/jobs/jobs.service.js';
import { PendingSecondFactor, type FactorKind } from './password.entity.js';
import { Passwords } from './passwords.service.js';

const FIRST_FACTOR_LIFETIME_MS = 10 * MINUTE_MS;

/** Decides whether a browser has passed enough factors to sign a member in. */
@Injectable()
export class PendingSecondFactors {
  constructor(
    private readonly dataSource: DataSource,
    private readonly passwords: Passwords,
    private readonly clock: Clock,
    jobs: Jobs,
  ) {
    jobs.onPurge(() => purge(dataSource, 'first_proofs', 'expires_at <= $1', clock.now()));
  }

  has(memberId: string, browserHash: string, kind: FactorKind): Promise<boolean> {
    const where = { memberId, browserHash, kind, expiresAt: MoreThan(this.clock.now()) };
    return this.dataSource.manager.existsBy(PendingSecondFactor, where);
  }

  /** True if this factor completes the sign-in. Otherwise it is stored until the other is passed. Either may come first. */
  async add(memberId: string, browserHash: string, kind: FactorKind): Promise<boolean> {
    const { manager } = this.dataSource;
    if (!(await this.passwords.find(memberId))?.needsCodeToo) return true;
    if (await this.has(memberId, browserHash, kind === 'code' ? 'password' : 'code')) {
      await manager.delete(PendingSecondFactor, { memberId, browserHash });
      return true;
    }
    const pending = { memberId, browserHash, kind, expiresAt: this.clock.after(FIRST_FACTOR_LIFETIME_MS) };
    await manager.upsert(PendingSecondFactor, pending, ['memberId', 'browserHash', 'kind']);
    return false;
  }
}
