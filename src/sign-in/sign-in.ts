import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { parseIdentifier, type Identifier } from '../members/identifier.js';
import { memberName } from '../members/member.input.js';
import { MembersService } from '../members/members.service.js';
import { isUuid } from '../platform/input/checks.js';
import { Refusal } from '../platform/refusal.js';
import { Codes } from './codes.js';
import type { Submission } from './forms.js';
import type { Session } from './session.entity.js';
import type { CodeStep } from './sign-in.pages.js';

/** What follows a form. A refusal gives the page its status. */
export type Step =
  | { ask: 'identifier'; typed: string | undefined; problem: string; refusal?: Refusal }
  | ({ ask: 'code'; refusal?: Refusal } & CodeStep)
  | { ask: 'nothing'; begin?: { memberId: string; attemptId: string } };

/** The one way in, for members and newcomers alike. */
@Injectable()
export class SignIn {
  constructor(
    private readonly codes: Codes,
    private readonly members: MembersService,
  ) {}

  async advance(form: Submission, session: Session | undefined): Promise<Step> {
    const typed = form.field('identifier');
    const identifier = parseIdentifier(typed ?? '');
    if (!identifier) {
      return { ask: 'identifier', typed, problem: 'Enter a phone number such as 077 123 4567, or an e-mail address.' };
    }
    const attemptId = form.field('attempt');
    if (attemptId === undefined && form.field('code') === undefined) return this.sendCode(identifier, form);
    // A second tap on a slow link: the first has already signed this browser in.
    if (attemptId !== undefined && session?.attemptId === attemptId) return { ask: 'nothing' };
    return this.checkCode(identifier, attemptId !== undefined && isUuid(attemptId) ? attemptId : randomUUID(), form);
  }

  private async sendCode(identifier: Identifier, form: Submission): Promise<Step> {
    const step = { ask: 'code', identifier, attemptId: randomUUID() } as const;
    try {
      await this.codes.send(identifier, form);
      return step;
    } catch (refusal) {
      if (!(refusal instanceof Refusal)) throw refusal;
      // A code sent earlier may still arrive, so its form stays.
      if (form.field('resend')) return { ...step, notice: refusal.message, refusal };
      return { ask: 'identifier', typed: form.field('identifier'), problem: refusal.message, refusal };
    }
  }

  private async checkCode(identifier: Identifier, attemptId: string, form: Submission): Promise<Step> {
    const name = form.field('name')?.trim() || undefined;
    const again = { ask: 'code', identifier, attemptId, name } as const;
    const nameProblem = name === undefined ? undefined : memberName(name, {});
    if (nameProblem) return { ...again, problems: { name: `Your name ${nameProblem}.` } };
    if (!(await this.codes.use(identifier, form.field('code') ?? '', form))) {
      return { ...again, problems: { code: 'That code is wrong or no longer works. Check it, or ask for another.' } };
    }
    const member = await this.members.confirm(identifier, name);
    return { ask: 'nothing', begin: { memberId: member.id, attemptId } };
  }
}
