import { Injectable } from '@nestjs/common';
import { Clock } from '../../../platform/clock.js';
import { msg } from '../../../platform/i18n/message.js';
import { Refusal } from '../../../platform/refusal.js';
import type { ClientInfo, SignInInput } from '../../auth/sign-in/sign-in.input.js';
import { SignIn } from '../../auth/sign-in/sign-in.service.js';
import type { InactiveAccountStep, Prompt } from '../../auth/sign-in/steps.js';
import { parseIdentifier } from '../../members/identifier.js';
import { requireRecentSignIn, type MemberActor } from '../../members/member-actor.js';
import { MembersService } from '../../members/members.service.js';
import { MergeService } from '../merge.service.js';

export type MergeStep = Exclude<Prompt, InactiveAccountStep> | { ask: 'nothing' };

/**
 * Merges another account into the member's own, once they have passed every check of signing in to it.
 * They learn whether that account exists only after entering its code.
 */
@Injectable()
export class SelfMerge {
  constructor(
    private readonly members: MembersService,
    private readonly signIn: SignIn,
    private readonly merges: MergeService,
    private readonly clock: Clock,
  ) {}

  /** Returns what to ask next, which is `nothing` once the accounts are merged. */
  async advance(actor: MemberActor, input: SignInInput, client: ClientInfo): Promise<MergeStep> {
    requireRecentSignIn(actor, this.clock);
    const member = await this.members.get(actor.memberId);
    const identifier = parseIdentifier(input.identifier ?? '');
    if (identifier && member[identifier.kind] === identifier.value) {
      // After the first step, this is a retry of the request that merged the accounts.
      if (input.step) return { ask: 'nothing' };
      return { ask: 'identifier', typed: input.identifier, problems: { identifier: msg('merge.ownIdentifier') } };
    }
    const step = await this.signIn.advance(input, client, { mayJoin: false });
    if (step.ask === 'help') throw new Refusal('not_allowed', msg('merge.otherInactive'));
    if (step.ask !== 'nothing') return step;
    if (step.begin) await this.merges.merge(step.begin.memberId, member.id);
    return { ask: 'nothing' };
  }
}
