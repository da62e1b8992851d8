import { Controller, Get, Options, Post, Res, UseFilters } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { OAuthFilter } from '../../modules/auth/oidc/oauth.filter.js';
import { readParams } from '../../modules/auth/oidc/params.js';
import { PATHS } from '../../modules/auth/oidc/paths.js';
import { ProviderRoutes } from '../../modules/auth/oidc/provider-routes.service.js';
import { Access, anyone } from '../../platform/http/access.js';
import { msg } from '../../platform/i18n/message.js';
import { invalidRequest } from '../../platform/refusal.js';
import { PATH_SETS, pathSetOf } from './path-sets.js';

const TOKEN_PATHS = PATH_SETS.map(({ tokenPath }) => tokenPath);

/** Open here because the provider checks the credentials. */
@Controller()
@Access(anyone())
@UseFilters(OAuthFilter)
export class OtherTokenController {
  constructor(private readonly routes: ProviderRoutes) {}

  @Post(TOKEN_PATHS)
  async token(@Res() reply: FastifyReply): Promise<void> {
    const { tokenPolicy, scopeOnRefresh, extraTokenFields } = pathSetOf(reply.request);
    const params = await readParams(reply.request);
    const scope = scopeOnRefresh?.(params.get('scope') ?? '');
    if (scopeOnRefresh) params.delete('scope');
    if (scope) params.set('scope', scope);
    await this.routes.forward(reply, PATHS.token, { params, tokenPolicy, extraFields: extraTokenFields });
  }

  @Options(TOKEN_PATHS)
  preflight(@Res() reply: FastifyReply): Promise<void> {
    return this.routes.forward(reply, PATHS.token);
  }

  @Get(TOKEN_PATHS)
  wrongMethod(): never {
    throw invalidRequest({ method: msg('request.mustBePost') });
  }

  @Post('/openid/revoke')
  revoke(@Res() reply: FastifyReply): Promise<void> {
    return this.routes.forward(reply, PATHS.revocation);
  }
}
