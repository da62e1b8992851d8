import { Injectable } from '@nestjs/common';
import { DataSource, IsNull, Not } from 'typeorm';
import { Member } from '../members/member.entity.js';
import { MembersService } from '../members/members.service.js';
import { oneOf } from '../platform/input/checks.js';
import { Required } from '../platform/input/rule.js';
import { STAFF_ROLES, type StaffRole } from './rights.js';

export class StaffChange {
  @Required(oneOf(STAFF_ROLES)) role!: StaffRole;
}

export type StaffView = Pick<Member, 'id' | 'name'> & { role: string | null };

/** The members who work for the programme. */
@Injectable()
export class Staff {
  constructor(
    private readonly dataSource: DataSource,
    private readonly members: MembersService,
  ) {}

  /** Null takes a member off the staff. Their tokens lose its rights at once. */
  async setRole(memberId: string, staffRole: StaffRole | null): Promise<void> {
    await this.members.change(memberId, () => ({ staffRole }));
  }

  async list(): Promise<StaffView[]> {
    const staff = await this.dataSource.manager.find(Member, {
      where: { staffRole: Not(IsNull()) },
      order: { createdAt: 'ASC' },
    });
    return staff.map(({ id, name, staffRole }) => ({ id, name, role: staffRole }));
  }
}
