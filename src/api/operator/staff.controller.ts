import { Delete, Get, Param, Post, Put } from '@nestjs/common';
import { OperatorController } from '../../guards/audit.interceptor.js';
import { CurrentActor } from '../../guards/caller.js';
import { operator } from '../../guards/staff-rules.js';
import { AuditLog, AuditQuery } from '../../modules/auth/staff/audit-log.service.js';
import { NewOperatorKey, OperatorKeys } from '../../modules/auth/staff/operator-keys.service.js';
import { RIGHTS_BY_ROLE, type OperatorActor, type StaffRole } from '../../modules/auth/staff/rights.js';
import { StaffService, StaffChange, type StaffView } from '../../modules/auth/staff/staff.service.js';
import { ROLES } from '../../modules/members/member.entity.js';
import { MemberAdmin, type MemberAnswer } from '../../modules/operator/member-admin.service.js';
import { Access } from '../../platform/http/access.js';
import { JsonBody, QueryString } from '../../platform/http/input.js';

@OperatorController()
export class StaffController {
  constructor(
    private readonly staff: StaffService,
    private readonly members: MemberAdmin,
    private readonly audit: AuditLog,
    private readonly keys: OperatorKeys,
  ) {}

  /** List members' roles, and staff roles with their rights. */
  @Get('roles')
  @Access(operator('roles_read'))
  roles(): { memberRoles: readonly string[]; staffRoles: Record<StaffRole, readonly string[]> } {
    return { memberRoles: ROLES, staffRoles: RIGHTS_BY_ROLE };
  }

  /** List the staff. */
  @Get('staff')
  @Access(operator('roles_read'))
  async list(): Promise<{ staff: StaffView[] }> {
    return { staff: await this.staff.list() };
  }

  /**
   * Give a member a staff role.
   * @refuses not_allowed
   */
  @Put('staff/:id')
  @Access(operator('staff_write'))
  appoint(@Param('id') id: string, @JsonBody() { role }: StaffChange): Promise<MemberAnswer> {
    return this.members.setStaffRole(id, role);
  }

  /**
   * Take a member's staff role away.
   * @refuses not_allowed
   */
  @Delete('staff/:id')
  @Access(operator('staff_write'))
  dismiss(@Param('id') id: string): Promise<MemberAnswer> {
    return this.members.setStaffRole(id, null);
  }

  /** Reset the authenticator of a member of staff. */
  @Delete('staff/:id/authenticator')
  @Access(operator('staff_write'))
  resetAuthenticator(@Param('id') id: string): Promise<MemberAnswer> {
    return this.members.resetAuthenticator(id);
  }

  /** List operator keys. */
  @Get('keys')
  @Access(operator('staff_write'))
  listKeys(): ReturnType<OperatorKeys['list']> {
    return this.keys.list();
  }

  /** Make an operator key. The answer has its `secret`, this once. */
  @Post('keys')
  @Access(operator('staff_write'))
  createKey(
    @JsonBody() input: NewOperatorKey,
    @CurrentActor() actor: OperatorActor,
  ): ReturnType<OperatorKeys['create']> {
    return this.keys.create(input, actor);
  }

  /** Revoke an operator key. */
  @Delete('keys/:id')
  @Access(operator('staff_write'))
  revokeKey(@Param('id') id: string): ReturnType<OperatorKeys['revoke']> {
    return this.keys.revoke(id);
  }

  /** Read the audit log. The newest comes first. */
  @Get('audit-log')
  @Access(operator('events_read'))
  events(@QueryString() query: AuditQuery): ReturnType<AuditLog['read']> {
    return this.audit.read(query);
  }
}
