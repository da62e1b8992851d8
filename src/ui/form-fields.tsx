import type { VNode } from 'preact';
import { MAX_URL_LENGTH } from '../platform/input/checks.js';
import { Notice } from './components.js';
import { Checkbox, Choices, DateField, Field, Select, TextArea } from './fields.js';

/** One field of a form. Its name is that of the input class's property that validates it. */
export interface FieldSpec {
  name: string;
  label: string;
  hint?: string;
  /** The default is one line of text. `lines` is a list with one item on each line. */
  kind?: 'long' | 'number' | 'price' | 'currency' | 'lines' | 'date' | 'tick' | 'select' | 'choices';
  options?: [value: string, label: string][];
}

/** What a form shows: what is stored, or what was typed and what is wrong with it. */
export interface FormState {
  values: object;
  problems?: Record<string, string | undefined>;
  /** Why nothing was changed. */
  failure?: string;
}

export function FormFields({
  fields,
  state,
  prefix,
}: {
  fields: FieldSpec[];
  state: FormState;
  prefix?: string;
}): VNode {
  return (
    <>
      {state.failure && <Notice isBad>{state.failure}</Notice>}
      {fields.map((field) => control(field, state, prefix))}
    </>
  );
}

function control({ name, label, hint, kind, options = [] }: FieldSpec, state: FormState, prefix = ''): VNode {
  const given = (state.values as Record<string, string | number | boolean | string[] | null | undefined>)[name];
  const value = Array.isArray(given) ? given.join('\n') : given?.toString();
  const common = { name, id: prefix + name, label, hint, value, problem: state.problems?.[name] };
  switch (kind) {
    case undefined:
      return <Field {...common} maxLength={MAX_URL_LENGTH} />;
    case 'number':
    case 'price':
    case 'currency':
      return <Field {...common} maxLength={24} />;
    case 'long':
    case 'lines':
      return <TextArea {...common} maxLength={10_000} />;
    case 'date':
      return <DateField {...common} />;
    case 'tick':
      return (
        <Checkbox name={name} label={label} checked={given === true}>
          {hint}
        </Checkbox>
      );
    case 'select':
      return <Select {...common} options={options} />;
    case 'choices':
      return <Choices {...common} options={options} chosen={Array.isArray(given) ? given : []} />;
  }
}
