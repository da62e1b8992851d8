import { Controller, Get, Param, Res, UseFilters, UseInterceptors } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { Audited } from '../../guards/audit.interceptor.js';
import { staff } from '../../guards/staff-rules.js';
import { EntryExport, ExportQuery } from '../../modules/finance/entry-export.js';
import { liabilityFile, statementFile } from '../../modules/finance/report-files.js';
import { Reports } from '../../modules/finance/reports.js';
import { Verifier } from '../../modules/ledger/verify/verifier.js';
import { PartnersService } from '../../modules/partners/partners.service.js';
import { Access } from '../../platform/http/access.js';
import { sendDownload } from '../../platform/http/download.js';
import { QueryString } from '../../platform/http/input.js';
import { PageFilter } from '../../ui/page.filter.js';
import { sendPage } from '../../ui/send-page.js';
import { MonthQuery, StatementView } from '../shared/statement-view.js';
import { Desks } from './desks.js';
import { FinancePage, VerificationPage } from './finance.page.js';
import { CONSOLE, consolePath } from './layout.js';
import { PartnerFrame } from './partner.page.js';

@Controller(CONSOLE)
@Access(staff('books_read'))
@UseFilters(PageFilter)
export class ConsoleFinanceController {
  constructor(
    private readonly desks: Desks,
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
      <FinancePage desk={await this.desks.of(reply)} {...report} hasEnded={report.liability.month < thisMonth} />,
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
      <PartnerFrame desk={await this.desks.of(reply)} partner={partner} part="statement">
        {view}
      </PartnerFrame>,
    );
  }

  @Get('finance/verify')
  async verify(@Res() reply: FastifyReply): Promise<void> {
    sendPage(reply, <VerificationPage desk={await this.desks.of(reply)} {...await this.verifier.verify()} />);
  }

  @Get('finance/export')
  @UseInterceptors(Audited)
  async export(@QueryString() query: ExportQuery, @Res() reply: FastifyReply): Promise<void> {
    sendDownload(reply, { name: 'entries', format: query.format ?? 'csv', body: await this.entries.open(query) });
  }
}
