import { IncomingMessage, ServerResponse, type IncomingHttpHeaders } from 'node:http';
import { Socket } from 'node:net';
import type { KoaContextWithOIDC } from 'oidc-provider';
import type { RequestState } from '../request-state.js';

/** Koa asks a request's socket whether it is encrypted, so there must be one. */
const UNCONNECTED = new Socket();

export interface RequestParts {
  method: string;
  url: string;
  headers: IncomingHttpHeaders;
  /** URL-encoded. */
  form?: string;
}

/**
 * A request for the provider that never leaves the process. It carries what our hooks need and report, because a
 * `WeakMap` from requests would promote each one to V8's old heap.
 */
export class InnerRequest extends IncomingMessage {
  context?: KoaContextWithOIDC;
  serverError?: Error;

  constructor(
    { method, url, headers, form }: RequestParts,
    readonly state: RequestState,
  ) {
    super(UNCONNECTED);
    this.method = method;
    this.url = url;
    this.headers = headers;
    if (form) {
      headers['content-type'] = 'application/x-www-form-urlencoded';
      headers['content-length'] = String(Buffer.byteLength(form));
      this.push(form);
    }
    this.complete = true;
    this.push(null);
  }
}

/** Keeps the body instead of sending it. The provider streams nothing, so Koa passes each body whole to `end`. */
export class InnerResponse extends ServerResponse {
  body = '';

  override end(body?: unknown): this {
    if (typeof body === 'string' || Buffer.isBuffer(body)) this.body = body.toString();
    return this;
  }
}
