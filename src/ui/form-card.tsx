import type { VNode } from 'preact';
import type { FieldSpec, FormState } from './field-spec.js';
import { FormButtons } from './form-buttons.js';
import { FormFields } from './form-fields.js';
import { Form, type FormTarget } from './form.js';

/** A form that is all of its page. */
export function FormCard(props: {
  form: FormTarget;
  fields: FieldSpec[];
  state: FormState;
  button: string;
  cancel: string;
}): VNode {
  const { form, fields, state, button, cancel } = props;
  return (
    <section class="card narrow">
      <Form {...form}>
        <FormFields {...{ fields, state }} />
        <FormButtons {...{ button, cancel }} />
      </Form>
    </section>
  );
}
