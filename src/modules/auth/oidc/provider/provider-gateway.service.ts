import { Injectable, type OnApplicationBootstrap } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { inject, type InjectOptions } from 'light-my-request';
import type { KoaContextWithOIDC, Provider } from 'oidc-provider';
import { Settings } from '../../../../platform/settings/settings.js';
import { SigningKeys } from '../keys/signing-keys.service.js';
import type { RequestState } from '../request-state.js';
import type { TokenPolicy } from '../token-policy.js';
import { ProviderFactory } from './provider-factory.service.js';

const PASSED_HEADERS = [
  'authorization',
  'cookie',
  'origin',
  'access-control-request-method',
  'access-control-request-headers',
];
/** The provider's cookies are for its own interactions and sessions, which we do not use. */
const DROPPED_HEADERS = ['set-cookie', 'connection', 'date', 'content-length', 'transfer-encoding'];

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
  private readonly tokenPolicies = new WeakMap<object, TokenPolicy | undefined>();
  private readonly contexts = new WeakMap<object, KoaContextWithOIDC>();
  private readonly serverErrors = new WeakMap<object, Error>();

  constructor(
    private readonly factory: ProviderFactory,
    private readonly keys: SigningKeys,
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
    const { handle } = await this.build();
    const response = await inject(
      (req, res) => {
        this.tokenPolicies.set(req, call.tokenPolicy);
        void handle(req, res);
      },
      this.compose(request, call),
    );
    const serverError = this.serverErrors.get(response.raw.req);
    if (serverError) throw serverError;
    const isJsonError = response.statusCode >= 400 && String(response.headers['content-type']).includes('json');
    return {
      status: response.statusCode,
      headers: Object.fromEntries(Object.entries(response.headers).filter(([name]) => !DROPPED_HEADERS.includes(name))),
      body: response.body,
      error: isJsonError ? response.json() : undefined,
      oidc: this.contexts.get(response.raw.req)?.oidc,
    };
  }

  private compose(request: FastifyRequest, { path, params, isGet }: ProviderCall): InjectOptions {
    const { host, protocol } = new URL(this.settings.publicUrl);
    const passed = Object.entries(request.headers).filter(([name]) => PASSED_HEADERS.includes(name));
    const headers = { ...Object.fromEntries(passed), host, 'x-forwarded-proto': protocol.slice(0, -1) };
    if (request.method !== 'POST' || isGet) {
      return { method: request.method === 'OPTIONS' ? 'OPTIONS' : 'GET', url: `${path}?${params.toString()}`, headers };
    }
    if (params.size === 0) return { method: 'POST', url: path, headers };
    const formHeaders = { ...headers, 'content-type': 'application/x-www-form-urlencoded' };
    return { method: 'POST', url: path, headers: formHeaders, payload: params.toString() };
  }

  /** A provider's keys are fixed when it is made, so a change of keys makes a new one. */
  private async build(): Promise<ProviderInstance> {
    const { version, open } = await this.keys.current();
    if (this.built?.version !== version) {
      const provider = this.factory.create(open());
      provider.on('server_error', (ctx, error) => this.serverErrors.set(ctx.req, error));
      provider.use(async (ctx, next) => {
        this.contexts.set(ctx.req, ctx as KoaContextWithOIDC);
        const state: RequestState = { tokenPolicy: this.tokenPolicies.get(ctx.req) };
        ctx.state = state;
        // The provider's only page, for `response_mode=form_post`, adds its script's hash to this header.
        ctx.set('content-security-policy', "default-src 'none'; script-src; base-uri 'none'; frame-ancestors 'none'");
        await next();
        if (state.successor && ctx.status === 200)
          ctx.body = { ...(ctx.body as object), refresh_token: state.successor };
      });
      this.built = { version, provider, handle: provider.callback() };
    }
    return this.built;
  }
}
