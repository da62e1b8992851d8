import { createParamDecorator, type ExecutionContext } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import type { AccessToken } from '../modules/auth/oidc/access-tokens.service.js';
import type { Session } from '../modules/auth/sign-in/session.entity.js';
import { staffActor, type OperatorActor } from '../modules/auth/staff/rights.js';
import type { CallingPartner } from '../modules/partners/partner-credentials.service.js';
import type { Refusal } from '../platform/refusal.js';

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
  /** Read only on the routes of staff. */
  staffRole?: string | null;
}

export interface OperatorCaller extends Judged {
  kind: 'operator';
  actor: OperatorActor;
}

export type Caller = PartnerCaller | MemberCaller | BrowserCaller | OperatorCaller | (Judged & { kind: 'anyone' });

/** Of a caller on an operator's route, or on one of the console. */
export function actorOf(caller: Caller | undefined): OperatorActor {
  if (caller?.kind === 'operator') return caller.actor;
  if (caller?.kind === 'member') return staffActor(caller.token.memberId, caller.token.staffRole);
  return caller?.kind === 'browser'
    ? staffActor(caller.session.memberId, caller.staffRole ?? null)
    : { name: 'nobody', role: null };
}

declare module 'fastify' {
  interface FastifyRequest {
    caller: Caller | undefined;
  }
}

export const CurrentCaller = createParamDecorator(
  (_: unknown, context: ExecutionContext) => context.switchToHttp().getRequest<FastifyRequest>().caller,
);

export const CurrentActor = createParamDecorator((_: unknown, context: ExecutionContext) =>
  actorOf(context.switchToHttp().getRequest<FastifyRequest>().caller),
);

/** The `Submission` of a POST to a `signedIn` route. */
export const PostedForm = createParamDecorator(
  (_: unknown, context: ExecutionContext) => context.switchToHttp().getRequest<FastifyRequest>().input,
);
