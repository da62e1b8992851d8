import type { FastifyRequest } from 'fastify';
import { isJson, readForm, readJson } from '../platform/http/body.js';
import { refuseIfAny, type Problems } from '../platform/input/validate.js';

/** An OAuth request's parameters: a POST's form or JSON body, or else the query. */
export async function readParams(request: FastifyRequest): Promise<URLSearchParams> {
  if (request.method !== 'POST') return new URLSearchParams(/\?.*/s.exec(request.url)?.[0]);
  if (!isJson(request.raw)) return readForm(request.raw);
  const params = new URLSearchParams();
  const problems: Problems = {};
  for (const [name, value] of Object.entries(await readJson(request.raw))) {
    if (typeof value === 'string' || typeof value === 'number') params.set(name, String(value));
    else if (value !== null && KNOWN_NAMES.includes(name)) problems[name] = 'must be a string';
  }
  refuseIfAny(problems);
  return params;
}

const KNOWN_NAMES = [
  'grant_type',
  'code',
  'code_verifier',
  'redirect_uri',
  'refresh_token',
  'scope',
  'client_id',
  'client_secret',
  'token',
];
