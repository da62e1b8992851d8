import type { VNode } from 'preact';
import type { FormSubmission } from '../../../modules/auth/sign-in/forms.service.js';
import { CarriedFields, Confirm } from '../../../ui/confirm.js';
import type { FormState } from '../../../ui/field-spec.js';
import { ChangeButton, FormButtons } from '../../../ui/form-buttons.js';
import { Form, type FormTarget } from '../../../ui/form.js';
import { FormFields } from '../../../ui/form-fields.js';
import type { Link } from '../../../ui/navigation.js';
import { Secrets } from '../../../ui/secrets.js';
import { ConsolePage, crumbOf, type ConsoleContext } from '../layout.js';
import type { Action, ActionDetails, Confirmation } from './action.js';

export interface ActionProps {
  context: ConsoleContext;
  action: Action;
  details: ActionDetails;
  form: FormTarget;
}

function crumbsOf({ tab, name, back }: ActionDetails): Link[] {
  const section = crumbOf(tab);
  return name && back !== section.href ? [section, { href: back, label: name }] : [section];
}

export function ActionPage({ context, action, details, form, state }: ActionProps & { state: FormState }): VNode {
  const { title, button = title, description, isDestructive } = action;
  const { fields = action.fields ?? [] } = details;
  return (
    <ConsolePage context={context} tab={details.tab} title={title} crumbs={crumbsOf(details)}>
      <section class="card narrow">
        {details.name && <h2>{details.name}</h2>}
        {description && <p class="soft">{description}</p>}
        {details.summary}
        <Form {...form}>
          <FormFields fields={fields} state={state} />
          <FormButtons button={button} isDestructive={isDestructive} cancel={details.back} />
        </Form>
      </section>
    </ConsolePage>
  );
}

export function ConfirmationPage(props: ActionProps & { confirmation: Confirmation; posted: FormSubmission }): VNode {
  const { context, action, details, confirmation, form, posted } = props;
  const { body, button = action.title, ...question } = confirmation;
  const { isDestructive } = action;
  const { fields = action.fields ?? [] } = details;
  const change = fields.length > 0 && <ChangeButton />;
  return (
    <ConsolePage context={context} tab={details.tab} title={action.title} crumbs={crumbsOf(details)}>
      <Confirm {...question} {...{ form, button, isDestructive }} cancel={details.back} otherButtons={change}>
        {body}
        <input type="hidden" name="step" value="confirmed" />
        <CarriedFields fields={fields} posted={posted} />
      </Confirm>
    </ConsolePage>
  );
}

export function SecretsPage(props: {
  context: ConsoleContext;
  details: ActionDetails;
  done: string;
  secrets: Record<string, string | undefined>;
  next: string;
}): VNode {
  const { context, details, done, secrets, next } = props;
  return (
    <ConsolePage context={context} tab={details.tab} title="Copy this now" crumbs={crumbsOf(details)}>
      <section class="card narrow">
        <p>{done}</p>
        <Secrets of={secrets} />
        <div class="form-buttons">
          <a class="button" href={next}>
            Done
          </a>
        </div>
      </section>
    </ConsolePage>
  );
}
