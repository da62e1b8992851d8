import { Injectable, type OnApplicationBootstrap } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import type { KoaContextWithOIDC, Provider } from 'oidc-provider';
import { Settings } from '../../../../platform/settings/settings.js';
import { SigningKeys } from '../keys/signing-keys.service.js';
import { PATHS } from '../paths.js';
import type { Refresh } from '../request-state.js';
import { RefreshReads } from '../storage/refresh-reads.service.js';
import type { TokenPolicy } from '../token-policy.js';
import { trackedOnlyWhileRunning } from './context-tracking.js';
import { InnerRequest, InnerResponse, type RequestParts } from './exchange.js';
import { ProviderFactory } from './provider-factory.service.js';

const PASSED_HEADERS = [
  'authorization',
  'cookie',
  'origin',
  'access-control-request-method',
  'access-control-request-headers',
];
/** The provider's cookies are for its own interactions and sessions, which we do not use. */
const DROPPED_HEADERS = ['set-cookie', 'content-length'];

export interface ProviderCall {
  /** One of the provider's own paths. */
  path: string;
  params: URLSearchParams;
  /** Calls the provider with GET, whatever the request's method. */
  isGet?: boolean;
  tokenPolicy?: TokenPolicy;
}

export interface ProviderResponse {
  status: number;
  headers: Record<string, string | string[] | number | undefined>;
  body: string;
  /** The OAuth error in a JSON body, if there is one. */
  error: { error: string; error_description?: string } | undefined;
  oidc: KoaContextWithOIDC['oidc'] | undefined;
}

interface ProviderInstance {
  version: string;
  provider: Provider;
  handle: ReturnType<Provider['callback']>;
}

/**
 * Calls `oidc-provider` in process, with a request that we build, and returns its response for us to send. So it is
 * behind the same guard, limits and log as every other route, and never sees a `Host` that a caller chose.
 */
@Injectable()
export class ProviderGateway implements OnApplicationBootstrap {
  private built: ProviderInstance | undefined;

  constructor(
    private readonly factory: ProviderFactory,
    private readonly keys: SigningKeys,
    private readonly refreshReads: RefreshReads,
    private readonly settings: Settings,
  ) {}

  async onApplicationBootstrap(): Promise<void> {
    await this.keys.prepare();
    await this.build();
  }

  /** For making tokens outside a request. */
  async provider(): Promise<Provider> {
    return (await this.build()).provider;
  }

  /** Rethrows any error that the provider would report as `server_error`, so that an outage gets its 503. */
  async call(request: FastifyRequest, call: ProviderCall): Promise<ProviderResponse> {
    const refresh = await this.readRefresh(call);
    const { handle } = refresh && refresh.keysVersion === this.built?.version ? this.built : await this.build();
    const inner = new InnerRequest(this.compose(request, call), { tokenPolicy: call.tokenPolicy, refresh });
    const response = new InnerResponse(inner);
    await handle(inner, response);
    if (inner.serverError) throw inner.serverError;
    const { statusCode: status, body } = response;
    for (const name of DROPPED_HEADERS) response.removeHeader(name);
    const headers = response.getHeaders();
    const isJsonError = status >= 400 && String(headers['content-type']).includes('json');
    const error = isJsonError ? (JSON.parse(body) as ProviderResponse['error']) : undefined;
    return { status, headers, body, error, oidc: inner.context?.oidc };
  }

  private async readRefresh({ path, params }: ProviderCall): Promise<Refresh | undefined> {
    const value = params.get('refresh_token');
    if (path !== PATHS.token || params.get('grant_type') !== 'refresh_token' || !value) return undefined;
    const snapshot = await this.refreshReads.find(value);
    return snapshot && { value, ...snapshot };
  }

  private compose(request: FastifyRequest, { path, params, isGet }: ProviderCall): RequestParts {
    const { host, protocol } = new URL(this.settings.publicUrl);
    const passed = Object.entries(request.headers).filter(([name]) => PASSED_HEADERS.includes(name));
    const headers = { host, 'x-forwarded-proto': protocol.slice(0, -1), ...Object.fromEntries(passed) };
    if (request.method !== 'POST' || isGet) {
      return { method: request.method === 'OPTIONS' ? 'OPTIONS' : 'GET', url: `${path}?${params.toString()}`, headers };
    }
    return { method: 'POST', url: path, headers, form: params.toString() };
  }

  /** A provider's keys are fixed when it is made, so a change of keys makes a new one. */
  private async build(): Promise<ProviderInstance> {
    const { version, open } = await this.keys.current();
    if (this.built?.version !== version) {
      const provider = this.factory.create(open());
      provider.on('server_error', (ctx, error) => ((ctx.req as InnerRequest).serverError = error));
      provider.use(async (ctx, next) => {
        const inner = ctx.req as InnerRequest;
        inner.context = ctx as KoaContextWithOIDC;
        ctx.state = inner.state;
        // The provider's only page, for `response_mode=form_post`, adds its script's hash to this header.
        ctx.set('content-security-policy', "default-src 'none'; script-src; base-uri 'none'; frame-ancestors 'none'");
        await next();
        const successor = inner.state.refresh?.derivedSuccessor;
        if (successor && ctx.status === 200) ctx.body = { ...(ctx.body as object), refresh_token: successor };
      });
      this.built = { version, provider, handle: trackedOnlyWhileRunning(provider.callback()) };
    }
    return this.built;
  }
}
