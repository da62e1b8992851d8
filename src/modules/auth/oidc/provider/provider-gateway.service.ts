import { Injectable, type OnApplicationBootstrap } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { inject, type InjectOptions } from 'light-my-request';
import type { KoaContextWithOIDC, Provider } from 'oidc-provider';
import { Settings } from '../../../../platform/settings/settings.js';
import { SigningKeys } from '../keys/signing-keys.service.js';
import type { TokenPolicy } from '../token-policy.js';
import { ProviderFactory } from './provider-factory.service.js';

const PASSED_HEADERS = [
  'authorization',
  'cookie',
  'origin',
  'access-control-request-method',
  'access-control-request-headers',
];
/** Its cookies serve only its own interactions and sessions, which we do not use. */
const DROPPED_HEADERS = ['set-cookie', 'connection', 'date', 'content-length', 'transfer-encoding'];

export interface ProviderCall {
  /** One of the provider's own paths. */
  path: string;
  params: URLSearchParams;
  /** Whatever the request's own method. */
  isGet?: boolean;
  terms?: TokenPolicy;
}

export interface ProviderAnswer {
  status: number;
  headers: Record<string, string | string[] | number | undefined>;
  body: string;
  /** The OAuth error in a JSON body, if there is one. */
  error: { error: string; error_description?: string } | undefined;
  oidc: KoaContextWithOIDC['oidc'] | undefined;
}

interface Built {
  version: string;
  provider: Provider;
  handle: ReturnType<Provider['callback']>;
}

/**
 * Calls `oidc-provider` like a function, with a request that we compose and an answer that we send. So it sits behind
 * the same guard, limits and log as every other route, and never sees a `Host` that a caller chose.
 */
@Injectable()
export class ProviderGateway implements OnApplicationBootstrap {
  private built: Built | undefined;
  private readonly terms = new WeakMap<object, TokenPolicy | undefined>();
  private readonly contexts = new WeakMap<object, KoaContextWithOIDC>();
  private readonly faults = new WeakMap<object, Error>();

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

  /** Throws what the provider would report as `server_error`, so that an outage is answered as one. */
  async call(request: FastifyRequest, call: ProviderCall): Promise<ProviderAnswer> {
    const { handle } = await this.build();
    const answer = await inject(
      (req, res) => {
        this.terms.set(req, call.terms);
        void handle(req, res);
      },
      this.compose(request, call),
    );
    const fault = this.faults.get(answer.raw.req);
    if (fault) throw fault;
    const isJsonError = answer.statusCode >= 400 && String(answer.headers['content-type']).includes('json');
    return {
      status: answer.statusCode,
      headers: Object.fromEntries(Object.entries(answer.headers).filter(([name]) => !DROPPED_HEADERS.includes(name))),
      body: answer.body,
      error: isJsonError ? answer.json() : undefined,
      oidc: this.contexts.get(answer.raw.req)?.oidc,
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
  private async build(): Promise<Built> {
    const { version, open } = await this.keys.current();
    if (this.built?.version !== version) {
      const provider = this.factory.create(open());
      provider.on('server_error', (ctx, error) => this.faults.set(ctx.req, error));
      provider.use(async (ctx, next) => {
        this.contexts.set(ctx.req, ctx as KoaContextWithOIDC);
        ctx.state = { terms: this.terms.get(ctx.req) };
        // The one page of the provider's own, for `response_mode=form_post`, adds its script's hash to this.
        ctx.set('content-security-policy', "default-src 'none'; script-src; base-uri 'none'; frame-ancestors 'none'");
        await next();
      });
      this.built = { version, provider, handle: provider.callback() };
    }
    return this.built;
  }
}
