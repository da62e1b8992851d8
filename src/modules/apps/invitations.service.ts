import { Injectable } from '@nestjs/common';
import { Column, DataSource, Entity, In, MoreThan, PrimaryColumn, type FindOptionsWhere } from 'typeorm';
import { Clock, DAY_MS } from '../../platform/clock.js';
import { purge } from '../../platform/database/purge.js';
import { msg } from '../../platform/i18n/message.js';
import { isStorable } from '../../platform/input/checks.js';
import { Jobs } from '../../platform/jobs/jobs.service.js';
import { invalidRequest, Refusal } from '../../platform/refusal.js';
import { parseIdentifier } from '../members/identifier.js';
import { type MemberActor, requireRecentSignIn } from '../members/member-actor.js';
import type { Member } from '../members/member.entity.js';
import { MembersService } from '../members/members.service.js';
import { AppOwners, MAX_OWNERS_PER_APP } from '../partners/app-owners.service.js';
import { Partner } from '../partners/partner.entity.js';
import { PartnersService } from '../partners/partners.service.js';
import { Apps } from './apps.service.js';

const LIFETIME_MS = 14 * DAY_MS;

@Entity('app_invitations')
export class AppInvitation {
  @PrimaryColumn('integer') partnerId!: number;
  @PrimaryColumn('text') identifier!: string;
  @Column('timestamptz') expiresAt!: Date;
}

/**
 * A co-owner is invited by phone or e-mail address, and accepts in their own portal. So an owner learns nothing of who
 * is a member, and cannot use up somebody else's ten apps.
 */
@Injectable()
export class Invitations {
  constructor(
    private readonly dataSource: DataSource,
    private readonly apps: Apps,
    private readonly owners: AppOwners,
    private readonly members: MembersService,
    private readonly partners: PartnersService,
    private readonly clock: Clock,
    jobs: Jobs,
  ) {
    jobs.onPurge(() => purge(dataSource, 'app_invitations', 'expires_at <= $1', clock.now()));
  }

  async invite(actor: MemberActor, clientId: string, typed: string): Promise<void> {
    const app = await this.apps.getOwned(actor, clientId);
    requireRecentSignIn(actor, this.clock);
    const identifier = parseIdentifier(typed)?.value;
    if (!identifier) throw invalidRequest({ identifier: msg('input.phoneOrEmail') });
    if ((await this.unexpiredFor(app)).length >= MAX_OWNERS_PER_APP) {
      throw new Refusal('not_allowed', msg('app.tooManyInvitations', { max: MAX_OWNERS_PER_APP }));
    }
    const invitation = { partnerId: app.id, identifier, expiresAt: this.clock.after(LIFETIME_MS) };
    await this.dataSource.manager.upsert(AppInvitation, invitation, ['partnerId', 'identifier']);
  }

  async withdraw(actor: MemberActor, clientId: string, identifier: string): Promise<void> {
    const app = await this.apps.getOwned(actor, clientId);
    requireRecentSignIn(actor, this.clock);
    if (isStorable(identifier)) await this.dataSource.manager.delete(AppInvitation, { partnerId: app.id, identifier });
  }

  async list(actor: MemberActor, clientId: string): Promise<AppInvitation[]> {
    return this.unexpiredFor(await this.apps.getOwned(actor, clientId));
  }

  async appsInviting({ memberId }: MemberActor): Promise<Partner[]> {
    const member = await this.members.get(memberId);
    const { manager } = this.dataSource;
    const invitations = await manager.find(AppInvitation, {
      where: this.addressedTo(member),
      order: { expiresAt: 'DESC' },
      take: 20,
    });
    return invitations.length === 0
      ? []
      : manager.findBy(Partner, { id: In(invitations.map(({ partnerId }) => partnerId)) });
  }

  /** Accepts or declines. It does nothing unless the app has invited this member. */
  async respond({ memberId }: MemberActor, clientId: string, isAccepted: boolean): Promise<void> {
    const [member, app] = [await this.members.get(memberId), await this.partners.get(clientId)];
    return this.dataSource.transaction(async (manager) => {
      const where = { ...this.addressedTo(member), partnerId: app.id };
      // Locks the member, the app and the invitation in the same order as all other code, to avoid deadlocks.
      await this.members.lock(manager, member.id);
      await this.partners.lock(manager, app.clientId);
      const { affected } = await manager.delete(AppInvitation, where);
      if (affected && isAccepted) await this.owners.add(manager, member.id, app.id);
    });
  }

  private unexpiredFor(app: Partner): Promise<AppInvitation[]> {
    return this.dataSource.manager.findBy(AppInvitation, { partnerId: app.id, expiresAt: MoreThan(this.clock.now()) });
  }

  private addressedTo(member: Member): FindOptionsWhere<AppInvitation> {
    const confirmed = [member.phoneConfirmedAt && member.phone, member.emailConfirmedAt && member.email];
    return { identifier: In(confirmed.filter((value) => value !== null)), expiresAt: MoreThan(this.clock.now()) };
  }
}
