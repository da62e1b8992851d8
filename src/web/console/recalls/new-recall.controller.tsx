import { Controller, Get, Post, Res, UseFilters } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { actorOf, PostedForm } from '../../../guards/caller.js';
import { staff } from '../../../guards/staff-rules.js';
import type { FormSubmission } from '../../../modules/auth/sign-in/forms.service.js';
import { AuditLog } from '../../../modules/auth/staff/audit-log.service.js';
import { PartnerAdmin } from '../../../modules/operator/partner-admin.service.js';
import { RecallOrder } from '../../../modules/recalls/recalls.input.js';
import { Recalls } from '../../../modules/recalls/recalls.service.js';
import { Access } from '../../../platform/http/access.js';
import { QueryString } from '../../../platform/http/input.js';
import { validate } from '../../../platform/input/validate.js';
import type { FormState } from '../../../ui/field-spec.js';
import { submitForm } from '../../../ui/form-handling.js';
import { PageFilter } from '../../../ui/page.filter.js';
import { seeOther, sendPage } from '../../../ui/send-page.js';
import { urlWith } from '../../../ui/url.js';
import { ConsoleContexts } from '../console-contexts.service.js';
import { consolePath } from '../layout.js';
import { ChoosePartnerPage, NewRecallPage, RECALL_FIELDS } from './new-recall.page.js';
import { RecallDrafts } from './recall-drafts.service.js';
import { NEW_RECALL } from './recall-paths.js';
import { ScopeQuery } from './recall-queries.js';

@Controller(NEW_RECALL)
@UseFilters(PageFilter)
export class NewRecallController {
  constructor(
    private readonly contexts: ConsoleContexts,
    private readonly drafts: RecallDrafts,
    private readonly partners: PartnerAdmin,
    private readonly recalls: Recalls,
    private readonly audit: AuditLog,
  ) {}

  @Get()
  @Access(staff('organizations_read'))
  show(@QueryString() query: ScopeQuery, @Res() reply: FastifyReply): Promise<void> {
    return this.send(reply, query, { values: {} });
  }

  /** The form carries the end and the last entry of its preview, so it takes no earn that was not shown. */
  @Post()
  @Access(staff('sparks_write'))
  async start(@PostedForm() form: FormSubmission, @Res() reply: FastifyReply): Promise<void> {
    const { caller, formKey } = reply.request;
    const [actor, query] = [actorOf(caller), validate(ScopeQuery, reply.request.query as Record<string, unknown>)];
    const { alertId, ...scope } = query;
    const state = await submitForm(reply, RECALL_FIELDS, form, async (values) => {
      const shown = { to: form.field('until'), upTo: Number(form.field('upTo')) };
      const idempotencyKey = formKey && `${formKey} ${shown.upTo} ${shown.to}`;
      const order = validate(RecallOrder, { ...scope, ...shown, ...values, idempotencyKey });
      const { data } = await this.audit.record(actor.name, 'console recall', order, () =>
        this.recalls.start(actor, order),
      );
      const done =
        data.recall.status === 'pending' ? 'The recall waits for a second person.' : 'The recall has started.';
      seeOther(reply, urlWith(consolePath('recalls', data.recall.id), { alertId }), done);
    });
    if (state) await this.send(reply, query, state);
  }

  private async send(reply: FastifyReply, query: ScopeQuery, state: FormState): Promise<void> {
    const context = await this.contexts.of(reply);
    if (!query.clientId)
      return sendPage(
        reply,
        <ChoosePartnerPage context={context} partners={await this.partners.choices(context.actor)} />,
      );
    const draft = await this.drafts.of(context, query.clientId, query);
    sendPage(reply, <NewRecallPage {...draft} {...{ context, query, state }} />);
  }
}
