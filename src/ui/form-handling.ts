import type { FastifyReply } from 'fastify';
import { applyRefusal } from '../platform/http/refusal.filter.js';
import { msg } from '../platform/i18n/message.js';
import { translate } from '../platform/i18n/translate.js';
import { Refusal, problemsIn } from '../platform/refusal.js';
import { fieldErrors } from './field-errors.js';
import type { FieldSpec, FormState, PostedFields, Values } from './field-spec.js';
import { BASELINE_FIELD, baselineOf, mergeEdit } from './form-baseline.js';
import { formValues } from './form-values.js';
import { worded } from './page-language.js';
import { t } from './words.js';

/** Calls `act` with the form's values. On a refusal, sets the response's status and returns the state to show the form in. */
export async function submitForm(
  reply: FastifyReply,
  fields: FieldSpec[],
  form: PostedFields,
  act: (values: Values) => Promise<void>,
): Promise<FormState | undefined> {
  const values = formValues(fields, form);
  try {
    reply.status(200);
    await act(values);
    return undefined;
  } catch (refusal) {
    if (!(refusal instanceof Refusal)) throw refusal;
    applyRefusal(refusal, reply);
    const named = refusal.code === 'invalid_request' ? Object.keys(refusal.details) : [];
    const isAllInForm = named.length > 0 && named.every((name) => name in values);
    return worded(reply, () => ({
      values,
      failure: translate(isAllInForm ? msg('form.checkFields') : refusal.reason),
      problems: named.length > 0 ? fieldErrors(problemsIn(refusal), fields, values) : {},
      baseline: form.field(BASELINE_FIELD),
    }));
  }
}

/**
 * `submitForm` for a form that edits something. `stored` is what the form would show now. `act` gets only the fields
 * that this person changed, and then the whole as it will be. It is not called if somebody else changed one of them too.
 */
export async function submitEdit(
  reply: FastifyReply,
  fields: FieldSpec[],
  form: PostedFields,
  stored: object,
  act: (changes: Values, values: Values) => Promise<void>,
): Promise<FormState | undefined> {
  const { changes, values, clashes } = worded(reply, () => mergeEdit(fields, form, stored));
  const shownAgain = { values, baseline: baselineOf(fields, stored) };
  if (Object.keys(clashes).length > 0) {
    reply.status(409);
    return { ...shownAgain, failure: worded(reply, () => t('form.clash')), problems: clashes };
  }
  const state = await submitForm(reply, fields, form, () => act(changes, values));
  return state && { ...state, ...shownAgain };
}
