import { Delete, HttpCode, Param, Post, Req } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { actorOf, CurrentActor } from '../guards/caller.js';
import { Access } from '../platform/http/access.js';
import { JsonBody, JsonBodyIfAny } from '../platform/http/input.js';
import { operator, type Actor } from '../staff/rights.js';
import { Staff } from '../staff/staff.js';
import { MergeRequest, Reasoned, STANDING_CHANGES, type StandingChange } from './admin.input.js';
import { OperatorController } from './audited.js';
import { MemberAdmin, type MemberAnswer } from './member-admin.js';

/** What decides whether, and how, a member gets in. */
@OperatorController('members/:id')
@Access(operator('accounts_write'))
export class AccountsController {
  constructor(
    private readonly members: MemberAdmin,
    private readonly staff: Staff,
  ) {}

  @Delete('password')
  async removePassword(@Param('id') id: string, @CurrentActor() actor: Actor): Promise<MemberAnswer> {
    await this.staff.requireMayChangeAccount(actor, id);
    return this.members.removePassword(id);
  }

  @Post('merge')
  @HttpCode(200)
  merge(@Param('id') id: string, @JsonBody() request: MergeRequest): Promise<MemberAnswer> {
    return this.members.merge(id, request);
  }

  @Post([...STANDING_CHANGES])
  @HttpCode(200)
  async changeStanding(
    @Param('id') id: string,
    @JsonBodyIfAny() { reason }: Reasoned,
    @Req() request: FastifyRequest,
  ): Promise<MemberAnswer> {
    await this.staff.requireMayChangeAccount(actorOf(request.caller), id);
    return this.members.changeStanding(
      id,
      request.routeOptions.url?.split('/').at(-1) as StandingChange,
      reason ?? null,
    );
  }
}
