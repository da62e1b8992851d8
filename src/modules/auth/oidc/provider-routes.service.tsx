import { Injectable } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { msg } from '../../../platform/i18n/message.js';
import { translate } from '../../../platform/i18n/translate.js';
import { RateLimiter } from '../../../platform/rate-limiter.service.js';
import { sendPage } from '../../../ui/send-page.js';
import { ALL_SCOPES } from '../../partners/scopes.js';
import { countFailedCredentials } from './failed-credentials.js';
import { queryOf, readParams } from './params.js';
import { PATHS } from './paths.js';
import { ProblemPage } from './problem.page.js';
import { ProviderGateway, type ProviderResponse } from './provider/provider-gateway.service.js';
import { extrasOf, INTERFACE_NOT_ALLOWED, mayUseInterface } from './storage/client-adapter.service.js';
import { DEFAULT_TOKEN_POLICY, type TokenPolicy } from './token-policy.js';

/** Serves the provider's endpoints, on our own paths and on the compatibility paths. */
@Injectable()
export class ProviderRoutes {
  constructor(
    private readonly provider: ProviderGateway,
    private readonly limiter: RateLimiter,
  ) {}

  authorize(request: FastifyRequest, params: URLSearchParams, tokenPolicy?: TokenPolicy): Promise<ProviderResponse> {
    return this.provider.call(request, { path: PATHS.authorization, params, tokenPolicy });
  }

  /** The client that an ID token of ours was issued to, even if the token has expired. */
  async clientIdOfIdToken(request: FastifyRequest, idToken: string): Promise<string | undefined> {
    const params = new URLSearchParams({ id_token_hint: idToken });
    const { error, oidc } = await this.provider.call(request, { path: PATHS.end_session, params, isGet: true });
    return error ? undefined : oidc?.client?.clientId;
  }

  sendToBrowser(reply: FastifyReply, { status, headers, body, error }: ProviderResponse): void {
    if (error) return sendPage(reply, <ProblemPage {...error} />, { status });
    // A redirect's body only repeats its URL, and would waste the member's mobile data.
    reply
      .status(status)
      .headers(headers)
      .send(headers.location ? '' : body);
  }

  /** Serves an endpoint that partners' programs call. `extraFields` are added to a successful JSON response. */
  async forward(
    reply: FastifyReply,
    path: string,
    {
      params,
      tokenPolicy,
      extraFields,
    }: { params?: URLSearchParams; tokenPolicy?: TokenPolicy; extraFields?: object } = {},
  ): Promise<void> {
    const { request } = reply;
    const given = params ?? (await readParams(request));
    if (path === PATHS.token) dropUnknownScopes(given);
    const response = await this.provider.call(request, { path, params: given, tokenPolicy });
    if (response.error?.error === 'invalid_client') await countFailedCredentials(this.limiter, request, 'partner');
    const isWrongToken = response.error?.error === 'invalid_token' && request.headers.authorization !== undefined;
    if (isWrongToken) await countFailedCredentials(this.limiter, request, 'member');
    const { status, headers, body } = adaptResponse(request, response, tokenPolicy);
    const whole =
      extraFields && status === 200 ? JSON.stringify({ ...(JSON.parse(body) as object), ...extraFields }) : body;
    reply.status(status).headers(headers).send(whole);
  }
}

/**
 * Signing in ignores scopes that we do not offer, such as `offline_access`, and libraries send the same list again to
 * refresh. A list with no known scope, or a repeated parameter, is left for the provider to refuse.
 */
function dropUnknownScopes(params: URLSearchParams): void {
  const [scope = '', repeated] = params.getAll('scope');
  const known = scope.split(' ').filter((each) => ALL_SCOPES.includes(each));
  if (known.length > 0 && repeated === undefined) params.set('scope', known.join(' '));
}

/** Changes the provider's response where it differs from the one that we document. */
function adaptResponse(
  request: FastifyRequest,
  response: ProviderResponse,
  policy = DEFAULT_TOKEN_POLICY,
): ProviderResponse {
  const { status, headers, error, oidc } = response;
  // The provider reports a verifier for a code without a challenge as `invalid_request`. We promise `invalid_grant`.
  if (error?.error_description?.startsWith('code_verifier must not be provided')) {
    return { ...response, body: JSON.stringify({ ...error, error: 'invalid_grant' }) };
  }
  if (error?.error_description === 'no client authentication mechanism provided') {
    const challenged = { ...headers, 'www-authenticate': 'Basic realm="BrightSpark"' };
    return {
      ...response,
      status: 401,
      headers: challenged,
      body: JSON.stringify({ ...error, error: 'invalid_client' }),
    };
  }
  if (error?.error_description === 'no access token provided' && queryOf(request).has('access_token')) {
    return { ...response, body: JSON.stringify({ ...error, error_description: translate(msg('oauth.tokenInQuery')) }) };
  }
  // `ClientAdapter` closes an interface by removing the grant types, so the provider would blame the grant type.
  if (error?.error === 'unauthorized_client' && oidc?.client && !mayUseInterface(extrasOf(oidc.client), policy)) {
    return { ...response, body: JSON.stringify({ ...error, error_description: INTERFACE_NOT_ALLOWED }) };
  }
  // The provider lists the scopes that the token was issued with, but the partner may have lost some since.
  if (oidc?.route === 'introspection' && status === 200) {
    const introspection = JSON.parse(response.body) as { scope?: string };
    const allowed = oidc.client?.scope?.split(' ') ?? [];
    const scope = introspection.scope
      ?.split(' ')
      .filter((each) => allowed.includes(each))
      .join(' ');
    return { ...response, body: JSON.stringify({ ...introspection, scope }) };
  }
  // The provider sends no body, and some clients parse every response as JSON.
  if (oidc?.route === 'revocation' && status === 200) {
    return { ...response, headers: { ...headers, 'content-type': 'application/json' }, body: '{}' };
  }
  return response;
}
