import { Controller, Get, Param, Res, UseFilters, UseInterceptors } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { AuditInterceptor } from '../../../guards/audit.interceptor.js';
import { CurrentActor } from '../../../guards/caller.js';
import { staff } from '../../../guards/staff-rules.js';
import type { OperatorActor } from '../../../modules/auth/staff/rights.js';
import { ExportQuery } from '../../../modules/finance/entry-export.service.js';
import { liabilityFile, statementFile } from '../../../modules/finance/report-files.js';
import { FinanceAdmin } from '../../../modules/operator/finance-admin.service.js';
import { PartnerAdmin } from '../../../modules/operator/partner-admin.service.js';
import { Access } from '../../../platform/http/access.js';
import { sendDownload } from '../../../platform/http/download.js';
import { QueryString } from '../../../platform/http/input.js';
import { pageNumber, pageOf } from '../../../platform/input/paging.js';
import { Optional } from '../../../platform/input/rule.js';
import { PageFilter } from '../../../ui/page.filter.js';
import { sendPage } from '../../../ui/send-page.js';
import { MonthQuery } from '../../shared/reports/month-query.js';
import { StatementView } from '../../shared/reports/statement-view.js';
import { StatementTabs } from '../../shared/reports/totals-view.js';
import { ConsoleContexts } from '../console-contexts.service.js';
import { CONSOLE, consolePath } from '../layout.js';
import { PartnerFrame } from '../partners/partner-frame.js';
import { FinancePage } from './finance.page.js';
import { totalsPathsOf } from './totals.controller.js';
import { LateBilling } from './unpriced.js';
import { VerificationPage } from './verification.page.js';

class FinanceQuery extends MonthQuery {
  @Optional(pageNumber) page?: string;
}

@Controller(CONSOLE)
@Access(staff('books_read'))
@UseFilters(PageFilter)
export class ConsoleFinanceController {
  constructor(
    private readonly contexts: ConsoleContexts,
    private readonly finance: FinanceAdmin,
    private readonly partners: PartnerAdmin,
  ) {}

  @Get('finance')
  async month(
    @CurrentActor() actor: OperatorActor,
    @QueryString() { month, format, page }: FinanceQuery,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const thisMonth = await this.finance.currentMonth(actor);
    const report = await this.finance.monthReport(actor, month ?? thisMonth);
    if (format) return sendDownload(reply, liabilityFile(report.liability, format));
    sendPage(
      reply,
      <FinancePage
        context={await this.contexts.of(reply)}
        liability={report.liability}
        statements={pageOf(
          report.statements.toSorted((one, other) => one.partnerName.localeCompare(other.partnerName)),
          { page, limit: '50' },
        )}
        unbilled={await this.finance.unbilled(actor)}
        hasEnded={report.liability.month < thisMonth}
      />,
    );
  }

  @Get('partners/:clientId/statement')
  async statement(
    @CurrentActor() actor: OperatorActor,
    @Param('clientId') clientId: string,
    @QueryString() { month, format }: MonthQuery,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const statement = await this.finance.statement(actor, clientId, month);
    if (format) return sendDownload(reply, statementFile(statement, format));
    const { partner } = await this.partners.get(actor, clientId);
    const { lateRates } = await this.finance.lateRatesOf(actor, clientId);
    const choices = await this.finance.originChoices(actor, clientId);
    const context = await this.contexts.of(reply);
    sendPage(
      reply,
      <PartnerFrame context={context} partner={partner} part="statement">
        <StatementTabs paths={totalsPathsOf(clientId)} month={statement.month} choices={choices} />
        <StatementView
          statement={statement}
          path={consolePath('partners', clientId, 'statement')}
          source={{ path: consolePath('transactions'), query: { partner: clientId, month: statement.month } }}
        />
        <LateBilling context={context} statement={statement} lateRates={lateRates} />
      </PartnerFrame>,
    );
  }

  @Get('finance/verify')
  async verify(@CurrentActor() actor: OperatorActor, @Res() reply: FastifyReply): Promise<void> {
    sendPage(reply, <VerificationPage context={await this.contexts.of(reply)} {...await this.finance.verify(actor)} />);
  }

  @Get('finance/export')
  @UseInterceptors(AuditInterceptor)
  async export(
    @CurrentActor() actor: OperatorActor,
    @QueryString() query: ExportQuery,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    sendDownload(reply, {
      name: 'entries',
      format: query.format ?? 'csv',
      body: await this.finance.exportEntries(actor, query),
    });
  }
}
