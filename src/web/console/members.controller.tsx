import { Controller, Get, Param, Res, UseFilters, UseInterceptors } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { AuditInterceptor } from '../../guards/audit.interceptor.js';
import { staff } from '../../guards/staff-rules.js';
import { AdjustmentApprovals } from '../../modules/adjustments/adjustment-approvals.service.js';
import { memberIdIn } from '../../modules/auth/staff/rights.js';
import { MemberExportService } from '../../modules/lifecycle/member-export.service.js';
import { LinksService } from '../../modules/members/links.service.js';
import { MembersService } from '../../modules/members/members.service.js';
import { MemberAdmin } from '../../modules/operator/member-admin.service.js';
import { Access } from '../../platform/http/access.js';
import { sendDownload } from '../../platform/http/download.js';
import { QueryString } from '../../platform/http/input.js';
import { PagedQuery } from '../../platform/input/paging.js';
import { Optional } from '../../platform/input/rule.js';
import { dayOrInstant } from '../../platform/input/times.js';
import { PageFilter } from '../../ui/page.filter.js';
import { seeOther, sendPage } from '../../ui/send-page.js';
import { ApprovalsPage } from './approvals.page.js';
import { ConsoleContexts } from './console-contexts.service.js';
import { CONSOLE, consolePath, SearchQuery } from './layout.js';
import { ConsoleMemberPage } from './member.page.js';
import { FindMembersPage } from './members.page.js';

class MemberPageQuery extends PagedQuery {
  @Optional(dayOrInstant) at?: string;
}

@Controller()
@Access(staff('people_read'))
@UseFilters(PageFilter)
export class ConsoleMembersController {
  constructor(
    private readonly contexts: ConsoleContexts,
    private readonly admin: MemberAdmin,
    private readonly members: MembersService,
    private readonly links: LinksService,
    private readonly approvals: AdjustmentApprovals,
    private readonly data: MemberExportService,
  ) {}

  /** With nothing asked for, it lists those who wait to be verified. */
  @Get(`${CONSOLE}/members`)
  async find(@QueryString() { q }: SearchQuery, @Res() reply: FastifyReply): Promise<void> {
    const { members } = await this.admin.search(q === undefined ? { awaiting: 'verification' } : { q });
    const [only] = members;
    if (q !== undefined && only && members.length === 1) return seeOther(reply, consolePath('members', only.id));
    sendPage(reply, <FindMembersPage context={await this.contexts.of(reply)} q={q} members={members} />);
  }

  @Get(`${CONSOLE}/members/:id`)
  async show(
    @Param('id') id: string,
    @QueryString() { at, page }: MemberPageQuery,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const [{ member }, history] = [await this.admin.get(id), await this.admin.transactions(id, { page })];
    const past = at === undefined ? undefined : await this.admin.balanceAt(id, { at });
    const linked = (await this.links.partnersOf(member.id)).map(({ partner }) => partner);
    sendPage(
      reply,
      <ConsoleMemberPage context={await this.contexts.of(reply)} {...{ member, history, linked, at, past }} />,
    );
  }

  @Get(`${CONSOLE}/members/:id/export`)
  @UseInterceptors(AuditInterceptor)
  async export(@Param('id') id: string, @Res() reply: FastifyReply): Promise<void> {
    sendDownload(reply, { name: 'member', format: 'json', body: this.data.asJson((await this.members.get(id)).id) });
  }

  @Get(`${CONSOLE}/approvals`)
  @Access(staff('sparks_write'))
  async pendingApprovals(@Res() reply: FastifyReply): Promise<void> {
    const adjustments = (await this.approvals.pending()).adjustments.slice(0, 25);
    const names = await this.members.namesOf(
      adjustments.flatMap(({ memberId, askedBy }) => [memberId, memberIdIn(askedBy) ?? memberId]),
    );
    sendPage(reply, <ApprovalsPage context={await this.contexts.of(reply)} adjustments={adjustments} names={names} />);
  }
}
