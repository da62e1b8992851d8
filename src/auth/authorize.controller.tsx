import { Controller, Get, Post, Res, UseFilters } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { Access, anyone } from '../platform/http/access.js';
import { PageFilter } from '../platform/pages/page.filter.js';
import { sendPage } from '../platform/pages/send-page.js';
import { readParams, resendAsGet } from './params.js';
import { PATHS } from './paths.js';
import { ProblemPage } from './problem.page.js';
import { ProviderGateway } from './provider/provider-gateway.js';

@Controller(PATHS.authorization)
@Access(anyone())
@UseFilters(PageFilter)
export class AuthorizeController {
  constructor(private readonly provider: ProviderGateway) {}

  @Get()
  async authorize(@Res() reply: FastifyReply): Promise<void> {
    const { status, headers, body, error } = await this.provider.call(reply.request, await readParams(reply.request));
    if (error) return sendPage(reply, <ProblemPage {...error} />, { status });
    // A redirect's body would repeat its address, on the member's data.
    reply
      .status(status)
      .headers(headers)
      .send(headers.location ? '' : body);
  }

  @Post()
  authorizeByPost(@Res() reply: FastifyReply): Promise<void> {
    return resendAsGet(reply);
  }
}
