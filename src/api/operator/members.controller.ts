import { Delete, Get, Param, Patch, Post, Put } from '@nestjs/common';
import { OperatorController } from '../../guards/audit.interceptor.js';
import { operator } from '../../guards/staff-rules.js';
import { HistoryQuery } from '../../modules/ledger/history.input.js';
import type { HistoryPage } from '../../modules/ledger/history.service.js';
import { MemberChanges, NewMember } from '../../modules/members/member.input.js';
import { MemberAdmin, type MemberAnswer, type MemberView } from '../../modules/operator/member-admin.service.js';
import { BalanceQuery, MemberSearch } from '../../modules/operator/operator.input.js';
import { Access } from '../../platform/http/access.js';
import { JsonBody, QueryString } from '../../platform/http/input.js';

@OperatorController('members')
export class MembersController {
  constructor(private readonly members: MemberAdmin) {}

  /** Add a member. A phone or address that is taken is a 400 that names its member. */
  @Post()
  @Access(operator('people_write'))
  create(@JsonBody() input: NewMember): Promise<MemberAnswer> {
    return this.members.create(input);
  }

  /** Find members. Send one of the three parameters. */
  @Get()
  @Access(operator('people_read'))
  search(@QueryString() query: MemberSearch): Promise<{ members: MemberView[] }> {
    return this.members.search(query);
  }

  /** Read a member. */
  @Get(':id')
  @Access(operator('people_read'))
  get(@Param('id') id: string): Promise<MemberAnswer> {
    return this.members.get(id);
  }

  /**
   * Change a member's profile or roles.
   * @refuses not_allowed
   */
  @Patch(':id')
  @Access(operator('people_write'))
  update(@Param('id') id: string, @JsonBody() changes: MemberChanges): Promise<MemberAnswer> {
    return this.members.update(id, changes);
  }

  /** Read a member's history, with every field. */
  @Get(':id/history')
  @Access(operator('people_read'))
  history(@Param('id') id: string, @QueryString() query: HistoryQuery): Promise<HistoryPage> {
    return this.members.transactions(id, query);
  }

  /** Read a member's balance at a past time. */
  @Get(':id/balance')
  @Access(operator('people_read'))
  balanceAt(@Param('id') id: string, @QueryString() query: BalanceQuery): ReturnType<MemberAdmin['balanceAt']> {
    return this.members.balanceAt(id, query);
  }

  /**
   * Link a member to a partner. This is for consent that was given elsewhere.
   * @refuses not_allowed
   */
  @Put(':id/links/:clientId')
  @Access(operator('people_write'))
  link(@Param('id') id: string, @Param('clientId') clientId: string): Promise<MemberAnswer> {
    return this.members.setLink(id, clientId, true);
  }

  /** End a member's link to a partner. */
  @Delete(':id/links/:clientId')
  @Access(operator('people_write'))
  unlink(@Param('id') id: string, @Param('clientId') clientId: string): Promise<MemberAnswer> {
    return this.members.setLink(id, clientId, false);
  }

  /**
   * Mark a member as verified. This gives them `VERIFIED`, and answers their request.
   * @refuses not_allowed
   */
  @Put(':id/verification')
  @Access(operator('people_write'))
  verify(@Param('id') id: string): Promise<MemberAnswer> {
    return this.members.setVerified(id, true);
  }

  /**
   * Mark a member as not verified. This takes `VERIFIED` away, and answers their request.
   * @refuses not_allowed
   */
  @Delete(':id/verification')
  @Access(operator('people_write'))
  unverify(@Param('id') id: string): Promise<MemberAnswer> {
    return this.members.setVerified(id, false);
  }
}
