import { Controller, Get, Post, Res, UseFilters } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { Access, anyone } from '../../../platform/http/access.js';
import { PageFilter } from '../../../ui/page.filter.js';
import { readParams, resendAsGet } from './params.js';
import { PATHS } from './paths.js';
import { ProviderRoutes } from './provider-routes.service.js';

@Controller(PATHS.authorization)
@Access(anyone())
@UseFilters(PageFilter)
export class AuthorizeController {
  constructor(private readonly routes: ProviderRoutes) {}

  @Get()
  async authorize(@Res() reply: FastifyReply): Promise<void> {
    const { request } = reply;
    this.routes.sendToBrowser(reply, await this.routes.authorize(request, await readParams(request)));
  }

  @Post()
  authorizeByPost(@Res() reply: FastifyReply): Promise<void> {
    return resendAsGet(reply);
  }
}
