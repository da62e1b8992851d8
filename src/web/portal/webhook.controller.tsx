import { Controller, Get, Post, Res, UseFilters } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { PostedForm } from '../../guards/caller.js';
import { Apps } from '../../modules/apps/apps.service.js';
import type { Submission } from '../../modules/auth/sign-in/forms.service.js';
import { PartnerChanges } from '../../modules/partners/partner.input.js';
import { Webhooks } from '../../modules/webhooks/webhooks.service.js';
import { Access, signedIn } from '../../platform/http/access.js';
import { QueryString } from '../../platform/http/input.js';
import { PagedQuery } from '../../platform/input/paging.js';
import { validate } from '../../platform/input/validate.js';
import { RateLimiter, type RateLimit } from '../../platform/rate-limiter.service.js';
import type { FormState } from '../../ui/form-fields.js';
import { actOnForm } from '../../ui/form-handling.js';
import { PageFilter } from '../../ui/page.filter.js';
import { seeOther, sendPage } from '../../ui/send-page.js';
import { appPath, appRoute, type PortalContext } from './layout.js';
import { PortalContexts } from './portal-contexts.service.js';
import { WEBHOOK_FIELDS, WebhookPage } from './webhook.page.js';

const SENDS: RateLimit = { name: 'webhookTests', count: 120, per: 'hour' };

@Controller(appRoute('webhook'))
@Access(signedIn())
@UseFilters(PageFilter)
export class WebhookController {
  constructor(
    private readonly contexts: PortalContexts,
    private readonly apps: Apps,
    private readonly webhooks: Webhooks,
    private readonly limiter: RateLimiter,
  ) {}

  @Get()
  async show(@QueryString() query: PagedQuery, @Res() reply: FastifyReply): Promise<void> {
    const context = await this.contexts.of(reply);
    await this.send(reply, context, { values: context.app }, query);
  }

  @Post()
  async act(@PostedForm() form: Submission, @Res() reply: FastifyReply): Promise<void> {
    const context = await this.contexts.of(reply);
    const { app, viewer } = context;
    const [resent, isTest] = [form.field('resend'), form.field('test') !== undefined];
    const isSending = resent !== undefined || isTest;
    const state = await actOnForm(reply, WEBHOOK_FIELDS, form, async (values) => {
      if (isSending) await this.limiter.take(SENDS, viewer.member.id);
      if (resent) await this.webhooks.resend(app.id, resent);
      else if (isTest) await this.webhooks.sendTest(app);
      else await this.apps.edit(app, validate(PartnerChanges, values));
      seeOther(reply, appPath(app, 'webhook'));
    });
    if (state) await this.send(reply, context, isSending ? { ...state, values: app } : state, {});
  }

  private async send(reply: FastifyReply, context: PortalContext, state: FormState, query: PagedQuery): Promise<void> {
    sendPage(reply, <WebhookPage {...context} state={state} log={await this.webhooks.logOf(context.app.id, query)} />);
  }
}
