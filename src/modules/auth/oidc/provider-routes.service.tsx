import { Injectable } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { RateLimiter } from '../../../platform/rate-limiter.service.js';
import { sendPage } from '../../../ui/send-page.js';
import { countFailedCredentials } from './failed-credentials.js';
import { readParams } from './params.js';
import { PATHS } from './paths.js';
import { ProblemPage } from './problem.page.js';
import { ProviderGateway, type ProviderAnswer } from './provider/provider-gateway.service.js';
import { extrasOf, INTERFACE_NOT_ALLOWED, mayUseInterface } from './storage/client-adapter.service.js';
import { DEFAULT_TOKEN_POLICY, type TokenPolicy } from './token-policy.js';

/** Answers a request from one of the provider's endpoints, whichever path it came by. */
@Injectable()
export class ProviderRoutes {
  constructor(
    private readonly provider: ProviderGateway,
    private readonly limiter: RateLimiter,
  ) {}

  askToAuthorize(request: FastifyRequest, params: URLSearchParams, terms?: TokenPolicy): Promise<ProviderAnswer> {
    return this.provider.call(request, { path: PATHS.authorization, params, terms });
  }

  sendToBrowser(reply: FastifyReply, { status, headers, body, error }: ProviderAnswer): void {
    if (error) return sendPage(reply, <ProblemPage {...error} />, { status });
    // A redirect's body would repeat its address, on the member's data.
    reply
      .status(status)
      .headers(headers)
      .send(headers.location ? '' : body);
  }

  /** For the endpoints that partners' programs call. `more` is added to a successful JSON answer. */
  async pass(
    reply: FastifyReply,
    path: string,
    { params, terms, more }: { params?: URLSearchParams; terms?: TokenPolicy; more?: object } = {},
  ): Promise<void> {
    const { request } = reply;
    const answer = await this.provider.call(request, { path, params: params ?? (await readParams(request)), terms });
    if (answer.error?.error === 'invalid_client') await countFailedCredentials(this.limiter, request, 'partner');
    const isWrongToken = answer.error?.error === 'invalid_token' && request.headers.authorization !== undefined;
    if (isWrongToken) await countFailedCredentials(this.limiter, request, 'member');
    const { status, headers, body } = amended(answer, terms);
    const whole = more && status === 200 ? JSON.stringify({ ...(JSON.parse(body) as object), ...more }) : body;
    reply.status(status).headers(headers).send(whole);
  }
}

/** Where the provider's answer is not the one that partners are promised. */
function amended(answer: ProviderAnswer, policy = DEFAULT_TOKEN_POLICY): ProviderAnswer {
  const { status, headers, error, oidc } = answer;
  // It calls a verifier for a code that had no challenge an invalid request. It is the grant that is wrong.
  if (error?.error_description?.startsWith('code_verifier must not be provided')) {
    return { ...answer, body: JSON.stringify({ ...error, error: 'invalid_grant' }) };
  }
  if (error?.error_description === 'no client authentication mechanism provided') {
    const challenged = { ...headers, 'www-authenticate': 'Basic realm="BrightSpark"' };
    return { ...answer, status: 401, headers: challenged, body: JSON.stringify({ ...error, error: 'invalid_client' }) };
  }
  // `ClientAdapter` closes an interface by removing the grant types, so the provider would blame the grant type.
  if (error?.error === 'unauthorized_client' && oidc?.client && !mayUseInterface(extrasOf(oidc.client), policy)) {
    return { ...answer, body: JSON.stringify({ ...error, error_description: INTERFACE_NOT_ALLOWED }) };
  }
  // It gives the scopes that the token was issued with, some of which the partner may have lost since.
  if (oidc?.route === 'introspection' && status === 200) {
    const facts = JSON.parse(answer.body) as { scope?: string };
    const allowed = oidc.client?.scope?.split(' ') ?? [];
    const scope = facts.scope
      ?.split(' ')
      .filter((each) => allowed.includes(each))
      .join(' ');
    return { ...answer, body: JSON.stringify({ ...facts, scope }) };
  }
  // It sends no body, and some clients parse every answer as JSON.
  if (oidc?.route === 'revocation' && status === 200) {
    return { ...answer, headers: { ...headers, 'content-type': 'application/json' }, body: '{}' };
  }
  return answer;
}
