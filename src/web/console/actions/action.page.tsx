import type { VNode } from 'preact';
import { FactList, Form, Notice, type FormTarget } from '../../../ui/components.js';
import { FormFields, type FormState } from '../../../ui/form-fields.js';
import { ConsolePage, type ConsoleTab, type Desk } from '../layout.js';
import type { Action, Subject } from './action.js';

export function ActionPage(props: {
  desk: Desk;
  action: Action;
  subject: Subject;
  form: FormTarget;
  state: FormState;
}): VNode {
  const { desk, action, subject, form, state } = props;
  return (
    <ConsolePage desk={desk} tab={subject.tab} title={action.title}>
      <section class="card narrow">
        {subject.name && (
          <p>
            <b>{subject.name}</b>
          </p>
        )}
        {action.about && <p class="soft">{action.about}</p>}
        <Form {...form}>
          <FormFields fields={action.fields ?? []} state={state} />
          <button class={action.isGrave ? 'button danger' : 'button'}>{action.title}</button>
        </Form>
        <a class="button quiet" href={subject.back}>
          Cancel
        </a>
      </section>
    </ConsolePage>
  );
}

export function SecretsPage(props: {
  desk: Desk;
  tab: ConsoleTab;
  secrets: Record<string, string | undefined>;
  next: string;
}): VNode {
  return (
    <ConsolePage desk={props.desk} tab={props.tab} title="Copy this now">
      <section class="card narrow">
        <Notice>It is not shown again.</Notice>
        <FactList of={props.secrets} />
        <a class="button" href={props.next}>
          Done
        </a>
      </section>
    </ConsolePage>
  );
}
