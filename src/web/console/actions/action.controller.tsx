import { randomUUID } from 'node:crypto';
import { Controller, Get, Param, Post, Res, UseFilters } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { actorOf, PostedForm } from '../../../guards/caller.js';
import { staff } from '../../../guards/staff-rules.js';
import type { FormSubmission } from '../../../modules/auth/sign-in/forms.service.js';
import { AuditLog } from '../../../modules/auth/staff/audit-log.service.js';
import { checkRole, requireRight } from '../../../modules/auth/staff/rights.js';
import { Outcome } from '../../../platform/envelope.js';
import { Access } from '../../../platform/http/access.js';
import { readQuery } from '../../../platform/http/input.js';
import { msg } from '../../../platform/i18n/message.js';
import { text } from '../../../platform/input/checks.js';
import { Optional } from '../../../platform/input/rule.js';
import { Refusal } from '../../../platform/refusal.js';
import type { FormState, Values } from '../../../ui/field-spec.js';
import { BASELINE_FIELD } from '../../../ui/form-baseline.js';
import { submitEdit, submitForm } from '../../../ui/form-handling.js';
import { PageFilter } from '../../../ui/page.filter.js';
import { redirectToFormKey, seeOther, sendPage } from '../../../ui/send-page.js';
import { t } from '../../../ui/words.js';
import { ConsoleContexts } from '../console-contexts.service.js';
import { CONSOLE } from '../layout.js';
import { actionUrl, type Action, type ActionDetails, type ActionTarget } from './action.js';
import { ActionPage, ConfirmationPage, SecretsPage, type ActionProps } from './action.page.js';
import { Actions } from './actions.service.js';

class TargetQuery {
  @Optional(text(255)) id?: string;
  @Optional(text(255)) item?: string;
}

interface Attempt {
  reply: FastifyReply;
  name: string;
  action: Action;
  target: ActionTarget;
  details: ActionDetails;
  /** The idempotency key of its write to the ledger. It is the first page's form key, carried through every step. */
  key: string;
}

/** Shows and runs every action. Any member of staff gets this far, and then needs the action's own right. */
@Controller(`${CONSOLE}/do/:action`)
@Access(staff('metrics_read'))
@UseFilters(PageFilter)
export class ActionController {
  constructor(
    private readonly actions: Actions,
    private readonly contexts: ConsoleContexts,
    private readonly audit: AuditLog,
  ) {}

  @Get()
  async show(@Param('action') name: string, @Res() reply: FastifyReply): Promise<void> {
    const [action, target] = [this.actions.get(name), targetOf(reply)];
    requireRight(target.actor, action.right);
    const { formKey: key } = reply.request;
    if (key === undefined) return redirectToFormKey(reply);
    const details = await action.load(target);
    await this.sendForm({ reply, name, action, target, details, key }, { values: details.values ?? {} });
  }

  @Post()
  async submit(
    @Param('action') name: string,
    @PostedForm() form: FormSubmission,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const [action, target] = [this.actions.get(name), targetOf(reply)];
    const refusal = checkRole(target.actor, action.right);
    if (refusal) await this.logged({ name, target }, {}, () => Promise.reject(refusal));

    const details = await action.load(target);
    const attempt = { reply, name, action, target, details, key: form.field('key') ?? randomUUID() };
    const { fields = action.fields ?? [], values: stored = {} } = details;
    const state = await (action.isEdit
      ? submitEdit(reply, fields, form, stored, (changes, values) => this.advance(attempt, form, changes, values))
      : submitForm(reply, fields, form, (values) => this.advance(attempt, form, values, values)));
    if (state) await this.sendForm(attempt, state);
  }

  private async advance(attempt: Attempt, form: FormSubmission, changes: Values, values: Values): Promise<void> {
    const { reply, action, target, key } = attempt;
    const step = form.field('change') ? 'change' : form.field('step');
    if (step === 'change') return this.sendForm(attempt, { values, baseline: form.field(BASELINE_FIELD) });
    const confirmation = step !== 'confirmed' && (await action.confirm?.({ ...values, idempotencyKey: key }, target));
    if (!confirmation) return this.run(attempt, changes, values);
    sendPage(reply, <ConfirmationPage {...await this.propsOf(attempt)} confirmation={confirmation} posted={form} />);
  }

  private async run(attempt: Attempt, changes: Values, values: Values): Promise<void> {
    const { reply, action, target, details, key } = attempt;
    const act = (): Promise<unknown> => action.run({ ...changes, idempotencyKey: key }, target, values);
    const result = await this.logged(attempt, changes, act).catch((error: unknown) => {
      if (!(error instanceof Refusal) || error.code !== 'idempotency_key_reused') throw error;
      attempt.key = randomUUID();
      throw error.reason.key === 'form.alreadyDecided' ? error : new Refusal(error.code, msg('form.alreadySent'));
    });
    const first = action.done?.(result as never, details, values) ?? 'The change was saved.';
    const done = result instanceof Outcome && result.isReplay ? t('form.countedOnce', { done: first }) : first;
    const { next = details.back, secrets = {} } = action.after?.(result as never, target) ?? {};
    if (!Object.values(secrets).some(Boolean)) return seeOther(reply, next, done);
    sendPage(reply, <SecretsPage context={await this.contexts.of(reply)} {...{ details, done, secrets, next }} />);
  }

  private logged(
    { name, target: { actor, id, item } }: Pick<Attempt, 'name' | 'target'>,
    values: Values,
    act: () => Promise<unknown>,
  ): Promise<unknown> {
    const input = { ...values, id: id || undefined, item: item || undefined };
    return this.audit.record(actor.name, `console ${name}`, input, act);
  }

  private async sendForm(attempt: Attempt, state: FormState): Promise<void> {
    sendPage(attempt.reply, <ActionPage {...await this.propsOf(attempt)} state={state} />);
  }

  private async propsOf({ reply, name, action, target, details, key }: Attempt): Promise<ActionProps> {
    const context = await this.contexts.of(reply);
    return { context, action, details, form: context.formTo(actionUrl(name, target.id, target.item), { key }) };
  }
}

function targetOf({ request }: FastifyReply): ActionTarget {
  const { id, item } = readQuery(TargetQuery, request);
  return { id: id ?? '', item: item ?? '', actor: actorOf(request.caller) };
}
