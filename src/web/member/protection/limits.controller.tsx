import { Controller, Get, Post, Res, UseFilters } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { CurrentCaller, PostedForm, type BrowserCaller } from '../../../guards/caller.js';
import { signInUrl } from '../../../modules/auth/sign-in/flow.js';
import type { FormSubmission } from '../../../modules/auth/sign-in/forms.service.js';
import { memberActorOf } from '../../../modules/auth/sign-in/session.entity.js';
import { hasSignedInRecently } from '../../../modules/members/member-actor.js';
import { isRaise, NewSpendingLimit, SpendingLimits } from '../../../modules/pins/spending-limits.service.js';
import { Clock } from '../../../platform/clock.js';
import { Access, signedIn } from '../../../platform/http/access.js';
import { QueryString } from '../../../platform/http/input.js';
import { msg } from '../../../platform/i18n/message.js';
import { digits, text } from '../../../platform/input/checks.js';
import { PagedQuery, pageOf } from '../../../platform/input/paging.js';
import { Optional } from '../../../platform/input/rule.js';
import { validate } from '../../../platform/input/validate.js';
import { submitForm } from '../../../ui/form-handling.js';
import { PageFilter } from '../../../ui/page.filter.js';
import { seeOther, sendPage } from '../../../ui/send-page.js';
import { urlWith } from '../../../ui/url.js';
import { PATHS } from '../../shared/paths.js';
import { Viewers } from '../../shared/viewers.service.js';
import { EditLimitPage, limitFields, LimitsPage, RemoveLimitPage } from './limits.page.js';

class LimitQuery {
  /** The partner's client ID. */
  @Optional(text(255)) at?: string;
  /** What the member typed before they were sent to sign in again. */
  @Optional(digits(0, Number.MAX_SAFE_INTEGER)) typed?: string;
}

@Controller()
@Access(signedIn())
@UseFilters(PageFilter)
export class SpendingLimitsController {
  constructor(
    private readonly viewers: Viewers,
    private readonly limits: SpendingLimits,
    private readonly clock: Clock,
  ) {}

  @Get(PATHS.limits)
  async list(
    @CurrentCaller() caller: BrowserCaller,
    @QueryString() { page }: PagedQuery,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const viewer = await this.viewers.of(caller, reply);
    const partners = await this.limits.list(memberActorOf(caller.session));
    sendPage(reply, <LimitsPage viewer={viewer} {...pageOf(partners, { page })} />);
  }

  @Get(PATHS.editLimit)
  async edit(
    @CurrentCaller() caller: BrowserCaller,
    @QueryString() { at = '', typed }: LimitQuery,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const partner = await this.limits.find(memberActorOf(caller.session), at);
    if (!partner) return seeOther(reply, PATHS.limits);
    const viewer = await this.viewers.of(caller, reply);
    const dailyLimit = typed === undefined ? partner.allowance?.dailyLimit : Number(typed);
    const isUnsaved = dailyLimit !== partner.allowance?.dailyLimit;
    sendPage(reply, <EditLimitPage {...{ viewer, partner, isUnsaved }} state={{ values: { dailyLimit } }} />);
  }

  @Post(PATHS.editLimit)
  async save(
    @CurrentCaller() caller: BrowserCaller,
    @PostedForm() form: FormSubmission,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const [actor, at] = [memberActorOf(caller.session), form.field('at') ?? ''];
    const partner = await this.limits.find(actor, at);
    if (!partner) return seeOther(reply, PATHS.limits);
    const state = await submitForm(reply, limitFields(), form, async (values) => {
      const limit = validate(NewSpendingLimit, values);
      if (isRaise(partner.allowance?.dailyLimit, limit.dailyLimit) && !hasSignedInRecently(actor, this.clock)) {
        const next = urlWith(PATHS.editLimit, { at, typed: String(limit.dailyLimit) });
        return seeOther(reply, signInUrl({ next, isRecheck: true }));
      }
      await this.limits.set(actor, at, limit);
      seeOther(reply, PATHS.limits, msg('limitPage.saved', { partner: partner.name, limit: limit.dailyLimit }));
    });
    if (state) sendPage(reply, <EditLimitPage viewer={await this.viewers.of(caller, reply)} {...{ partner, state }} />);
  }

  @Get(PATHS.removeLimit)
  @Access(signedIn({ mustBeFresh: true }))
  async askToRemove(
    @CurrentCaller() caller: BrowserCaller,
    @QueryString() { at = '' }: LimitQuery,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const partner = await this.limits.find(memberActorOf(caller.session), at);
    // Going Back after removing comes here.
    if (!partner?.allowance) return seeOther(reply, PATHS.limits);
    sendPage(reply, <RemoveLimitPage viewer={await this.viewers.of(caller, reply)} partner={partner} />);
  }

  @Post(PATHS.removeLimit)
  @Access(signedIn({ mustBeFresh: true }))
  async remove(
    @CurrentCaller() { session }: BrowserCaller,
    @PostedForm() form: FormSubmission,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const at = form.field('at') ?? '';
    const partner = await this.limits.find(memberActorOf(session), at);
    if (!partner) return seeOther(reply, PATHS.limits);
    await this.limits.remove(memberActorOf(session), at);
    seeOther(reply, PATHS.limits, msg('limitPage.removed', { partner: partner.name }));
  }
}
