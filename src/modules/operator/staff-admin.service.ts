import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { msg } from '../../platform/i18n/message.js';
import { Refusal } from '../../platform/refusal.js';
import { changesBetween, withChanges } from '../auth/staff/audit-changes.js';
import { Authenticators } from '../auth/staff/authenticators.service.js';
import { Requires } from '../auth/staff/requires.decorator.js';
import { type OperatorActor, type StaffRole, RIGHTS_BY_ROLE } from '../auth/staff/rights.js';
import type { StaffView } from '../auth/staff/staff.view.js';
import { parseIdentifier, NOT_AN_IDENTIFIER } from '../members/identifier.js';
import { requireNotLastAdministrator } from '../members/last-administrator.js';
import { Member, ROLES } from '../members/member.entity.js';
import { MembersService } from '../members/members.service.js';
import { AccountMessages } from '../messaging/account-messages.service.js';
import { MemberViews, type MemberResult } from './member-views.service.js';

const STAFF = `
  SELECT id, name, status, staff_role AS role, last_step IS NOT NULL AS "hasAuthenticator"
  FROM members LEFT JOIN authenticators ON member_id = id WHERE staff_role IS NOT NULL ORDER BY created_at, id`;

/** Operators' use cases for staff: the members who work for the programme. */
@Injectable()
export class StaffAdmin {
  constructor(
    private readonly dataSource: DataSource,
    private readonly members: MembersService,
    private readonly authenticators: Authenticators,
    private readonly views: MemberViews,
    private readonly messages: AccountMessages,
  ) {}

  @Requires('roles_read')
  roles(
    _actor: OperatorActor,
  ): Promise<{ memberRoles: readonly string[]; staffRoles: Record<StaffRole, readonly string[]> }> {
    return Promise.resolve({ memberRoles: ROLES, staffRoles: RIGHTS_BY_ROLE });
  }

  @Requires('roles_read')
  list(_actor: OperatorActor): Promise<StaffView[]> {
    return this.dataSource.query(STAFF);
  }

  /** Gives the role to whoever has this phone number or e-mail address, and makes them a member if they are not one. */
  @Requires('staff_write')
  async add(actor: OperatorActor, phoneOrEmail: string, role: StaffRole): Promise<MemberResult> {
    const identifier = parseIdentifier(phoneOrEmail);
    if (!identifier) throw new Refusal('invalid_request', NOT_AN_IDENTIFIER);
    const { id } =
      (await this.members.findBy(identifier)) ?? (await this.members.create({ [identifier.kind]: phoneOrEmail }));
    return this.setRole(actor, id, role);
  }

  /** The member is told of a new role. Null takes them off the staff, and their tokens lose its rights at once. */
  @Requires('staff_write')
  async setRole(_actor: OperatorActor, memberId: string, staffRole: StaffRole | null): Promise<MemberResult> {
    const before = await this.dataSource.transaction(async (manager) => {
      const member = await this.members.lockUnerased(manager, memberId);
      if (member.staffRole === staffRole) return member;
      await requireNotLastAdministrator(manager, member);
      await manager.update(Member, member.id, { staffRole });
      if (staffRole === null) return member;
      const [subject, text] = [msg('notice.roleSubject'), msg('notice.role', { role: staffRole })];
      await this.messages.send(manager, { memberIds: [member.id], subject, text, path: '/admin' });
      return member;
    });
    if (staffRole === null) await this.authenticators.remove(before.id);
    const changes = changesBetween({ staffRole: before.staffRole }, { staffRole }, ['staffRole']);
    return withChanges(await this.views.byId(before.id), changes);
  }

  @Requires('staff_write')
  async resetAuthenticator(_actor: OperatorActor, memberId: string): Promise<MemberResult> {
    const member = await this.members.get(memberId);
    await this.authenticators.remove(member.id);
    return this.views.of(member);
  }
}
