import type { Message } from '../../../platform/i18n/message.js';
import type { Refusal } from '../../../platform/refusal.js';
import type { Identifier } from '../../members/identifier.js';
import type { MemberStatus } from '../../members/member.entity.js';

export interface IdentifierStep {
  ask: 'identifier';
  typed?: string;
  problems?: { identifier?: Message; password?: Message };
}

export interface CodeStep {
  ask: 'code';
  identifier: Identifier;
  attemptId: string;
  name?: string;
  /** The password came first, so this is a member, who needs no name field. */
  isSecondFactor?: boolean;
  problems?: { code?: Message; name?: Message; sending?: Message };
}

/** Only ever asked of somebody who has just proved a code. */
export interface PasswordStep {
  ask: 'password';
  identifier: Identifier;
  attemptId: string;
  problems?: { password?: Message };
}

/** Only ever shown to somebody who has proved all that signing in would take. */
export interface BarredStep {
  ask: 'help';
  status: MemberStatus;
  problems?: undefined;
}

export interface Beginning {
  memberId: string;
  attemptId: string;
  browserHash: string;
}

export interface SignedIn {
  ask: 'nothing';
  /** Absent when this browser's session was begun by an earlier copy of the same form. */
  begin?: Beginning;
  needsNewPassword?: boolean;
}

/** What follows a form. A refusal gives the page its status. */
export type Question = (IdentifierStep | CodeStep | PasswordStep | BarredStep) & { refusal?: Refusal };
export type Step = Question | SignedIn;
