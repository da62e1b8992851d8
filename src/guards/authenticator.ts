import { Injectable } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import passport from 'passport';
import { countFailedCredentials } from '../auth/failed-credentials.js';
import type { AccessRule } from '../platform/http/access.js';
import { RateLimiter } from '../platform/rate-limiter.js';
import { Refusal } from '../platform/refusal.js';
import type { Caller } from './caller.js';
import { EXPIRED, MemberStrategy, OperatorStrategy, PartnerStrategy, type Recognised } from './strategies.js';

const HOW_TO_AUTHENTICATE = {
  partner: "Send an active partner's client ID and secret, with HTTP Basic.",
  member: "Send a member's valid access token, as `Authorization: Bearer <token>`.",
  operator: 'Send the operator key, as `Authorization: Bearer <key>`.',
};

@Injectable()
export class Authenticator {
  private readonly strategies: Record<keyof typeof HOW_TO_AUTHENTICATE, passport.Strategy[]>;

  constructor(
    partner: PartnerStrategy,
    member: MemberStrategy,
    operator: OperatorStrategy,
    private readonly limiter: RateLimiter,
  ) {
    // A member's token on an operator's route is recognised, to be told that it lacks the scope.
    this.strategies = { partner: [partner], member: [member], operator: [operator, member] };
  }

  async identify({ caller: expected }: AccessRule, request: FastifyRequest): Promise<Caller> {
    if (expected === 'anyone') return { kind: 'anyone' };
    const { authorization } = request.headers;
    const found = isWellFormed(authorization) ? await run(this.strategies[expected], authorization) : undefined;
    if (found && found !== EXPIRED) return found;

    if (found === EXPIRED) throw new Refusal('invalid_token', 'This access token has expired. Refresh it.');
    if (authorization !== undefined) await countFailedCredentials(this.limiter, request, expected);
    const cause =
      authorization === undefined ? 'There is no Authorization header.' : 'These credentials are not valid.';
    const code = expected === 'partner' ? 'invalid_client' : 'invalid_token';
    throw new Refusal(code, `${cause} ${HOW_TO_AUTHENTICATE[expected]}`);
  }
}

/** passport-http takes any scheme that contains "basic", and ignores whatever follows a second colon. */
function isWellFormed(authorization: string | undefined): authorization is string {
  const [, scheme, value = ''] = /^(Basic|Bearer) (\S+)$/i.exec(authorization ?? '') ?? [];
  if (scheme?.toLowerCase() !== 'basic') return scheme !== undefined;
  return Buffer.from(value, 'base64').toString().split(':').length === 2;
}

/** Passport is shown the header alone, so that a token in a query or a body counts for nothing. */
function run(strategies: passport.Strategy[], authorization: string): Promise<Recognised> {
  return new Promise((resolve, reject) => {
    const done = (error: Error | null, found?: Recognised | false): void =>
      error ? reject(error) : resolve(found || undefined);
    // Passport takes a list of strategy objects, though its types list only names.
    const middleware = passport.authenticate(strategies as unknown as string[], done) as (
      request: object,
      response: object,
      next: typeof done,
    ) => void;
    middleware({ headers: { authorization } }, {}, done);
  });
}
