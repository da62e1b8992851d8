import { createParamDecorator, type ExecutionContext } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import type { AccessToken } from '../auth/access-tokens.js';
import type { CallingPartner } from '../partners/partner-credentials.js';
import type { Refusal } from '../platform/refusal.js';
import type { Session } from '../sign-in/session.entity.js';

interface Judged {
  /** The right or scope that the caller lacks. Only a `keyed` route ever meets a caller that has one. */
  denial?: Refusal;
}

export interface PartnerCaller extends Judged {
  kind: 'partner';
  partner: CallingPartner;
}

export interface MemberCaller extends Judged {
  kind: 'member';
  token: AccessToken;
}

export interface BrowserCaller extends Judged {
  kind: 'browser';
  session: Session;
}

export type Caller = PartnerCaller | MemberCaller | BrowserCaller | (Judged & { kind: 'operator' | 'anyone' });

declare module 'fastify' {
  interface FastifyRequest {
    caller: Caller | undefined;
  }
}

export const CurrentCaller = createParamDecorator(
  (_: unknown, context: ExecutionContext) => context.switchToHttp().getRequest<FastifyRequest>().caller,
);

/** The `Submission` of a POST to a `signedIn` route. */
export const PostedForm = createParamDecorator(
  (_: unknown, context: ExecutionContext) => context.switchToHttp().getRequest<FastifyRequest>().input,
);
