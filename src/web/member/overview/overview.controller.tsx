import { Controller, Get, Res, UseFilters } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { CurrentCaller, type BrowserCaller } from '../../../guards/caller.js';
import { Activity } from '../../../modules/ledger/activity.service.js';
import { Balances } from '../../../modules/ledger/balances.service.js';
import { HistoryQuery } from '../../../modules/ledger/history.input.js';
import { History } from '../../../modules/ledger/history.service.js';
import { Directory } from '../../../modules/rewards/directory.service.js';
import { Access, signedIn } from '../../../platform/http/access.js';
import { inspectQuery } from '../../../platform/http/input.js';
import { refuseIfAny } from '../../../platform/input/validate.js';
import { problemsIn } from '../../../platform/refusal.js';
import { fieldErrors } from '../../../ui/form-handling.js';
import { PageFilter } from '../../../ui/page.filter.js';
import { sendPage } from '../../../ui/send-page.js';
import { PATHS } from '../../shared/paths.js';
import { Viewers } from '../../shared/viewers.service.js';
import type { HistoryProps } from './history-list.js';
import { OverviewPage } from './overview.page.js';

const MONTHS_IN_CHART = 6;

@Controller(PATHS.overview)
@Access(signedIn())
@UseFilters(PageFilter)
export class OverviewController {
  constructor(
    private readonly viewers: Viewers,
    private readonly balances: Balances,
    private readonly history: History,
    private readonly activity: Activity,
    private readonly directory: Directory,
  ) {}

  @Get()
  async show(@CurrentCaller() caller: BrowserCaller, @Res() reply: FastifyReply): Promise<void> {
    const viewer = await this.viewers.of(caller, reply);
    const { id } = viewer.member;
    const balance = await this.balances.ofMember(id);
    const months = await this.activity.byMonth(id, MONTHS_IN_CHART, viewer.timeZone);
    const reach = (await this.directory.current()).reachOf(balance.sparksAvailable);
    const history = await this.historyOf(id, reply);
    sendPage(reply, <OverviewPage {...{ viewer, balance, months, reach, history }} />, {
      status: history.found ? 200 : 400,
    });
  }

  private async historyOf(memberId: string, { request }: FastifyReply): Promise<HistoryProps> {
    const { input: query, problems } = inspectQuery(HistoryQuery, request);
    const partners = await this.activity.partnersOf(memberId);
    try {
      refuseIfAny(problems);
      return { query, partners, problems: {}, found: await this.history.read(memberId, query, 'member') };
    } catch (error) {
      return { query, partners, problems: fieldErrors(problemsIn(error)), found: undefined };
    }
  }
}
