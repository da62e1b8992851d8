import { Injectable } from '@nestjs/common';
import { DataSource, type EntityManager } from 'typeorm';
import { Clock, DAY_MS } from '../../platform/clock.js';
import { SessionRevocation } from '../auth/sign-in/session-revocation.service.js';
import { requireNotLastAdministrator } from '../members/last-administrator.js';
import { Member } from '../members/member.entity.js';
import { MembersService } from '../members/members.service.js';
import type { EventType } from '../partners/event-types.js';
import { ProgrammeService } from '../programme/programme.service.js';
import { Webhooks } from '../webhooks/webhooks.service.js';
import { ErasureService } from './erasure.service.js';

export interface StatusChange {
  /** Null when an operator or the member makes the change. */
  byPartnerId: number | null;
  reason: string | null;
}

export interface Suspension {
  /** Null for an operator's. */
  clientId: string | null;
  reason: string | null;
  createdAt: Date;
}

/**
 * Suspends and closes accounts. Each change is safe to repeat. Partners are notified only when the member's status
 * changes, so lifting one of two suspensions notifies nobody.
 */
@Injectable()
export class MemberStatusService {
  constructor(
    private readonly dataSource: DataSource,
    private readonly members: MembersService,
    private readonly programme: ProgrammeService,
    private readonly webhooks: Webhooks,
    private readonly erasure: ErasureService,
    private readonly revocation: SessionRevocation,
    private readonly clock: Clock,
  ) {}

  suspend(memberId: string, change: StatusChange): Promise<void> {
    return this.withLockedMember(memberId, async (manager, member) => {
      await requireNotLastAdministrator(manager, member);
      await manager.query(
        'INSERT INTO suspensions (member_id, partner_id, reason, created_at) VALUES ($1, $2, $3, $4) ON CONFLICT DO NOTHING',
        [member.id, change.byPartnerId, change.reason, this.clock.now()],
      );
      if (member.status === 'active')
        await this.updateAndNotify(manager, member, { status: 'suspended' }, 'user.suspended', change);
    });
  }

  /** A partner lifts its own suspension. An operator lifts them all. */
  unsuspend(memberId: string, change: StatusChange): Promise<void> {
    return this.withLockedMember(memberId, async (manager, member) => {
      await manager.query('DELETE FROM suspensions WHERE member_id = $1 AND ($2::integer IS NULL OR partner_id = $2)', [
        member.id,
        change.byPartnerId,
      ]);
      if (member.status !== 'suspended' || (await this.suspensionsOf(member.id, manager)).length > 0) return;
      await this.updateAndNotify(manager, member, { status: 'active' }, 'user.unsuspended', change);
    });
  }

  /** Ends every session and token. Links stay, so that a reopened account earns again. Returns the `logoutUri`s to load. */
  async close(memberId: string, change: StatusChange, { eraseNow = false } = {}): Promise<string[]> {
    let logoutUris: string[] = [];
    await this.dataSource.transaction(async (manager) => {
      const member = await this.members.lock(manager, memberId);
      if (member.status === 'erased' || (member.status === 'closed' && !eraseNow)) return;
      await requireNotLastAdministrator(manager, member);
      const eraseAt = this.clock.after(eraseNow ? 0 : (await this.programme.get(manager)).erasureDays * DAY_MS);
      if (member.status === 'closed') return void (await manager.update(Member, member.id, { eraseAt }));
      logoutUris = await this.revocation.end(manager, { memberId: member.id });
      await manager.query('DELETE FROM oauth_grants WHERE member_id = $1', [member.id]);
      await this.updateAndNotify(
        manager,
        member,
        { status: 'closed', eraseAt, verificationAskedAt: null },
        'user.deleted',
        change,
      );
    });
    await this.erasure.eraseIfDue(memberId);
    return logoutUris;
  }

  reopen(memberId: string, change: StatusChange): Promise<void> {
    return this.withLockedMember(memberId, async (manager, member) => {
      if (member.status !== 'closed') return;
      const status = (await this.suspensionsOf(member.id, manager)).length > 0 ? 'suspended' : 'active';
      await this.updateAndNotify(manager, member, { status, eraseAt: null }, 'user.reopened', change);
      // Partners were not notified of suspensions that were added or lifted while the account was closed.
      const type = status === 'active' ? 'user.unsuspended' : 'user.suspended';
      await this.webhooks.notifyLinkedPartners(manager, { type, memberId: member.id, reason: change.reason }, null);
    });
  }

  suspensionsOf(memberId: string, manager = this.dataSource.manager): Promise<Suspension[]> {
    return manager.query(
      `SELECT client_id AS "clientId", reason, suspensions.created_at AS "createdAt"
       FROM suspensions LEFT JOIN partners ON partners.id = partner_id WHERE member_id = $1 ORDER BY 3, 1`,
      [memberId],
    );
  }

  private withLockedMember(
    memberId: string,
    work: (manager: EntityManager, member: Member) => Promise<void>,
  ): Promise<void> {
    return this.dataSource.transaction(async (manager) => {
      const member = await this.members.lockUnerased(manager, memberId);
      await work(manager, member);
    });
  }

  private async updateAndNotify(
    manager: EntityManager,
    { id }: Member,
    fields: Partial<Member>,
    type: EventType,
    change: StatusChange,
  ): Promise<void> {
    await manager.update(Member, id, fields);
    await this.webhooks.notifyLinkedPartners(
      manager,
      { type, memberId: id, reason: change.reason },
      change.byPartnerId,
    );
  }
}
