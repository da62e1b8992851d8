import { Controller, Get, Res, UseFilters } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { staff } from '../../guards/staff-rules.js';
import { AuditLog, AuditQuery } from '../../modules/auth/staff/audit-log.js';
import { OperatorKeys } from '../../modules/auth/staff/operator-keys.js';
import { memberIdIn } from '../../modules/auth/staff/rights.js';
import { Staff } from '../../modules/auth/staff/staff.js';
import { Metrics } from '../../modules/finance/metrics.js';
import { MembersService } from '../../modules/members/members.service.js';
import { ProgrammeService } from '../../modules/programme/programme.service.js';
import { Access } from '../../platform/http/access.js';
import { QueryString } from '../../platform/http/input.js';
import { PageFilter } from '../../ui/page.filter.js';
import { sendPage } from '../../ui/send-page.js';
import { Desks } from './desks.js';
import { CONSOLE } from './layout.js';
import { ConsoleOverviewPage } from './overview.page.js';
import { AuditPage, SettingsPage, StaffPage } from './programme.page.js';

@Controller(CONSOLE)
@UseFilters(PageFilter)
export class ConsoleProgrammeController {
  constructor(
    private readonly desks: Desks,
    private readonly metrics: Metrics,
    private readonly programme: ProgrammeService,
    private readonly people: Staff,
    private readonly members: MembersService,
    private readonly keys: OperatorKeys,
    private readonly audit: AuditLog,
  ) {}

  @Get()
  @Access(staff('metrics_read'))
  async overview(@Res() reply: FastifyReply): Promise<void> {
    sendPage(reply, <ConsoleOverviewPage desk={await this.desks.of(reply)} overview={await this.metrics.overview()} />);
  }

  @Get('settings')
  @Access(staff('policies_read'))
  async settings(@Res() reply: FastifyReply): Promise<void> {
    sendPage(reply, <SettingsPage desk={await this.desks.of(reply)} programme={await this.programme.get()} />);
  }

  @Get('staff')
  @Access(staff('roles_read'))
  async staffAndKeys(@Res() reply: FastifyReply): Promise<void> {
    const [desk, people] = [await this.desks.of(reply), await this.people.list()];
    const keys = desk.may('staff_write') ? (await this.keys.list()).keys : undefined;
    const names = await this.members.namesOf(people.map(({ id }) => id));
    sendPage(reply, <StaffPage {...{ desk, people, keys, names }} />);
  }

  @Get('audit')
  @Access(staff('events_read'))
  async log(@QueryString() query: AuditQuery, @Res() reply: FastifyReply): Promise<void> {
    const log = await this.audit.read(query);
    const names = await this.members.namesOf(log.events.flatMap(({ actor }) => memberIdIn(actor) ?? []));
    sendPage(reply, <AuditPage desk={await this.desks.of(reply)} {...log} {...{ query, names }} />);
  }
}
