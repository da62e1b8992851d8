import { Controller, Get, Param, Post, Res, UseFilters } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { PostedForm } from '../../guards/caller.js';
import { AppWebhooks } from '../../modules/apps/app-webhooks.service.js';
import { Apps } from '../../modules/apps/apps.service.js';
import type { FormSubmission } from '../../modules/auth/sign-in/forms.service.js';
import { PartnerChanges } from '../../modules/partners/partner.input.js';
import type { DeliveryDetails } from '../../modules/webhooks/delivery-log.service.js';
import { DeliveryQuery, WebhookTest } from '../../modules/webhooks/delivery.input.js';
import { Clock } from '../../platform/clock.js';
import { Access, signedIn } from '../../platform/http/access.js';
import { sendDownload } from '../../platform/http/download.js';
import { QueryString } from '../../platform/http/input.js';
import { digits } from '../../platform/input/checks.js';
import { Optional } from '../../platform/input/rule.js';
import { validate } from '../../platform/input/validate.js';
import type { FormState } from '../../ui/field-spec.js';
import { submitEdit, submitForm } from '../../ui/form-handling.js';
import { PageFilter } from '../../ui/page.filter.js';
import { seeOther, sendPage } from '../../ui/send-page.js';
import { urlWith } from '../../ui/url.js';
import { deliveryFile } from '../shared/webhooks/delivery-file.js';
import { DeliveryPage } from './delivery.page.js';
import { appPath, appRoute, type PortalContext } from './layout.js';
import { PortalContexts } from './portal-contexts.service.js';
import { WEBHOOK_FIELDS, WebhookPage } from './webhook.page.js';

/** A little longer than a call can take. */
const WAIT_SECONDS = 12;

class WaitQuery {
  /** How many more times the page reloads itself, once a second, while a try is due or under way. */
  @Optional(digits(0, WAIT_SECONDS)) wait?: string;
}

@Controller(appRoute('webhook'))
@Access(signedIn())
@UseFilters(PageFilter)
export class WebhookController {
  constructor(
    private readonly contexts: PortalContexts,
    private readonly apps: Apps,
    private readonly webhooks: AppWebhooks,
    private readonly clock: Clock,
  ) {}

  @Get()
  async show(@QueryString() query: DeliveryQuery, @Res() reply: FastifyReply): Promise<void> {
    const context = await this.contexts.of(reply);
    await this.send(reply, context, { values: context.app }, query);
  }

  @Get('export')
  async export(@QueryString() query: DeliveryQuery, @Res() reply: FastifyReply): Promise<void> {
    const { actor, app, viewer } = await this.contexts.of(reply);
    sendDownload(reply, deliveryFile(await this.webhooks.allDeliveries(actor, app.clientId, query), viewer.timeZone));
  }

  @Get(':id')
  async delivery(@Param('id') id: string, @QueryString() query: WaitQuery, @Res() reply: FastifyReply): Promise<void> {
    const context = await this.contexts.of(reply);
    const delivery = await this.webhooks.delivery(context.actor, context.app.clientId, id);
    const wait = Number(query.wait ?? 0);
    const isSending = wait > 0 && this.isBeingTried(delivery);
    if (isSending) reply.header('refresh', `1; url=${deliveryUrl(context, delivery.id, wait - 1)}`);
    sendPage(reply, <DeliveryPage {...context} delivery={delivery} isSending={isSending} />);
  }

  @Post()
  async act(@PostedForm() form: FormSubmission, @Res() reply: FastifyReply): Promise<void> {
    const context = await this.contexts.of(reply);
    const state = await this.submit(context, form, reply);
    if (state) await this.send(reply, context, state, {});
  }

  private async submit(
    context: PortalContext,
    form: FormSubmission,
    reply: FastifyReply,
  ): Promise<FormState | undefined> {
    const { actor, app } = context;
    const [resent, hasUrl] = [form.field('resend'), form.all('webhookUrl').length > 0];
    if (!resent && form.field('test') === undefined)
      return submitEdit(reply, WEBHOOK_FIELDS, form, app, async (changes) => {
        await this.apps.edit(actor, app.clientId, validate(PartnerChanges, changes));
        seeOther(reply, appPath(app, 'webhook'), 'The webhook was saved.');
      });
    const state = await submitForm(reply, WEBHOOK_FIELDS, form, async ({ webhookUrl }) => {
      if (resent) await this.webhooks.resend(actor, app.clientId, resent);
      const id =
        resent ??
        (await this.webhooks.sendTest(actor, app.clientId, validate(WebhookTest, hasUrl ? { webhookUrl } : {})));
      seeOther(reply, deliveryUrl(context, id, WAIT_SECONDS));
    });
    return state && (hasUrl ? state : { values: app, failure: state.failure });
  }

  private isBeingTried({ nextTryAt, tries, recentTries }: DeliveryDetails): boolean {
    return nextTryAt !== null && (nextTryAt <= this.clock.now() || recentTries[0]?.number !== tries);
  }

  private async send(
    reply: FastifyReply,
    context: PortalContext,
    state: FormState,
    query: DeliveryQuery,
  ): Promise<void> {
    const log = await this.webhooks.deliveries(context.actor, context.app.clientId, query);
    sendPage(reply, <WebhookPage {...context} state={state} log={log} query={query} />);
  }
}

function deliveryUrl({ app }: PortalContext, id: string, wait: number): string {
  return urlWith(appPath(app, 'webhook', id), { wait: String(wait) });
}
