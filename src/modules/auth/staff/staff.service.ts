import { Injectable } from '@nestjs/common';
import { DataSource, IsNull, Not } from 'typeorm';
import { msg } from '../../../platform/i18n/message.js';
import { oneOf } from '../../../platform/input/checks.js';
import { Required } from '../../../platform/input/rule.js';
import { Refusal } from '../../../platform/refusal.js';
import { Member } from '../../members/member.entity.js';
import { MembersService } from '../../members/members.service.js';
import { Authenticators } from './authenticators.service.js';
import { hasRight, STAFF_ROLES, type OperatorActor, type StaffRole } from './rights.js';

export class StaffChange {
  @Required(oneOf(STAFF_ROLES)) role!: StaffRole;
}

export type StaffView = Pick<Member, 'id' | 'name'> & { role: string | null; hasAuthenticator: boolean };

/** The members who work for the programme. */
@Injectable()
export class StaffService {
  constructor(
    private readonly dataSource: DataSource,
    private readonly members: MembersService,
    private readonly authenticators: Authenticators,
  ) {}

  /** Null takes a member off the staff. Their tokens lose its rights at once. */
  async setRole(memberId: string, staffRole: StaffRole | null): Promise<void> {
    const { id } = await this.members.change(memberId, () => ({ staffRole }));
    if (staffRole === null) await this.authenticators.remove(id);
  }

  async resetAuthenticator(memberId: string): Promise<void> {
    await this.authenticators.remove((await this.members.get(memberId)).id);
  }

  /** Or support could shut an administrator out, or take the password off their account. */
  async requireMayChangeAccount(actor: OperatorActor, memberId: string): Promise<void> {
    if (hasRight(actor.role, 'staff_write') || (await this.members.get(memberId)).staffRole === null) return;
    throw new Refusal('insufficient_scope', msg('staff.adminOnly'));
  }

  async list(): Promise<StaffView[]> {
    const staff = await this.dataSource.manager.find(Member, {
      where: { staffRole: Not(IsNull()) },
      order: { createdAt: 'ASC' },
    });
    return Promise.all(
      staff.map(async ({ id, name, staffRole }) => ({
        id,
        name,
        role: staffRole,
        hasAuthenticator: await this.authenticators.isSetUp(id),
      })),
    );
  }
}
