import { Catch } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { RefusalFilter } from '../platform/http/refusal.filter.js';
import type { Refusal } from '../platform/refusal.js';

const OAUTH_ERRORS: Partial<Record<Refusal['code'], string>> = {
  rate_limited: 'temporarily_unavailable',
  unavailable: 'temporarily_unavailable',
  internal_error: 'server_error',
};

/** Our own refusals at an OAuth endpoint, in the shape of RFC 6749. */
@Catch()
export class OAuthFilter extends RefusalFilter {
  protected override send({ code, message }: Refusal, reply: FastifyReply): void {
    const body = { error: OAUTH_ERRORS[code] ?? 'invalid_request', error_description: message };
    reply.type('application/json').send(JSON.stringify(body));
  }
}
