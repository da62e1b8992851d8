import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { msg, Message } from '../../../platform/i18n/message.js';
import { translate } from '../../../platform/i18n/translate.js';
import { isUuid } from '../../../platform/input/checks.js';
import { Refusal } from '../../../platform/refusal.js';
import { NOT_AN_IDENTIFIER, parseIdentifier, type Identifier } from '../../members/identifier.js';
import type { Member } from '../../members/member.entity.js';
import { memberName } from '../../members/member.input.js';
import { MembersService } from '../../members/members.service.js';
import { memberSuspended } from '../../members/refusals.js';
import type { Submission } from './forms.service.js';
import { PasswordCheck } from './passwords/password-check.service.js';
import { Passwords } from './passwords/passwords.service.js';
import { PendingSecondFactors } from './passwords/pending-second-factors.service.js';
import type { Session } from './session.entity.js';
import { Sessions } from './sessions.service.js';
import { SignInCodes, WRONG_CODE } from './sign-in-codes.service.js';
import type { Question, Step } from './steps.js';

interface Attempt {
  identifier: Identifier;
  attemptId: string;
  mayJoin: boolean;
}

/** The one way in, for members and newcomers alike. Until something is proved, both get the same answers. */
@Injectable()
export class SignIn {
  constructor(
    private readonly codes: SignInCodes,
    private readonly passwords: PasswordCheck,
    private readonly proofs: PendingSecondFactors,
    private readonly members: MembersService,
    private readonly sessions: Sessions,
    private readonly passwordStore: Passwords,
  ) {}

  async advance(form: Submission, session: Session | undefined, { mayJoin = true } = {}): Promise<Step> {
    const typed = form.field('identifier');
    const identifier = parseIdentifier(typed ?? '');
    if (!identifier) {
      return { ask: 'identifier', typed, problems: { identifier: translate(NOT_AN_IDENTIFIER) } };
    }
    const given = form.field('attempt');
    const attempt = { identifier, mayJoin, attemptId: given !== undefined && isUuid(given) ? given : randomUUID() };
    const repeat = attempt.attemptId === given ? await this.asRepeat(given, form, session) : undefined;
    if (repeat) return repeat;
    const step = form.field('step');
    if (step === 'code' || form.field('code') !== undefined) return this.checkCode(attempt, form, session);
    if (step === 'password' || form.field('password') !== undefined) return this.checkPassword(attempt, form);
    return this.sendCode(attempt, form, false);
  }

  /** A second tap on a slow link. The first has signed the member in, though the browser may have dropped its answer. */
  private async asRepeat(
    attemptId: string,
    { browserHash }: Submission,
    session: Session | undefined,
  ): Promise<Step | undefined> {
    if (session?.attemptId === attemptId) return { ask: 'nothing' };
    const memberId = await this.sessions.justBegunBy(attemptId, browserHash);
    if (memberId === undefined) return undefined;
    const password = await this.passwordStore.of(memberId);
    const needsNewPassword = password?.needsCodeToo && password.recoveryKeyHash === null;
    return { ask: 'nothing', begin: { memberId, attemptId, browserHash }, needsNewPassword };
  }

  /** Where a used-up code leads, in a browser that has since proved it by another tap or in another tab. */
  private async asProved(attempt: Attempt, form: Submission, session: Session | undefined): Promise<Step | undefined> {
    if (!(await this.codes.isUsedUp(attempt.identifier, form.field('code') ?? '', form))) return undefined;
    const member = await this.members.findBy(attempt.identifier);
    if (!member) return undefined;
    if (await this.proofs.has(member.id, form.browserHash, 'code')) return { ask: 'password', ...attempt };
    return session?.memberId === member.id ? { ask: 'nothing' } : undefined;
  }

  private async sendCode(attempt: Attempt, form: Submission, isSecond: boolean): Promise<Question> {
    const step = { ask: 'code', ...attempt, isSecond } as const;
    try {
      await this.codes.send(attempt.identifier, form);
      return step;
    } catch (refusal) {
      if (!(refusal instanceof Refusal)) throw refusal;
      // A code sent earlier may still arrive, so its form stays.
      if (form.field('resend')) return { ...step, problems: { sending: translate(refusal.reason) }, refusal };
      return {
        ask: 'identifier',
        typed: form.field('identifier'),
        problems: { identifier: translate(refusal.reason) },
        refusal,
      };
    }
  }

  private async checkCode(attempt: Attempt, form: Submission, session: Session | undefined): Promise<Step> {
    const name = form.field('name')?.trim() || undefined;
    const again = { ask: 'code', ...attempt, name, isSecond: form.field('second') !== undefined } as const;
    const nameProblem = name === undefined ? undefined : memberName(name, {});
    if (nameProblem)
      return { ...again, problems: { name: translate(msg('signIn.nameProblem', { problem: nameProblem })) } };
    if (!(await this.codes.use(attempt.identifier, form.field('code') ?? '', form))) {
      return (await this.asProved(attempt, form, session)) ?? { ...again, problems: { code: translate(WRONG_CODE) } };
    }
    if (!attempt.mayJoin && !(await this.members.findBy(attempt.identifier))) {
      return {
        ask: 'identifier',
        typed: attempt.identifier.value,
        problems: { identifier: translate(msg('signIn.noAccount')) },
      };
    }
    const member = await this.members.confirm(attempt.identifier);
    if (!(await this.proofs.add(member.id, form.browserHash, 'code'))) return { ask: 'password', ...attempt };
    if (member.status !== 'active') return barred(member);
    if (name !== undefined && member.name === null) await this.members.update(member.id, { name });
    return {
      ask: 'nothing',
      begin: { memberId: member.id, attemptId: attempt.attemptId, browserHash: form.browserHash },
    };
  }

  private async checkPassword(attempt: Attempt, form: Submission): Promise<Step> {
    const isSecond = form.field('step') === 'password';
    const again = (problem: Message, refusal?: Refusal): Question => {
      const problems = { password: translate(isSecond ? problem : msg('signIn.orGetCode', { problem })) };
      return isSecond
        ? { ask: 'password', ...attempt, problems, refusal }
        : { ask: 'identifier', typed: form.field('identifier'), problems, refusal };
    };
    try {
      const proved = await this.passwords.check(attempt.identifier, form.field('password') ?? '', form);
      if (!proved) return again(msg('signIn.wrongPassword'));
      const { memberId, usedRecoveryKey } = proved;
      if (!(await this.proofs.add(memberId, form.browserHash, 'password'))) return this.sendCode(attempt, form, true);
      const member = await this.members.get(memberId);
      if (member.status !== 'active') return barred(member);
      const begin = { memberId, attemptId: attempt.attemptId, browserHash: form.browserHash };
      return { ask: 'nothing', begin, needsNewPassword: usedRecoveryKey };
    } catch (refusal) {
      if (!(refusal instanceof Refusal)) throw refusal;
      return again(refusal.reason, refusal);
    }
  }
}

function barred({ status }: Member): Question {
  return {
    ask: 'help',
    status,
    refusal: status === 'suspended' ? memberSuspended() : new Refusal('not_allowed', msg('signIn.accountClosed')),
  };
}
