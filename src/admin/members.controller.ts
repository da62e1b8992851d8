import { Delete, Get, Param, Patch, Post, Put } from '@nestjs/common';
import { HistoryQuery } from '../ledger/history.input.js';
import type { HistoryPage } from '../ledger/history.js';
import { MemberChanges, NewMember } from '../members/member.input.js';
import { Access } from '../platform/http/access.js';
import { JsonBody, QueryString } from '../platform/http/input.js';
import { operator } from '../staff/rights.js';
import { BalanceQuery, MemberSearch } from './admin.input.js';
import { OperatorController } from './audited.js';
import { MemberAdmin, type MemberAnswer, type MemberView } from './member-admin.js';

@OperatorController('members')
export class MembersController {
  constructor(private readonly members: MemberAdmin) {}

  @Post()
  @Access(operator('people_write'))
  create(@JsonBody() input: NewMember): Promise<MemberAnswer> {
    return this.members.create(input);
  }

  @Get()
  @Access(operator('people_read'))
  search(@QueryString() query: MemberSearch): Promise<{ members: MemberView[] }> {
    return this.members.search(query);
  }

  @Get(':id')
  @Access(operator('people_read'))
  get(@Param('id') id: string): Promise<MemberAnswer> {
    return this.members.get(id);
  }

  @Patch(':id')
  @Access(operator('people_write'))
  update(@Param('id') id: string, @JsonBody() changes: MemberChanges): Promise<MemberAnswer> {
    return this.members.update(id, changes);
  }

  @Get(':id/history')
  @Access(operator('people_read'))
  history(@Param('id') id: string, @QueryString() query: HistoryQuery): Promise<HistoryPage> {
    return this.members.transactions(id, query);
  }

  @Get(':id/balance')
  @Access(operator('people_read'))
  balanceAt(@Param('id') id: string, @QueryString() query: BalanceQuery): ReturnType<MemberAdmin['balanceAt']> {
    return this.members.balanceAt(id, query);
  }

  @Put(':id/links/:clientId')
  @Access(operator('people_write'))
  link(@Param('id') id: string, @Param('clientId') clientId: string): Promise<MemberAnswer> {
    return this.members.setLink(id, clientId, true);
  }

  @Delete(':id/links/:clientId')
  @Access(operator('people_write'))
  unlink(@Param('id') id: string, @Param('clientId') clientId: string): Promise<MemberAnswer> {
    return this.members.setLink(id, clientId, false);
  }

  @Put(':id/verification')
  @Access(operator('people_write'))
  verify(@Param('id') id: string): Promise<MemberAnswer> {
    return this.members.setVerified(id, true);
  }

  @Delete(':id/verification')
  @Access(operator('people_write'))
  unverify(@Param('id') id: string): Promise<MemberAnswer> {
    return this.members.setVerified(id, false);
  }
}
