import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { msg, Message } from '../../../platform/i18n/message.js';
import { isUuid } from '../../../platform/input/checks.js';
import { Refusal } from '../../../platform/refusal.js';
import { NOT_AN_IDENTIFIER, parseIdentifier, type Identifier } from '../../members/identifier.js';
import type { Member } from '../../members/member.entity.js';
import { memberName } from '../../members/member.input.js';
import { MembersService } from '../../members/members.service.js';
import { memberSuspended } from '../../members/refusals.js';
import { PasswordCheck } from './passwords/password-check.service.js';
import { Passwords } from './passwords/passwords.service.js';
import { PendingSecondFactors } from './passwords/pending-second-factors.service.js';
import type { Session } from './session.entity.js';
import { Sessions } from './sessions.service.js';
import { SignInCodes, WRONG_CODE } from './sign-in-codes.service.js';
import type { SignInInput, ClientInfo } from './sign-in.input.js';
import type { Prompt, Step } from './steps.js';

interface SignInOptions {
  /** The session that the browser already has. */
  session?: Session;
  /** Whether an identifier that has no account gets a new one. True by default. */
  mayJoin?: boolean;
}

interface Attempt extends SignInOptions {
  identifier: Identifier;
  attemptId: string;
  input: SignInInput;
  client: ClientInfo;
}

/** Signs members in and newcomers up. Until a code or a password is verified, both get the same responses. */
@Injectable()
export class SignIn {
  constructor(
    private readonly codes: SignInCodes,
    private readonly passwordCheck: PasswordCheck,
    private readonly factors: PendingSecondFactors,
    private readonly members: MembersService,
    private readonly sessions: Sessions,
    private readonly passwords: Passwords,
  ) {}

  async advance(input: SignInInput, client: ClientInfo, { session, mayJoin = true }: SignInOptions): Promise<Step> {
    const identifier = parseIdentifier(input.identifier ?? '');
    if (!identifier) return { ask: 'identifier', typed: input.identifier, problems: { identifier: NOT_AN_IDENTIFIER } };
    const attemptId = input.attemptId !== undefined && isUuid(input.attemptId) ? input.attemptId : randomUUID();
    const attempt = { identifier, attemptId, input, client, session, mayJoin };
    const replay = attemptId === input.attemptId ? await this.replayCompleted(attempt) : undefined;
    if (replay) return replay;
    if (input.step === 'code' || input.code !== undefined) return this.checkCode(attempt);
    if (input.step === 'password' || input.password !== undefined) return this.checkPassword(attempt);
    return this.sendCode(attempt, false);
  }

  /** Handles a retry of a request that has already signed the member in. The browser may have lost the first response. */
  private async replayCompleted({ attemptId, client: { browserHash }, session }: Attempt): Promise<Step | undefined> {
    if (session?.attemptId === attemptId) return { ask: 'nothing' };
    const memberId = await this.sessions.memberJustSignedIn(attemptId, browserHash);
    if (memberId === undefined) return undefined;
    const password = await this.passwords.find(memberId);
    const needsNewPassword = password?.needsCodeToo && password.recoveryKeyHash === null;
    return { ask: 'nothing', begin: { memberId, attemptId, browserHash }, needsNewPassword };
  }

  /** Handles a correct code that this browser has already used, in a retry or in another tab. */
  private async replayUsedCode({ identifier, attemptId, input, client, session }: Attempt): Promise<Step | undefined> {
    if (!(await this.codes.wasUsed(identifier, input.code ?? '', client))) return undefined;
    const member = await this.members.findBy(identifier);
    if (!member) return undefined;
    if (await this.factors.has(member.id, client.browserHash, 'code'))
      return { ask: 'password', identifier, attemptId };
    return session?.memberId === member.id ? { ask: 'nothing' } : undefined;
  }

  private async sendCode({ identifier, attemptId, input, client }: Attempt, isSecondFactor: boolean): Promise<Prompt> {
    const step = { ask: 'code', identifier, attemptId, isSecondFactor } as const;
    try {
      // After a correct password, there is no doubt about which number was meant.
      await this.members.requireReachable(identifier, isSecondFactor ? identifier.value : (input.identifier ?? ''));
      await this.codes.send(identifier, client);
      return step;
    } catch (refusal) {
      if (!(refusal instanceof Refusal)) throw refusal;
      // A code sent earlier may still arrive, so the member can still enter one.
      if (input.isResend) return { ...step, problems: { sending: refusal.reason }, refusal };
      return { ask: 'identifier', typed: input.identifier, problems: { identifier: refusal.reason }, refusal };
    }
  }

  private async checkCode(attempt: Attempt): Promise<Step> {
    const { identifier, attemptId, input, client } = attempt;
    const name = input.name?.trim() || undefined;
    const askAgain = { ask: 'code', identifier, attemptId, name, isSecondFactor: input.isSecondFactor } as const;
    const nameProblem = name === undefined ? undefined : memberName(name, {});
    if (nameProblem) return { ...askAgain, problems: { name: msg('signIn.nameProblem', { problem: nameProblem }) } };
    if (!(await this.codes.use(identifier, input.code ?? '', client))) {
      return (await this.replayUsedCode(attempt)) ?? { ...askAgain, problems: { code: WRONG_CODE } };
    }
    if (!attempt.mayJoin && !(await this.members.findBy(identifier))) {
      return { ask: 'identifier', typed: identifier.value, problems: { identifier: msg('signIn.noAccount') } };
    }
    const member = await this.members.confirm(identifier);
    const { browserHash } = client;
    if (!(await this.factors.add(member.id, browserHash, 'code'))) return { ask: 'password', identifier, attemptId };
    if (member.status !== 'active') return inactiveAccount(member);
    if (name !== undefined && member.name === null) await this.members.update(member.id, { name });
    return { ask: 'nothing', begin: { memberId: member.id, attemptId, browserHash } };
  }

  private async checkPassword(attempt: Attempt): Promise<Step> {
    const { identifier, attemptId, input, client } = attempt;
    const askAgain = (problem: Message, refusal?: Refusal): Prompt =>
      input.step === 'password'
        ? { ask: 'password', identifier, attemptId, problems: { password: problem }, refusal }
        : {
            ask: 'identifier',
            typed: input.identifier,
            problems: { password: msg('signIn.orGetCode', { problem }) },
            refusal,
          };
    try {
      const verified = await this.passwordCheck.check(identifier, input.password ?? '', client);
      if (!verified) return askAgain(msg('signIn.wrongPassword'));
      const { memberId, usedRecoveryKey } = verified;
      const { browserHash } = client;
      if (!(await this.factors.add(memberId, browserHash, 'password'))) return this.sendCode(attempt, true);
      const member = await this.members.get(memberId);
      if (member.status !== 'active') return inactiveAccount(member);
      return { ask: 'nothing', begin: { memberId, attemptId, browserHash }, needsNewPassword: usedRecoveryKey };
    } catch (refusal) {
      if (!(refusal instanceof Refusal)) throw refusal;
      return askAgain(refusal.reason, refusal);
    }
  }
}

function inactiveAccount({ status }: Member): Prompt {
  return {
    ask: 'help',
    status,
    refusal: status === 'suspended' ? memberSuspended() : new Refusal('not_allowed', msg('signIn.accountClosed')),
  };
}
