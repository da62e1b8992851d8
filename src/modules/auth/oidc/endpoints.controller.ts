import { Controller, Get, Options, Post, Res, UseFilters } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { Access, anyone } from '../../../platform/http/access.js';
import { msg } from '../../../platform/i18n/message.js';
import { invalidRequest } from '../../../platform/refusal.js';
import { OAuthFilter } from './oauth.filter.js';
import { DISCOVERY_PATHS, PATHS } from './paths.js';
import { ProviderRoutes } from './provider-routes.service.js';

const READ = [...DISCOVERY_PATHS, PATHS.jwks, PATHS.userinfo];
const POSTED = [PATHS.token, PATHS.userinfo, PATHS.revocation, PATHS.introspection];

/** The endpoints that partners' programs call. They are open here because the provider checks their credentials. */
@Controller()
@Access(anyone())
@UseFilters(OAuthFilter)
export class EndpointsController {
  constructor(private readonly routes: ProviderRoutes) {}

  @Get(READ)
  get(@Res() reply: FastifyReply): Promise<void> {
    return this.forward(reply);
  }

  @Post(POSTED)
  post(@Res() reply: FastifyReply): Promise<void> {
    return this.forward(reply);
  }

  @Get(POSTED.filter((path) => !READ.includes(path)))
  wrongMethod(): never {
    throw invalidRequest({ method: msg('request.mustBePost') });
  }

  @Options([...new Set([...READ, ...POSTED])])
  preflight(@Res() reply: FastifyReply): Promise<void> {
    return this.forward(reply);
  }

  private forward(reply: FastifyReply): Promise<void> {
    return this.routes.forward(reply, reply.request.routeOptions.url ?? '');
  }
}
