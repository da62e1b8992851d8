import type { VNode } from 'preact';
import { sha256 } from '../../../platform/crypto/secrets.js';
import type { FieldSpec, FormState, PostedFields } from '../../../ui/field-spec.js';
import { FormButtons } from '../../../ui/form-buttons.js';
import { FormFields } from '../../../ui/form-fields.js';
import { FORM_KEY_FIELD, newFormKey } from '../../../ui/form-key.js';
import { Form, type FormTarget } from '../../../ui/form.js';

const DRAFT_FIELD = 'draft';

/** A rule or a campaign is typed, read back, and then saved or changed. */
export function stepOf(form: PostedFields): 'review' | 'change' | 'save' {
  if (form.field('change')) return 'change';
  return form.field('step') === 'confirmed' ? 'save' : 'review';
}

/** Each step is a new form with a new key, so the first one's key is carried through them all in a hidden field. */
export const draftOf = (form: PostedFields): Record<typeof DRAFT_FIELD, string> => ({
  [DRAFT_FIELD]: form.field(DRAFT_FIELD) ?? form.field(FORM_KEY_FIELD) ?? newFormKey(),
});

/** Going Back to an earlier step and saving the same again makes nothing more. */
export function keyed<Input extends object>(form: PostedFields, input: Input): Input {
  return { ...input, idempotencyKey: sha256(JSON.stringify([draftOf(form), input])) };
}

export function FirstStep(props: { form: FormTarget; fields: FieldSpec[]; state: FormState; cancel: string }): VNode {
  const { form, fields, state, cancel } = props;
  return (
    <section class="card narrow earning-form">
      <Form {...form}>
        <FormFields {...{ fields, state }} />
        <FormButtons button="Continue" cancel={cancel} />
      </Form>
    </section>
  );
}
