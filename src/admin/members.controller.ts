import { Controller, Delete, Get, Param, Patch, Post, Put } from '@nestjs/common';
import { HistoryQuery } from '../ledger/history.input.js';
import type { HistoryPage } from '../ledger/history.js';
import { MemberChanges, NewMember } from '../members/member.input.js';
import { Access, operator } from '../platform/http/access.js';
import { JsonBody, QueryString } from '../platform/http/input.js';
import { MemberSearch } from './admin.input.js';
import { MemberAdmin, type MemberAnswer, type MemberView } from './member-admin.js';

@Controller('api/v1/admin/members')
@Access(operator())
export class MembersController {
  constructor(private readonly members: MemberAdmin) {}

  @Post()
  create(@JsonBody() input: NewMember): Promise<MemberAnswer> {
    return this.members.create(input);
  }

  @Get()
  search(@QueryString() { identifier }: MemberSearch): Promise<{ members: MemberView[] }> {
    return this.members.search(identifier);
  }

  @Get(':id')
  get(@Param('id') id: string): Promise<MemberAnswer> {
    return this.members.get(id);
  }

  @Patch(':id')
  update(@Param('id') id: string, @JsonBody() changes: MemberChanges): Promise<MemberAnswer> {
    return this.members.update(id, changes);
  }

  @Get(':id/history')
  history(@Param('id') id: string, @QueryString() query: HistoryQuery): Promise<HistoryPage> {
    return this.members.transactions(id, query);
  }

  @Delete(':id/password')
  removePassword(@Param('id') id: string): Promise<MemberAnswer> {
    return this.members.removePassword(id);
  }

  @Put(':id/links/:clientId')
  link(@Param('id') id: string, @Param('clientId') clientId: string): Promise<MemberAnswer> {
    return this.members.setLink(id, clientId, true);
  }

  @Delete(':id/links/:clientId')
  unlink(@Param('id') id: string, @Param('clientId') clientId: string): Promise<MemberAnswer> {
    return this.members.setLink(id, clientId, false);
  }
}
