import type { FastifyReply, FastifyRequest } from 'fastify';
import { isJson, readForm, readJson } from '../../../platform/http/body.js';
import { msg } from '../../../platform/i18n/message.js';
import { refuseIfAny } from '../../../platform/input/validate.js';
import { invalidRequest, type Problems } from '../../../platform/refusal.js';
import { seeOther } from '../../../ui/send-page.js';

/** Our pages carry the encoded request in their URLs, which must fit within the limit on headers. */
export const MAX_QUERY_LENGTH = 5000;

/** Any other field of a JSON body is ignored, whatever it holds. */
const KNOWN_NAMES = /^(grant_type|code|code_verifier|redirect_uri|refresh_token|scope|client_id|client_secret|token)$/;

export const queryOf = ({ url }: FastifyRequest): URLSearchParams => new URLSearchParams(/\?.*/s.exec(url)?.[0]);

/** An OAuth request's parameters: a POST's form or JSON body, or else the query. */
export async function readParams(request: FastifyRequest): Promise<URLSearchParams> {
  if (request.method !== 'POST') return queryOf(request);
  if (!isJson(request.raw)) return readForm(request.raw);
  const params = new URLSearchParams();
  const problems: Problems = {};
  for (const [name, value] of Object.entries(await readJson(request.raw))) {
    if (typeof value === 'string' || typeof value === 'number') params.set(name, String(value));
    else if (value !== null && KNOWN_NAMES.test(name)) problems[name] = msg('input.string');
  }
  refuseIfAny(problems);
  return params;
}

/** Redirects a POST to the same request as a GET, because a cross-site POST comes without our SameSite cookies. */
export async function resendAsGet(reply: FastifyReply): Promise<void> {
  const query = (await readParams(reply.request)).toString();
  if (query.length > 2 * MAX_QUERY_LENGTH)
    throw invalidRequest({ body: msg('body.tooLong', { max: MAX_QUERY_LENGTH }) });
  seeOther(reply, `${pathOf(reply.request)}?${query}`);
}

/** The route's pattern with its parameters filled in. Unlike the raw URL, it cannot point to another site. */
export function pathOf({ routeOptions, params }: FastifyRequest): string {
  const values = params as Record<string, string>;
  return (routeOptions.url ?? '').replace(/:(\w+)/g, (_, name: string) => encodeURIComponent(values[name] ?? ''));
}

/** Encodes a request for the URL of one of our pages. */
export function encodeParams(params: URLSearchParams): string {
  return Buffer.from(params.toString()).toString('base64url');
}

/** Anything that `encodeParams` did not make counts as empty. It could grow ninefold when it is put in a URL again. */
export function decodeParams(encoded: unknown): URLSearchParams {
  const params = new URLSearchParams(Buffer.from(typeof encoded === 'string' ? encoded : '', 'base64url').toString());
  return encodeParams(params) === encoded ? params : new URLSearchParams();
}
