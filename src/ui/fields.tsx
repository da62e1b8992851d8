import type { ComponentChildren, VNode } from 'preact';
import type { Message } from '../platform/i18n/message.js';
import { translate } from '../platform/i18n/translate.js';

interface LabelledProps {
  name: string;
  /** Needed when two forms on a page have fields with the same name. */
  id?: string;
  label: string;
  hint?: string;
  problem?: Message | string;
  value?: string | null;
}

interface ControlAttributes {
  id: string;
  name: string;
  'aria-describedby': string | undefined;
  'aria-invalid': true | undefined;
}

const textOf = (problem: Message | string): string => (typeof problem === 'string' ? problem : translate(problem));

/** A label, a hint and a problem, tied to the control that `control` makes. */
function labelled(
  { name, id = name, label, hint, problem }: LabelledProps,
  control: (attributes: ControlAttributes) => VNode,
): VNode {
  const describedBy = [hint && `${id}-hint`, problem && `${id}-problem`].filter(Boolean).join(' ');
  return (
    <div class="field">
      <label for={id}>{label}</label>
      {hint && (
        <span class="hint" id={`${id}-hint`}>
          {hint}
        </span>
      )}
      {problem && (
        <span class="problem" id={`${id}-problem`} role="alert">
          {textOf(problem)}
        </span>
      )}
      {control({ id, name, 'aria-describedby': describedBy || undefined, 'aria-invalid': problem ? true : undefined })}
    </div>
  );
}

export interface FieldProps extends LabelledProps {
  isSecret?: boolean;
  required?: boolean;
  autofocus?: boolean;
  autocomplete?: string;
  inputMode?: 'numeric' | 'url' | 'search';
  autocapitalize?: 'none';
  maxLength: number;
}

export function Field(props: FieldProps): VNode {
  const { label: _label, hint: _hint, problem: _problem, isSecret, value, ...input } = props;
  return labelled(props, (attributes) =>
    isSecret ? (
      <input type="password" {...input} {...attributes} />
    ) : (
      <input type="text" value={value ?? undefined} {...input} {...attributes} />
    ),
  );
}

export function DateField(props: LabelledProps): VNode {
  return labelled(props, (attributes) => <input type="date" value={props.value ?? undefined} {...attributes} />);
}

export function TextArea(props: LabelledProps & { maxLength: number }): VNode {
  return labelled(props, (attributes) => (
    <textarea rows={3} maxLength={props.maxLength} {...attributes}>
      {props.value}
    </textarea>
  ));
}

export function Select(props: LabelledProps & { options: [value: string, label: string][] }): VNode {
  return labelled(props, (attributes) => (
    <select {...attributes}>
      {props.options.map(([value, label]) => (
        <option value={value} selected={value === props.value}>
          {label}
        </option>
      ))}
    </select>
  ));
}

export function Choices(
  props: LabelledProps & { options: [value: string, label: string][]; chosen: unknown[] },
): VNode {
  const { name, label, hint, problem, options, chosen } = props;
  return (
    <fieldset class="choices">
      <legend>{label}</legend>
      {hint && <span class="hint">{hint}</span>}
      {problem && (
        <span class="problem" id={`${name}-problem`} role="alert">
          {textOf(problem)}
        </span>
      )}
      {options.map(([value, words]) => (
        <label>
          <input type="checkbox" name={name} value={value} checked={chosen.includes(value)} /> {words}
        </label>
      ))}
    </fieldset>
  );
}

/** The children say what ticking it does. */
export function Checkbox(props: { name: string; label: string; checked: boolean; children: ComponentChildren }): VNode {
  const { name, label, checked, children } = props;
  return (
    <div class="check">
      <input type="checkbox" id={name} name={name} value="yes" checked={checked} aria-describedby={`${name}-hint`} />
      <label for={name}>{label}</label>
      <span class="hint" id={`${name}-hint`}>
        {children}
      </span>
    </div>
  );
}
