import { Controller, Get, Res, UseFilters } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { CurrentCaller, type BrowserCaller } from '../../../guards/caller.js';
import { MemberExportService } from '../../../modules/lifecycle/member-export.service.js';
import { Access, signedIn } from '../../../platform/http/access.js';
import { sendDownload } from '../../../platform/http/download.js';
import { RateLimiter, type RateLimit } from '../../../platform/rate-limiter.service.js';
import { PageFilter } from '../../../ui/page.filter.js';
import { PATHS } from '../../shared/paths.js';

const DOWNLOADS: RateLimit = { name: 'downloads', count: 20, per: 'hour' };

@Controller()
@Access(signedIn())
@UseFilters(PageFilter)
export class DownloadController {
  constructor(
    private readonly data: MemberExportService,
    private readonly limiter: RateLimiter,
  ) {}

  @Get(PATHS.json)
  json(@CurrentCaller() { session }: BrowserCaller, @Res() reply: FastifyReply): Promise<void> {
    return this.send(reply, session.memberId, 'json', this.data.asJson(session.memberId));
  }

  @Get(PATHS.csv)
  csv(@CurrentCaller() { session }: BrowserCaller, @Res() reply: FastifyReply): Promise<void> {
    return this.send(reply, session.memberId, 'csv', this.data.asCsv(session.memberId));
  }

  private async send(
    reply: FastifyReply,
    memberId: string,
    format: 'json' | 'csv',
    pieces: AsyncGenerator<string>,
  ): Promise<void> {
    await this.limiter.take(DOWNLOADS, memberId);
    sendDownload(reply, { name: 'sparks', format, body: pieces });
  }
}
