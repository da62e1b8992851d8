import { Get, HttpCode, Param, Post, Res } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { OperatorController } from '../../guards/audit.interceptor.js';
import { operator } from '../../guards/staff-rules.js';
import { EntryExport, ExportQuery } from '../../modules/finance/entry-export.service.js';
import { NewRate, Rates } from '../../modules/finance/rates.service.js';
import { statementFile, liabilityFile } from '../../modules/finance/report-files.js';
import { ReportQuery, Reports } from '../../modules/finance/reports.service.js';
import type { Statement } from '../../modules/finance/statement.js';
import { PartnersService } from '../../modules/partners/partners.service.js';
import { Access } from '../../platform/http/access.js';
import { sendDownload } from '../../platform/http/download.js';
import { JsonBody, QueryString } from '../../platform/http/input.js';

export interface StatementAnswer {
  statement: Statement;
}

export type MonthReport = Awaited<ReturnType<Reports['ofMonth']>>;

@OperatorController()
@Access(operator('books_read'))
export class FinanceController {
  constructor(
    private readonly partners: PartnersService,
    private readonly rates: Rates,
    private readonly reports: Reports,
    private readonly entries: EntryExport,
  ) {}

  /** List a partner's rates. */
  @Get('partners/:clientId/rates')
  async ratesOf(@Param('clientId') clientId: string): ReturnType<Rates['of']> {
    return this.rates.of((await this.partners.get(clientId)).id);
  }

  /** Set a partner's rate from a day on. */
  @Post('partners/:clientId/rates')
  @HttpCode(200)
  @Access(operator('books_write'))
  async setRate(@Param('clientId') clientId: string, @JsonBody() rate: NewRate): ReturnType<Rates['of']> {
    await this.rates.set((await this.partners.get(clientId)).id, rate);
    return this.ratesOf(clientId);
  }

  /**
   * Read a partner's statement for a month.
   * @answers StatementAnswer
   * @file text/csv
   */
  @Get('partners/:clientId/statements/:month')
  async statement(
    @Param('clientId') clientId: string,
    @Param('month') month: string,
    @QueryString() { format }: ReportQuery,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const statement = await this.reports.statement(await this.partners.get(clientId), month);
    if (format === 'csv') sendDownload(reply, statementFile(statement, format));
    else reply.send({ statement } satisfies StatementAnswer);
  }

  /**
   * Read a month's liability and statements. The CSV has the liability alone.
   * @answers MonthReport
   * @file text/csv
   */
  @Get('months/:month')
  async month(
    @Param('month') month: string,
    @QueryString() { format }: ReportQuery,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const report: MonthReport = await this.reports.ofMonth(month);
    if (format === 'csv') sendDownload(reply, liabilityFile(report.liability, format));
    else reply.send(report);
  }

  /**
   * Close a month, and every earlier one. Their figures then never change.
   * @refuses not_allowed
   */
  @Post('months/:month/close')
  @HttpCode(200)
  @Access(operator('books_write'))
  close(@Param('month') month: string): ReturnType<Reports['close']> {
    return this.reports.close(month);
  }

  /**
   * Export entries.
   * @file text/csv application/jsonl
   * @refuses not_found
   */
  @Get('ledger/export')
  async export(@QueryString() query: ExportQuery, @Res() reply: FastifyReply): Promise<void> {
    sendDownload(reply, { name: 'entries', format: query.format ?? 'csv', body: await this.entries.open(query) });
  }
}
