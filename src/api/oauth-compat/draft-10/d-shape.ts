import { Catch } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { queryOf } from '../../../modules/auth/oidc/params.js';
import { RefusalFilter } from '../../../platform/http/refusal.filter.js';
import { sendJson } from '../../../platform/http/send-json.js';
import { msg } from '../../../platform/i18n/message.js';
import { translate } from '../../../platform/i18n/translate.js';
import type { Refusal } from '../../../platform/refusal.js';

const TOKEN = /^(OAuth|Bearer) [\w-]{43}$/i;

export interface DSuccess<Result> {
  D: { Success: true; Results?: Result[] };
}

export interface DFailure {
  /** `Code` is 1020 for a token that has expired, 1000 for any other bad token, and otherwise the HTTP status. */
  D: { Success: false; Message: string; Code: number };
}

export const dSuccess = <Result>(results?: Result[]): DSuccess<Result> => ({ D: { Success: true, Results: results } });

const dFailure = (Message: string, Code: number): DFailure => ({ D: { Success: false, Message, Code } });

/**
 * Draft 10 clients refresh their token only on the code 1020. We purge expired tokens, so any token in our format is
 * reported as expired. If it was revoked instead, the refresh fails and says so.
 */
export function dUnauthorized(scheme: string, authorization = ''): { challenge: string; body: object } {
  const isExpired = TOKEN.test(authorization);
  return {
    challenge: `${scheme} realm='BrightSpark', error='${isExpired && scheme === 'OAuth' ? 'expired_token' : 'invalid_token'}'`,
    body: isExpired ? dFailure('Session token has expired', 1020) : dFailure('Send a valid access token.', 1000),
  };
}

/** Sends refusals in the `D` shape. Except for a bad token, `Code` is the HTTP status. */
@Catch()
export class DFilter extends RefusalFilter {
  protected override send({ code, reason }: Refusal, reply: FastifyReply): void {
    if (code !== 'invalid_token') return sendJson(reply, dFailure(translate(reason), reply.statusCode));
    const { authorization } = reply.request.headers;
    const { challenge, body } = dUnauthorized('Bearer', authorization);
    const isInQuery = authorization === undefined && queryOf(reply.request).has('access_token');
    reply.header('www-authenticate', challenge);
    sendJson(reply, isInQuery ? dFailure(translate(msg('oauth.tokenInQuery')), 1000) : body);
  }
}
