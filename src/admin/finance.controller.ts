import { Get, HttpCode, Param, Post, Res } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { EntryExport, ExportQuery } from '../finance/entry-export.js';
import { NewRate, Rates } from '../finance/rates.js';
import { ReportQuery, Reports } from '../finance/reports.js';
import { PartnersService } from '../partners/partners.service.js';
import { Access } from '../platform/http/access.js';
import { sendDownload } from '../platform/http/download.js';
import { JsonBody, QueryString } from '../platform/http/input.js';
import { sendLiability, sendStatement } from '../portal/report-files.js';
import { operator } from '../staff/rights.js';
import { OperatorController } from './audited.js';

@OperatorController()
@Access(operator('books_read'))
export class FinanceController {
  constructor(
    private readonly partners: PartnersService,
    private readonly rates: Rates,
    private readonly reports: Reports,
    private readonly entries: EntryExport,
  ) {}

  @Get('partners/:clientId/rates')
  async ratesOf(@Param('clientId') clientId: string): ReturnType<Rates['of']> {
    return this.rates.of((await this.partners.get(clientId)).id);
  }

  @Post('partners/:clientId/rates')
  @HttpCode(200)
  @Access(operator('books_write'))
  async setRate(@Param('clientId') clientId: string, @JsonBody() rate: NewRate): ReturnType<Rates['of']> {
    await this.rates.set((await this.partners.get(clientId)).id, rate);
    return this.ratesOf(clientId);
  }

  @Get('partners/:clientId/statements/:month')
  async statement(
    @Param('clientId') clientId: string,
    @Param('month') month: string,
    @QueryString() { format }: ReportQuery,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const statement = await this.reports.statement(await this.partners.get(clientId), month);
    if (format === 'csv') sendStatement(reply, statement, format);
    else reply.send({ statement });
  }

  @Get('months/:month')
  async month(
    @Param('month') month: string,
    @QueryString() { format }: ReportQuery,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const report = await this.reports.ofMonth(month);
    if (format === 'csv') sendLiability(reply, report.liability, format);
    else reply.send(report);
  }

  @Post('months/:month/close')
  @HttpCode(200)
  @Access(operator('books_write'))
  close(@Param('month') month: string): ReturnType<Reports['close']> {
    return this.reports.close(month);
  }

  @Get('ledger/export')
  async export(@QueryString() query: ExportQuery, @Res() reply: FastifyReply): Promise<void> {
    sendDownload(reply, 'entries', query.format ?? 'csv', await this.entries.open(query));
  }
}
