import { Catch } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { RefusalFilter } from '../../../platform/http/refusal.filter.js';
import { sendJson } from '../../../platform/http/send-json.js';
import { translate } from '../../../platform/i18n/translate.js';
import type { Refusal } from '../../../platform/refusal.js';

export type ErrorNames = Partial<Record<Refusal['code'], string>>;

export const OAUTH_ERRORS: ErrorNames = {
  invalid_client: 'invalid_client',
  invalid_token: 'invalid_token',
  rate_limited: 'temporarily_unavailable',
  unavailable: 'temporarily_unavailable',
  internal_error: 'server_error',
};

/** Our own refusals at an OAuth endpoint, in the shape of RFC 6749. */
@Catch()
export class OAuthFilter extends RefusalFilter {
  protected readonly errors = OAUTH_ERRORS;

  protected override send({ code, reason }: Refusal, reply: FastifyReply): void {
    sendJson(reply, { error: this.errors[code] ?? 'invalid_request', error_description: translate(reason) });
  }
}
