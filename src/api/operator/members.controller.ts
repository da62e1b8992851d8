import { Delete, Get, Param, Patch, Post, Put } from '@nestjs/common';
import { OperatorController } from '../../guards/audit.interceptor.js';
import { CurrentActor } from '../../guards/caller.js';
import { operator } from '../../guards/staff-rules.js';
import type { OperatorActor } from '../../modules/auth/staff/rights.js';
import { HistoryQuery } from '../../modules/ledger/history.input.js';
import type { HistoryPage } from '../../modules/ledger/history.service.js';
import { MemberChanges, NewMember } from '../../modules/members/member.input.js';
import { MemberAdmin } from '../../modules/operator/member-admin.service.js';
import { MemberFinder } from '../../modules/operator/member-finder.service.js';
import type { MemberResult, MemberView } from '../../modules/operator/member-views.service.js';
import { BalanceQuery, MemberSearch } from '../../modules/operator/operator.input.js';
import { Access } from '../../platform/http/access.js';
import { ApiErrors } from '../../platform/http/api-doc.js';
import { JsonBody, QueryString } from '../../platform/http/input.js';

@OperatorController('members')
export class MembersController {
  constructor(
    private readonly members: MemberAdmin,
    private readonly finder: MemberFinder,
  ) {}

  /** Add a member. A phone or address that is taken is a 400 that names its member. */
  @Post()
  @Access(operator('people_write'))
  create(@CurrentActor() actor: OperatorActor, @JsonBody() input: NewMember): Promise<MemberResult> {
    return this.members.create(actor, input);
  }

  /** Find members. Send one of the three parameters. */
  @Get()
  @Access(operator('people_read'))
  search(@CurrentActor() actor: OperatorActor, @QueryString() query: MemberSearch): Promise<{ members: MemberView[] }> {
    return this.finder.search(actor, query);
  }

  /** Read a member. */
  @Get(':id')
  @Access(operator('people_read'))
  get(@CurrentActor() actor: OperatorActor, @Param('id') id: string): Promise<MemberResult> {
    return this.members.get(actor, id);
  }

  /** Change a member's profile or roles. */
  @Patch(':id')
  @Access(operator('people_write'))
  @ApiErrors('not_allowed')
  update(
    @CurrentActor() actor: OperatorActor,
    @Param('id') id: string,
    @JsonBody() changes: MemberChanges,
  ): Promise<MemberResult> {
    return this.members.update(actor, id, changes);
  }

  /** Read a member's history, with every field. */
  @Get(':id/history')
  @Access(operator('people_read'))
  history(
    @CurrentActor() actor: OperatorActor,
    @Param('id') id: string,
    @QueryString() query: HistoryQuery,
  ): Promise<HistoryPage> {
    return this.members.transactions(actor, id, query);
  }

  /** Read a member's balance at a past time. */
  @Get(':id/balance')
  @Access(operator('people_read'))
  balanceAt(
    @CurrentActor() actor: OperatorActor,
    @Param('id') id: string,
    @QueryString() query: BalanceQuery,
  ): ReturnType<MemberAdmin['balanceAt']> {
    return this.members.balanceAt(actor, id, query);
  }

  /** Link a member to a partner. This is for consent that was given elsewhere. */
  @Put(':id/links/:clientId')
  @Access(operator('people_write'))
  @ApiErrors('not_allowed')
  link(
    @CurrentActor() actor: OperatorActor,
    @Param('id') id: string,
    @Param('clientId') clientId: string,
  ): Promise<MemberResult> {
    return this.members.setLink(actor, id, clientId, true);
  }

  /** End a member's link to a partner. */
  @Delete(':id/links/:clientId')
  @Access(operator('people_write'))
  unlink(
    @CurrentActor() actor: OperatorActor,
    @Param('id') id: string,
    @Param('clientId') clientId: string,
  ): Promise<MemberResult> {
    return this.members.setLink(actor, id, clientId, false);
  }

  /** Mark a member as verified. This gives them `VERIFIED`, and answers their request. */
  @Put(':id/verification')
  @Access(operator('people_write'))
  @ApiErrors('not_allowed')
  verify(@CurrentActor() actor: OperatorActor, @Param('id') id: string): Promise<MemberResult> {
    return this.members.setVerified(actor, id, true);
  }

  /** Mark a member as not verified. This takes `VERIFIED` away, and answers their request. */
  @Delete(':id/verification')
  @Access(operator('people_write'))
  @ApiErrors('not_allowed')
  unverify(@CurrentActor() actor: OperatorActor, @Param('id') id: string): Promise<MemberResult> {
    return this.members.setVerified(actor, id, false);
  }
}
