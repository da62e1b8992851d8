import type { ComponentChildren, VNode } from 'preact';
import { IconTile } from './badges.js';
import { FactList, Notice, type Facts } from './components.js';
import type { FieldSpec, PostedFields } from './field-spec.js';
import { BASELINE_FIELD } from './form-baseline.js';
import { FormButtons } from './form-buttons.js';
import { Form, type FormTarget } from './form.js';
import type { IconName } from './icon.js';

export interface ConfirmProps {
  /** Such as "Add 5,000 Sparks to the budget of Baobab Grocers?" */
  question: string;
  /** Set on a page that has no other heading. */
  isPageHeading?: boolean;
  icon?: IconName;
  /** Exactly what will be touched. */
  facts?: Facts;
  warning?: ComponentChildren;
  /** Its hidden fields carry what was chosen on the page before. */
  form: FormTarget;
  button: string;
  isDestructive?: boolean;
  /** Where Cancel leads. */
  cancel: string;
  /** More buttons of the form, between the main one and Cancel. */
  otherButtons?: ComponentChildren;
  /** Stands in the form, under the facts: more words, a table or fields. */
  children?: ComponentChildren;
}

/** Asks before something that cannot be undone. */
export function Confirm(props: ConfirmProps): VNode {
  const { question, facts, warning, form, button, isDestructive, cancel, otherButtons, children } = props;
  const { icon = isDestructive ? 'TriangleAlert' : 'CircleHelp' } = props;
  const Heading = props.isPageHeading ? 'h1' : 'h2';
  return (
    <section class="card narrow">
      <div class="question">
        <IconTile icon={icon} tone={isDestructive ? 'bad' : undefined} />
        <Heading>{question}</Heading>
      </div>
      <Form {...form}>
        {facts && (
          <div class="confirmation">
            <FactList of={facts} />
          </div>
        )}
        {children}
        {warning && <Notice isWarning>{warning}</Notice>}
        <FormButtons {...{ button, isDestructive, cancel }}>{otherButtons}</FormButtons>
      </Form>
    </section>
  );
}

/** Carries all that was typed through a confirmation, unseen. */
export function CarriedFields({ fields, posted }: { fields: FieldSpec[]; posted: PostedFields }): VNode {
  const names = [BASELINE_FIELD, ...fields.map(({ name }) => name)];
  return (
    <>{names.flatMap((name) => posted.all(name).map((value) => <input type="hidden" name={name} value={value} />))}</>
  );
}
