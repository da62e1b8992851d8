import { Controller, Get, Res, UseFilters } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { AppReports } from '../../modules/apps/app-reports.service.js';
import { statementFile } from '../../modules/finance/report-files.js';
import { Access, signedIn } from '../../platform/http/access.js';
import { sendDownload } from '../../platform/http/download.js';
import { QueryString } from '../../platform/http/input.js';
import { PageFilter } from '../../ui/page.filter.js';
import { sendPage } from '../../ui/send-page.js';
import { MonthQuery } from '../shared/reports/month-query.js';
import { StatementView } from '../shared/reports/statement-view.js';
import { StatementTabs } from '../shared/reports/totals-view.js';
import { AppPage, appPath, appRoute } from './layout.js';
import { PortalContexts } from './portal-contexts.service.js';
import { totalsPathsOf } from './totals.controller.js';

@Controller(appRoute('statements'))
@Access(signedIn())
@UseFilters(PageFilter)
export class AppStatementController {
  constructor(
    private readonly contexts: PortalContexts,
    private readonly reports: AppReports,
  ) {}

  @Get()
  async show(@QueryString() { month, format }: MonthQuery, @Res() reply: FastifyReply): Promise<void> {
    const { actor, app, viewer } = await this.contexts.of(reply);
    const statement = await this.reports.statement(actor, app.clientId, month);
    if (format) return sendDownload(reply, statementFile(statement, format));
    const choices = await this.reports.originChoices(actor, app.clientId);
    sendPage(
      reply,
      <AppPage viewer={viewer} app={app} tab="statements">
        <StatementTabs paths={totalsPathsOf(app)} month={statement.month} choices={choices} />
        <StatementView
          statement={statement}
          path={appPath(app, 'statements')}
          source={{ path: appPath(app, 'transactions'), query: { month: statement.month } }}
        />
      </AppPage>,
    );
  }
}
