import { Injectable } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import passport from 'passport';
import { countFailedCredentials } from '../modules/auth/oidc/failed-credentials.js';
import { msg } from '../platform/i18n/message.js';
import { RateLimiter } from '../platform/rate-limiter.service.js';
import { Refusal } from '../platform/refusal.js';
import type { Caller } from './caller.js';
import { EXPIRED, MemberStrategy, OperatorStrategy, PartnerStrategy, type Recognised } from './strategies.js';

const HOW_TO_AUTHENTICATE = {
  partner: msg('credentials.adviceForPartner'),
  member: msg('credentials.adviceForMember'),
  operator: msg('credentials.adviceForOperator'),
};

/** A member's token on an operator's route is recognised, to be told that it lacks the scope. */
const STRATEGIES = { partner: ['partner'], member: ['member'], operator: ['operator', 'member'] };

type Done = (error: Error | null, found?: Recognised | false) => void;

@Injectable()
export class Authenticator {
  // Not passport's global instance, which two servers in one process would share.
  private readonly passport = new passport.Passport();

  constructor(
    partner: PartnerStrategy,
    member: MemberStrategy,
    operator: OperatorStrategy,
    private readonly limiter: RateLimiter,
  ) {
    // Always by name. Given a strategy object, passport keeps each request's callbacks on it, and mixes up callers.
    this.passport.use('partner', partner).use('member', member).use('operator', operator);
  }

  async identify(
    expected: 'anyone' | keyof typeof STRATEGIES,
    request: FastifyRequest,
    authorization = request.headers.authorization,
  ): Promise<Caller> {
    if (expected === 'anyone') return { kind: 'anyone' };
    const found = isWellFormed(authorization) ? await this.run(STRATEGIES[expected], authorization) : undefined;
    if (found && found !== EXPIRED) return found;

    if (found === EXPIRED) throw new Refusal('invalid_token', msg('credentials.tokenExpired'));
    if (authorization !== undefined) await countFailedCredentials(this.limiter, request, expected);
    const reason = msg(authorization === undefined ? 'credentials.missing' : 'credentials.wrong', {
      advice: HOW_TO_AUTHENTICATE[expected],
    });
    const code = expected === 'partner' ? 'invalid_client' : 'invalid_token';
    throw new Refusal(code, reason);
  }

  /** Passport is shown the header alone, so that a token in a query or a body counts for nothing. */
  private run(strategies: string[], authorization: string): Promise<Recognised> {
    return new Promise((resolve, reject) => {
      const done: Done = (error, found) => (error ? reject(error) : resolve(found || undefined));
      const middleware = this.passport.authenticate(strategies, done) as (req: object, res: object, next: Done) => void;
      middleware({ headers: { authorization } }, {}, done);
    });
  }
}

/** passport-http takes any scheme that contains "basic", and ignores whatever follows a second colon. */
function isWellFormed(authorization: string | undefined): authorization is string {
  const [, scheme, value = ''] = /^(Basic|Bearer) (\S+)$/i.exec(authorization ?? '') ?? [];
  if (scheme?.toLowerCase() !== 'basic') return scheme !== undefined;
  return Buffer.from(value, 'base64').toString().split(':').length === 2;
}
