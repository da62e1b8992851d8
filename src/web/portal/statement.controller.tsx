import { Controller, Get, Res, UseFilters } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { statementFile } from '../../modules/finance/report-files.js';
import { Reports } from '../../modules/finance/reports.service.js';
import { Access, signedIn } from '../../platform/http/access.js';
import { sendDownload } from '../../platform/http/download.js';
import { QueryString } from '../../platform/http/input.js';
import { RateLimiter, type RateLimit } from '../../platform/rate-limiter.service.js';
import { PageFilter } from '../../ui/page.filter.js';
import { sendPage } from '../../ui/send-page.js';
import { MonthQuery, StatementView } from '../shared/statement-view.js';
import { AppPage, appPath, appRoute } from './layout.js';
import { PortalContexts } from './portal-contexts.service.js';

const STATEMENTS: RateLimit = { name: 'statements', count: 30, per: 'minute' };

@Controller(appRoute('statements'))
@Access(signedIn())
@UseFilters(PageFilter)
export class AppStatementController {
  constructor(
    private readonly contexts: PortalContexts,
    private readonly reports: Reports,
    private readonly limiter: RateLimiter,
  ) {}

  @Get()
  async show(@QueryString() { month, format }: MonthQuery, @Res() reply: FastifyReply): Promise<void> {
    const { app } = await this.contexts.of(reply);
    await this.limiter.take(STATEMENTS, app.clientId);
    const statement = await this.reports.statement(app, month ?? (await this.reports.thisMonth()));
    if (format) return sendDownload(reply, statementFile(statement, format));
    sendPage(
      reply,
      <AppPage app={app} tab="statements">
        <StatementView statement={statement} path={appPath(app, 'statements')} />
      </AppPage>,
    );
  }
}
