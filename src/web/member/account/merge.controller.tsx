import { Controller, Get, Post, Res, UseFilters } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { CurrentCaller, PostedForm, type BrowserCaller } from '../../../guards/caller.js';
import type { Submission } from '../../../modules/auth/sign-in/forms.service.js';
import { SignIn } from '../../../modules/auth/sign-in/sign-in.service.js';
import type { Step } from '../../../modules/auth/sign-in/steps.js';
import { MergeService } from '../../../modules/lifecycle/merge.service.js';
import { parseIdentifier } from '../../../modules/members/identifier.js';
import type { Member } from '../../../modules/members/member.entity.js';
import { Access, signedIn } from '../../../platform/http/access.js';
import { applyRefusal } from '../../../platform/http/refusal.filter.js';
import { msg } from '../../../platform/i18n/message.js';
import { Refusal } from '../../../platform/refusal.js';
import { PageFilter } from '../../../ui/page.filter.js';
import { seeOther, sendPage } from '../../../ui/send-page.js';
import { PATHS } from '../../shared/paths.js';
import { Viewers } from '../../shared/viewers.service.js';
import { MergePage } from './merge.page.js';

/** The other account has to be proved just as signing in to it would. Whether there is one is told only after its code. */
@Controller(PATHS.merge)
@Access(signedIn({ mustBeFresh: true }))
@UseFilters(PageFilter)
export class MergeController {
  constructor(
    private readonly viewers: Viewers,
    private readonly signIn: SignIn,

    private readonly merging: MergeService,
  ) {}

  @Get()
  async show(@CurrentCaller() caller: BrowserCaller, @Res() reply: FastifyReply): Promise<void> {
    sendPage(reply, <MergePage viewer={await this.viewers.of(caller, reply)} step={{ ask: 'identifier' }} />);
  }

  @Post()
  async submit(
    @CurrentCaller() caller: BrowserCaller,
    @PostedForm() form: Submission,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const viewer = await this.viewers.of(caller, reply);
    const step = await this.advance(viewer.member, form);
    if (step.ask === 'help') throw new Refusal('not_allowed', msg('merge.otherInactive'));
    if (step.ask === 'nothing') {
      if (step.begin) await this.merging.merge(step.begin.memberId, viewer.member.id);
      return seeOther(reply, `${PATHS.account}?done=merged`);
    }
    reply.status(step.problems ? 400 : 200);
    if (step.refusal) applyRefusal(step.refusal, reply);
    sendPage(reply, <MergePage viewer={viewer} step={step} />);
  }

  private async advance(own: Member, form: Submission): Promise<Step> {
    const typed = form.field('identifier');
    const identifier = parseIdentifier(typed ?? '');
    const refused = (problem: string): Step => ({ ask: 'identifier', typed, problems: { identifier: problem } });
    if (identifier && own[identifier.kind] === identifier.value) {
      // After a code, it is a second tap.
      return form.field('step')
        ? { ask: 'nothing' }
        : refused('That one is on this account. Enter the one of your other account.');
    }
    return this.signIn.advance(form, undefined, { mayJoin: false });
  }
}
