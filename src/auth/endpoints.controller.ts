import { Controller, Get, Options, Post, Res, UseFilters } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { Access, anyone } from '../platform/http/access.js';
import { RateLimiter } from '../platform/rate-limiter.js';
import { countFailedCredentials } from './failed-credentials.js';
import { OAuthFilter } from './oauth.filter.js';
import { readParams } from './params.js';
import { DISCOVERY_PATHS, PATHS } from './paths.js';
import { ProviderGateway, type ProviderAnswer } from './provider/provider-gateway.js';

const READ = [...DISCOVERY_PATHS, PATHS.jwks, PATHS.userinfo];
const POSTED = [PATHS.token, PATHS.userinfo, PATHS.revocation, PATHS.introspection];

/** The endpoints that partners' programs call. They are open here because the provider checks their credentials. */
@Controller()
@Access(anyone())
@UseFilters(OAuthFilter)
export class EndpointsController {
  constructor(
    private readonly provider: ProviderGateway,
    private readonly limiter: RateLimiter,
  ) {}

  @Get(READ)
  get(@Res() reply: FastifyReply): Promise<void> {
    return this.pass(reply);
  }

  @Post(POSTED)
  post(@Res() reply: FastifyReply): Promise<void> {
    return this.pass(reply);
  }

  @Options([...new Set([...READ, ...POSTED])])
  preflight(@Res() reply: FastifyReply): Promise<void> {
    return this.pass(reply);
  }

  private async pass(reply: FastifyReply): Promise<void> {
    const { request } = reply;
    const answer = await this.provider.call(request, await readParams(request));
    if (answer.error?.error === 'invalid_client') await countFailedCredentials(this.limiter, request, 'partner');
    const { status, headers, body } = amended(answer);
    reply.status(status).headers(headers).send(body);
  }
}

/** Where the provider's answer is not the one that partners are promised. */
function amended(answer: ProviderAnswer): ProviderAnswer {
  const { status, headers, error, oidc } = answer;
  // It calls a verifier for a code that had no challenge an invalid request. It is the grant that is wrong.
  if (error?.error_description?.startsWith('code_verifier must not be provided')) {
    return { ...answer, body: JSON.stringify({ ...error, error: 'invalid_grant' }) };
  }
  // It sends no body, and some clients parse every answer as JSON.
  if (oidc?.route === 'revocation' && status === 200) {
    return { ...answer, headers: { ...headers, 'content-type': 'application/json' }, body: '{}' };
  }
  return answer;
}
