import type { FastifyReply } from 'fastify';
import { applyRefusal } from '../platform/http/refusal.filter.js';
import { msg, Message } from '../platform/i18n/message.js';
import { translate } from '../platform/i18n/translate.js';
import { toAsciiDigits } from '../platform/input/typed-digits.js';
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
  if (text === null) return null;
  if (kind === 'currency') return text.toUpperCase();
  if (kind === 'price') return priceIn(text);
  return kind === 'number' ? numberIn(text) : text;
}

function plainFigures(text: string): string {
  return toAsciiDigits(text.replace(/\p{Cf}/gu, ''))
    .replace(/[\p{Pd}−]/gu, '-')
    .replace(/\s/g, ' ');
}

function numberIn(text: string): number | string {
  const plain = plainFigures(text);
  return /^[-+]?(\d+|\d{1,3}([, ]\d{3})+)(\.\d+)?$/.test(plain) ? Number(plain.replace(/[, ]/g, '')) : text;
}

/** Reads `.01` and `0,01`. `1,250` stays as it is, and fails validation, because its comma can be read two ways. */
function priceIn(text: string): string {
  const plain = plainFigures(text);
  if (!/^\d*[.,]?\d+$/.test(plain) || /^[1-9]\d{0,2},\d{3}$/.test(plain)) return text;
  return plain.replace(',', '.').replace(/^\./, '0.');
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

/** A form sends everything as text, so what the API says about strings would only puzzle its reader. */
const KEYS_FOR_FORMS: Partial<Record<Message['key'], Message['key']>> = {
  'input.wholeNumberNotString': 'input.wholeNumber',
  'input.price': 'form.price',
};

/** Turns the problems of an input class into sentences that stand beside their fields. */
export function fieldErrors(problems: Problems): Record<string, string | undefined> {
  return Object.fromEntries(
    Object.entries(problems).map(([field, given]) => {
      const key = KEYS_FOR_FORMS[given.key];
      const problem = key ? new Message(key, given.params) : given;
      return [field, translate(msg('form.problem', { problem }))];
    }),
  );
}
