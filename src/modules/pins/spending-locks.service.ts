import { Injectable } from '@nestjs/common';
import { DataSource, type EntityManager } from 'typeorm';
import { Clock } from '../../platform/clock.js';
import { msg } from '../../platform/i18n/message.js';
import { RateLimiter, type RateLimit } from '../../platform/rate-limiter.service.js';
import { Refusal } from '../../platform/refusal.js';
import { Allowances } from '../ledger/spending-limits/allowances.service.js';
import { requireRecentSignIn, type MemberActor } from '../members/member-actor.js';
import { MembersService } from '../members/members.service.js';
import { Pins } from './pins.service.js';
import { SecurityWarnings, type Warning } from './security-warnings.service.js';

/** Locking has no limit of its own: it must always work, and changes nothing until the next unlock. */
const UNLOCKS: RateLimit = { name: 'unlocks', count: 10, per: 'hour' };

type Locker = 'member' | 'support';

export interface SpendingLock {
  lockedAt: Date;
  lockedBy: Locker;
}

export interface LockReason {
  action: 'lock' | 'unlock';
  reason: string;
  createdAt: Date;
}

const REASONS = `
  SELECT action, reason, created_at AS "createdAt" FROM lock_reasons WHERE member_id = $1 ORDER BY id DESC LIMIT $2`;

const READ = `
  SELECT spending_locked_at AS "lockedAt", spending_locked_by AS "lockedBy" FROM member_accounts
  WHERE member_id = $1 AND spending_locked_at IS NOT NULL`;

/** It waits for the ledger's lock on the account, so no spend commits after it. */
const WRITE = 'UPDATE member_accounts SET spending_locked_at = $2, spending_locked_by = $3 WHERE member_id = $1';

/** Locks and unlocks a member's spending, which the ledger then enforces. Each returns whether it changed anything. */
@Injectable()
export class SpendingLocks {
  constructor(
    private readonly dataSource: DataSource,
    private readonly members: MembersService,
    private readonly pins: Pins,
    private readonly allowances: Allowances,
    private readonly warnings: SecurityWarnings,
    private readonly limiter: RateLimiter,
    private readonly clock: Clock,
  ) {}

  isLocked(memberId: string): Promise<boolean> {
    return this.allowances.isLocked(memberId);
  }

  async find(memberId: string, manager = this.dataSource.manager): Promise<SpendingLock | undefined> {
    const [lock] = await manager.query<SpendingLock[]>(READ, [memberId]);
    return lock;
  }

  /** What support gave as its reasons, newest first. */
  reasonsOf(memberId: string, limit?: number): Promise<LockReason[]> {
    return this.dataSource.query(REASONS, [memberId, limit]);
  }

  /** It needs no proof, because it can only protect. */
  lock(
    memberId: string,
    {
      by = 'member',
      reason,
      isAnsweredByText,
    }: { by?: Locker; reason?: string } & Pick<Warning, 'isAnsweredByText'> = {},
  ): Promise<boolean> {
    return this.dataSource.transaction(async (manager) => {
      const member = await this.members.lockUnerased(manager, memberId);
      const lock = await this.find(member.id, manager);
      if (lock && (lock.lockedBy === 'support' || by === 'member')) return false;
      await manager.query(WRITE, [member.id, this.clock.now(), by]);
      await this.keepReason(manager, member.id, 'lock', reason);
      const event = by === 'support' ? 'lockedBySupport' : 'locked';
      await this.warnings.send(manager, { memberId: member.id, event, isAnsweredByText });
      return true;
    });
  }

  /** A member cannot lift support's lock, because whoever stole their phone could then do so too. */
  async unlock(proof: MemberActor | { memberId: string; pin: string; attemptId?: string }): Promise<boolean> {
    if ('pin' in proof) await this.pins.check(proof.memberId, proof.pin, proof.attemptId);
    else requireRecentSignIn(proof, this.clock);
    await this.limiter.take(UNLOCKS, proof.memberId);
    return this.lift(proof.memberId, 'member');
  }

  unlockBySupport(memberId: string, reason: string): Promise<boolean> {
    return this.lift(memberId, 'support', reason);
  }

  private async keepReason(
    manager: EntityManager,
    memberId: string,
    action: LockReason['action'],
    reason: string | undefined,
  ): Promise<void> {
    if (!reason) return;
    const values = [memberId, action, reason, this.clock.now()];
    await manager.query(
      'INSERT INTO lock_reasons (member_id, action, reason, created_at) VALUES ($1, $2, $3, $4)',
      values,
    );
  }

  private lift(memberId: string, by: Locker, reason?: string): Promise<boolean> {
    return this.dataSource.transaction(async (manager) => {
      const member = await this.members.lockUnerased(manager, memberId);
      const lock = await this.find(member.id, manager);
      if (!lock) return false;
      if (lock.lockedBy === 'support' && by === 'member')
        throw new Refusal('not_allowed', msg('spendingLock.askSupport'));
      await manager.query(WRITE, [member.id, null, null]);
      await this.keepReason(manager, member.id, 'unlock', reason);
      await this.warnings.send(manager, { memberId: member.id, event: 'unlocked' });
      return true;
    });
  }
}
