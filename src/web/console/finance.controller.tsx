import { Controller, Get, Param, Res, UseFilters, UseInterceptors } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { AuditInterceptor } from '../../guards/audit.interceptor.js';
import { staff } from '../../guards/staff-rules.js';
import { EntryExport, ExportQuery } from '../../modules/finance/entry-export.service.js';
import { liabilityFile, statementFile } from '../../modules/finance/report-files.js';
import { Reports } from '../../modules/finance/reports.service.js';
import { Verifier } from '../../modules/ledger/verify/verifier.service.js';
import { PartnersService } from '../../modules/partners/partners.service.js';
import { Access } from '../../platform/http/access.js';
import { sendDownload } from '../../platform/http/download.js';
import { QueryString } from '../../platform/http/input.js';
import { PageFilter } from '../../ui/page.filter.js';
import { sendPage } from '../../ui/send-page.js';
import { MonthQuery, StatementView } from '../shared/statement-view.js';
import { ConsoleContexts } from './console-contexts.service.js';
import { FinancePage, VerificationPage } from './finance.page.js';
import { CONSOLE, consolePath } from './layout.js';
import { PartnerFrame } from './partner.page.js';

@Controller(CONSOLE)
@Access(staff('books_read'))
@UseFilters(PageFilter)
export class ConsoleFinanceController {
  constructor(
    private readonly contexts: ConsoleContexts,
    private readonly partners: PartnersService,
    private readonly reports: Reports,
    private readonly entries: EntryExport,
    private readonly verifier: Verifier,
  ) {}

  @Get('finance')
  async month(@QueryString() { month, format }: MonthQuery, @Res() reply: FastifyReply): Promise<void> {
    const thisMonth = await this.reports.thisMonth();
    const report = await this.reports.ofMonth(month ?? thisMonth);
    if (format) return sendDownload(reply, liabilityFile(report.liability, format));
    sendPage(
      reply,
      <FinancePage context={await this.contexts.of(reply)} {...report} hasEnded={report.liability.month < thisMonth} />,
    );
  }

  @Get('partners/:clientId/statement')
  async statement(
    @Param('clientId') clientId: string,
    @QueryString() { month, format }: MonthQuery,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const partner = await this.partners.get(clientId);
    const statement = await this.reports.statement(partner, month ?? (await this.reports.thisMonth()));
    if (format) return sendDownload(reply, statementFile(statement, format));
    const view = <StatementView statement={statement} path={consolePath('partners', clientId, 'statement')} />;
    sendPage(
      reply,
      <PartnerFrame context={await this.contexts.of(reply)} partner={partner} part="statement">
        {view}
      </PartnerFrame>,
    );
  }

  @Get('finance/verify')
  async verify(@Res() reply: FastifyReply): Promise<void> {
    sendPage(reply, <VerificationPage context={await this.contexts.of(reply)} {...await this.verifier.verify()} />);
  }

  @Get('finance/export')
  @UseInterceptors(AuditInterceptor)
  async export(@QueryString() query: ExportQuery, @Res() reply: FastifyReply): Promise<void> {
    sendDownload(reply, { name: 'entries', format: query.format ?? 'csv', body: await this.entries.open(query) });
  }
}
