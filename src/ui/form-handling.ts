import type { FastifyReply } from 'fastify';
import { applyRefusal } from '../platform/http/refusal.filter.js';
import { msg, Message } from '../platform/i18n/message.js';
import { translate } from '../platform/i18n/translate.js';
import { Refusal, problemsIn, type Problems } from '../platform/refusal.js';
import type { FieldSpec, FormState } from './form-fields.js';

interface PostedFields {
  field: (name: string) => string | undefined;
  all: (name: string) => string[];
}

export type Values = Record<string, unknown>;

/** Converts a form to the values that the API takes. An empty field is null. A bad number stays text, and fails validation. */
export function formValues(fields: Pick<FieldSpec, 'name' | 'kind'>[], form: PostedFields): Values {
  return Object.fromEntries(fields.map((field) => [field.name, valueOf(field, form)]));
}

function valueOf({ name, kind }: Pick<FieldSpec, 'name' | 'kind'>, form: PostedFields): unknown {
  // A browser counts a line break as one character, but sends two.
  const text = form.field(name)?.replaceAll('\r\n', '\n').trim() || null;
  if (kind === 'tick') return text !== null;
  if (kind === 'choices') return form.all(name);
  if (kind === 'lines') return text?.split(/\s*\n\s*/) ?? [];
  const isNumber = kind === 'number' && /^[-+]?(\d+|\d{1,3}([, ]\d{3})+)(\.\d+)?$/.test(text ?? '');
  return isNumber ? Number(text?.replace(/[, ]/g, '')) : text;
}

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
    const failure = translate(isAllInForm ? msg('form.checkFields') : refusal.reason);
    return { values, failure, problems: named.length > 0 ? fieldErrors(problemsIn(refusal)) : {} };
  }
}

/** Turns the problems of an input class into sentences that stand beside their fields. */
export function fieldErrors(problems: Problems): Record<string, string | undefined> {
  return Object.fromEntries(
    Object.entries(problems).map(([field, given]) => {
      // A form sends everything as text, so "not a string" would only puzzle its reader.
      const problem =
        given.key === 'input.wholeNumberNotString' ? new Message('input.wholeNumber', given.params) : given;
      return [field, translate(msg('form.problem', { problem }))];
    }),
  );
}
