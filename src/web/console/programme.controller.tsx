import { Controller, Get, Res, UseFilters } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { staff } from '../../guards/staff-rules.js';
import { AuditLog, AuditQuery } from '../../modules/auth/staff/audit-log.service.js';
import { OperatorKeys } from '../../modules/auth/staff/operator-keys.service.js';
import { memberIdIn } from '../../modules/auth/staff/rights.js';
import { StaffService } from '../../modules/auth/staff/staff.service.js';
import { OverviewService } from '../../modules/finance/overview.service.js';
import { MembersService } from '../../modules/members/members.service.js';
import { ProgrammeService } from '../../modules/programme/programme.service.js';
import { Access } from '../../platform/http/access.js';
import { QueryString } from '../../platform/http/input.js';
import { PageFilter } from '../../ui/page.filter.js';
import { sendPage } from '../../ui/send-page.js';
import { ConsoleContexts } from './console-contexts.service.js';
import { CONSOLE } from './layout.js';
import { ConsoleOverviewPage } from './overview.page.js';
import { AuditPage, SettingsPage, StaffPage } from './programme.page.js';

@Controller(CONSOLE)
@UseFilters(PageFilter)
export class ConsoleProgrammeController {
  constructor(
    private readonly contexts: ConsoleContexts,
    private readonly metrics: OverviewService,
    private readonly programme: ProgrammeService,
    private readonly people: StaffService,
    private readonly members: MembersService,
    private readonly keys: OperatorKeys,
    private readonly audit: AuditLog,
  ) {}

  @Get()
  @Access(staff('metrics_read'))
  async overview(@Res() reply: FastifyReply): Promise<void> {
    sendPage(
      reply,
      <ConsoleOverviewPage context={await this.contexts.of(reply)} overview={await this.metrics.overview()} />,
    );
  }

  @Get('settings')
  @Access(staff('policies_read'))
  async settings(@Res() reply: FastifyReply): Promise<void> {
    sendPage(reply, <SettingsPage context={await this.contexts.of(reply)} programme={await this.programme.get()} />);
  }

  @Get('staff')
  @Access(staff('roles_read'))
  async staffAndKeys(@Res() reply: FastifyReply): Promise<void> {
    const [context, people] = [await this.contexts.of(reply), await this.people.list()];
    const keys = context.may('staff_write') ? (await this.keys.list()).keys : undefined;
    const names = await this.members.namesOf(people.map(({ id }) => id));
    sendPage(reply, <StaffPage {...{ context, people, keys, names }} />);
  }

  @Get('audit')
  @Access(staff('events_read'))
  async log(@QueryString() query: AuditQuery, @Res() reply: FastifyReply): Promise<void> {
    const log = await this.audit.read(query);
    const names = await this.members.namesOf(log.events.flatMap(({ actor }) => memberIdIn(actor) ?? []));
    sendPage(reply, <AuditPage context={await this.contexts.of(reply)} {...log} {...{ query, names }} />);
  }
}
