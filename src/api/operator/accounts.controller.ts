import { Delete, HttpCode, Param, Post } from '@nestjs/common';
import { OperatorController } from '../../guards/audit.interceptor.js';
import { CurrentActor } from '../../guards/caller.js';
import { operator } from '../../guards/staff-rules.js';
import type { OperatorActor } from '../../modules/auth/staff/rights.js';
import { StaffService } from '../../modules/auth/staff/staff.service.js';
import { MemberAdmin, type MemberAnswer } from '../../modules/operator/member-admin.service.js';
import { MergeRequest, StandingRequest, type StatusAction } from '../../modules/operator/operator.input.js';
import { Access } from '../../platform/http/access.js';
import { JsonBody, JsonBodyIfAny } from '../../platform/http/input.js';

/** What decides whether, and how, a member gets in. */
@OperatorController('members/:id')
@Access(operator('accounts_write'))
export class AccountsController {
  constructor(
    private readonly members: MemberAdmin,
    private readonly staff: StaffService,
  ) {}

  /** Remove a member's password. It also ends their sessions. */
  @Delete('password')
  async removePassword(@Param('id') id: string, @CurrentActor() actor: OperatorActor): Promise<MemberAnswer> {
    await this.staff.requireMayChangeAccount(actor, id);
    return this.members.removePassword(id);
  }

  /**
   * Merge another account into this one.
   * @refuses not_allowed
   */
  @Post('merge')
  @HttpCode(200)
  merge(@Param('id') id: string, @JsonBody() request: MergeRequest): Promise<MemberAnswer> {
    return this.members.merge(id, request);
  }

  /**
   * Suspend an account. Its member cannot sign in, earn or spend until that is lifted.
   * @refuses not_allowed
   */
  @Post('suspend')
  @HttpCode(200)
  suspend(
    @Param('id') id: string,
    @JsonBodyIfAny() request: StandingRequest,
    @CurrentActor() actor: OperatorActor,
  ): Promise<MemberAnswer> {
    return this.change('suspend', id, request, actor);
  }

  /**
   * Lift every suspension of an account.
   * @refuses not_allowed
   */
  @Post('unsuspend')
  @HttpCode(200)
  unsuspend(
    @Param('id') id: string,
    @JsonBodyIfAny() request: StandingRequest,
    @CurrentActor() actor: OperatorActor,
  ): Promise<MemberAnswer> {
    return this.change('unsuspend', id, request, actor);
  }

  /** Close an account. It is erased after the programme's `erasureDays`. */
  @Post('close')
  @HttpCode(200)
  close(
    @Param('id') id: string,
    @JsonBodyIfAny() request: StandingRequest,
    @CurrentActor() actor: OperatorActor,
  ): Promise<MemberAnswer> {
    return this.change('close', id, request, actor);
  }

  /**
   * Reopen a closed account, before it is erased.
   * @refuses not_allowed
   */
  @Post('reopen')
  @HttpCode(200)
  reopen(
    @Param('id') id: string,
    @JsonBodyIfAny() request: StandingRequest,
    @CurrentActor() actor: OperatorActor,
  ): Promise<MemberAnswer> {
    return this.change('reopen', id, request, actor);
  }

  /** Close and erase an account at once. Its figures stay in the books. */
  @Post('erase')
  @HttpCode(200)
  erase(
    @Param('id') id: string,
    @JsonBodyIfAny() request: StandingRequest,
    @CurrentActor() actor: OperatorActor,
  ): Promise<MemberAnswer> {
    return this.change('erase', id, request, actor);
  }

  private async change(
    what: StatusAction,
    id: string,
    { reason }: StandingRequest,
    actor: OperatorActor,
  ): Promise<MemberAnswer> {
    await this.staff.requireMayChangeAccount(actor, id);
    return this.members.changeStatus(id, what, reason ?? null);
  }
}
