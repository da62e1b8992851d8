import { Delete, Get, Param, Put } from '@nestjs/common';
import { ROLES } from '../members/member.entity.js';
import { Access } from '../platform/http/access.js';
import { JsonBody, QueryString } from '../platform/http/input.js';
import { AuditLog, AuditQuery } from '../staff/audit-log.js';
import { operator, RIGHTS_BY_ROLE } from '../staff/rights.js';
import { Staff, StaffChange, type StaffView } from '../staff/staff.js';
import { OperatorController } from './audited.js';
import { MemberAdmin, type MemberAnswer } from './member-admin.js';

@OperatorController()
export class StaffController {
  constructor(
    private readonly staff: Staff,
    private readonly members: MemberAdmin,
    private readonly audit: AuditLog,
  ) {}

  @Get('roles')
  @Access(operator('roles_read'))
  roles(): { memberRoles: readonly string[]; staffRoles: typeof RIGHTS_BY_ROLE } {
    return { memberRoles: ROLES, staffRoles: RIGHTS_BY_ROLE };
  }

  @Get('staff')
  @Access(operator('roles_read'))
  async list(): Promise<{ staff: StaffView[] }> {
    return { staff: await this.staff.list() };
  }

  @Put('staff/:id')
  @Access(operator('staff_write'))
  appoint(@Param('id') id: string, @JsonBody() { role }: StaffChange): Promise<MemberAnswer> {
    return this.members.setStaffRole(id, role);
  }

  @Delete('staff/:id')
  @Access(operator('staff_write'))
  dismiss(@Param('id') id: string): Promise<MemberAnswer> {
    return this.members.setStaffRole(id, null);
  }

  @Get('audit-log')
  @Access(operator('events_read'))
  events(@QueryString() query: AuditQuery): ReturnType<AuditLog['read']> {
    return this.audit.read(query);
  }
}
