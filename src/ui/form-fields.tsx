import type { VNode } from 'preact';
import { MAX_URL_LENGTH } from '../platform/input/checks.js';
import { Notice } from './components.js';
import type { FieldSpec, FormState, Values } from './field-spec.js';
import { Checkbox, Choices, ColourField, DateField, Field, Select, TextArea, TimeField } from './fields.js';
import { BASELINE_FIELD, baselineOf, shownIn } from './form-baseline.js';

const MAX_FIGURES = 24;
const MAX_LONG_TEXT = 10_000;

/** `prefix` keeps the IDs apart when two forms on a page have fields with the same name. */
export function FormFields(props: { fields: FieldSpec[]; state: FormState; prefix?: string }): VNode {
  const { fields, state, prefix = '' } = props;
  const withHeading = (field: FieldSpec): VNode => (
    <>
      {field.section && <h2 class="form-section">{field.section}</h2>}
      {control(field, state, prefix)}
    </>
  );
  const controlsOf = (group: FieldSpec[]): (VNode | VNode[])[] =>
    neighboursBy('row', group).map((row) =>
      row[0]?.row ? <div class="field-row">{row.map(withHeading)}</div> : row.map(withHeading),
    );
  return (
    <>
      {state.failure && <Notice isBad>{state.failure}</Notice>}
      {fields.length > 0 && (
        <input type="hidden" name={BASELINE_FIELD} value={state.baseline ?? baselineOf(fields, state.values)} />
      )}
      {neighboursBy('fold', fields).map((group) =>
        group[0]?.fold ? (
          <details class="fold" open={group.some(({ name }) => state.problems?.[name])}>
            <summary>{group[0].fold}</summary>
            {controlsOf(group)}
          </details>
        ) : (
          controlsOf(group)
        ),
      )}
    </>
  );
}

function neighboursBy(trait: 'fold' | 'row', fields: FieldSpec[]): FieldSpec[][] {
  const groups: FieldSpec[][] = [];
  for (const field of fields) {
    const last = groups.at(-1);
    if (last && last[0]?.[trait] === field[trait]) last.push(field);
    else groups.push([field]);
  }
  return groups;
}

function control(field: FieldSpec, state: FormState, prefix: string): VNode {
  const { name, label, hint, kind, options = [], placeholder, maxLength, autocomplete, isSigned } = field;
  const shown = shownIn(field, (state.values as Values)[name]);
  const common = {
    name,
    id: prefix + name,
    label,
    hint,
    value: shown[0] || undefined,
    problem: state.problems?.[name],
  };
  const line = { ...common, placeholder, autocomplete, maxLength: maxLength ?? MAX_URL_LENGTH };
  switch (kind) {
    case undefined:
      return <Field {...line} />;
    case 'number':
    case 'sparks':
      return <Field {...line} inputMode={isSigned ? undefined : 'numeric'} maxLength={MAX_FIGURES} />;
    case 'digits':
      return <Field {...line} inputMode="numeric" />;
    case 'price':
      return <Field {...line} inputMode="decimal" maxLength={MAX_FIGURES} />;
    case 'money':
      return <Field {...line} inputMode={isSigned ? undefined : 'decimal'} maxLength={MAX_FIGURES} />;
    case 'currency':
      return <Field {...line} maxLength={MAX_FIGURES} />;
    case 'url':
    case 'email':
      return <Field {...line} inputMode={kind} autocapitalize="none" />;
    case 'phone':
      return <Field {...line} inputMode="tel" />;
    case 'long':
    case 'lines':
    case 'list':
      return <TextArea {...common} maxLength={maxLength ?? MAX_LONG_TEXT} />;
    case 'date':
      return <DateField {...common} />;
    case 'time':
      return <TimeField {...common} />;
    case 'colour':
      return <ColourField {...common} />;
    case 'tick':
      return (
        <Checkbox {...common} checked={shown.length > 0}>
          {hint}
        </Checkbox>
      );
    case 'select':
      return <Select {...common} options={options} />;
    case 'radio':
    case 'choices':
      return (
        <Choices
          {...common}
          options={options}
          chosen={shown}
          isSingle={kind === 'radio'}
          folded={field.foldedOptions}
        />
      );
  }
}
