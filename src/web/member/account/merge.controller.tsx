import { Controller, Get, Post, Res, UseFilters } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { CurrentCaller, PostedForm, type BrowserCaller } from '../../../guards/caller.js';
import type { FormSubmission } from '../../../modules/auth/sign-in/forms.service.js';
import { memberActorOf } from '../../../modules/auth/sign-in/session.entity.js';
import { signInInputOf } from '../../../modules/auth/sign-in/sign-in.input.js';
import { SelfMerge } from '../../../modules/lifecycle/self-service/self-merge.service.js';
import { Access, signedIn } from '../../../platform/http/access.js';
import { applyRefusal } from '../../../platform/http/refusal.filter.js';
import { PageFilter } from '../../../ui/page.filter.js';
import { seeOther, sendPage } from '../../../ui/send-page.js';
import { PATHS } from '../../shared/paths.js';
import { Viewers } from '../../shared/viewers.service.js';
import { MergePage } from './merge.page.js';

@Controller(PATHS.merge)
@Access(signedIn({ mustBeFresh: true }))
@UseFilters(PageFilter)
export class MergeController {
  constructor(
    private readonly viewers: Viewers,
    private readonly selfMerge: SelfMerge,
  ) {}

  @Get()
  async show(@CurrentCaller() caller: BrowserCaller, @Res() reply: FastifyReply): Promise<void> {
    sendPage(reply, <MergePage viewer={await this.viewers.of(caller, reply)} step={{ ask: 'identifier' }} />);
  }

  @Post()
  async submit(
    @CurrentCaller() caller: BrowserCaller,
    @PostedForm() form: FormSubmission,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const viewer = await this.viewers.of(caller, reply);
    const step = await this.selfMerge.advance(memberActorOf(caller.session), signInInputOf(form), form);
    if (step.ask === 'nothing') return seeOther(reply, `${PATHS.account}?done=merged`);
    reply.status(step.problems ? 400 : 200);
    if (step.refusal) applyRefusal(step.refusal, reply);
    sendPage(reply, <MergePage viewer={viewer} step={step} />);
  }
}
