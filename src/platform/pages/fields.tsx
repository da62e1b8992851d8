import type { ComponentChildren, VNode } from 'preact';

interface Described {
  name: string;
  label: string;
  hint?: string;
  problem?: string;
  value?: string | null;
}

interface Wiring {
  id: string;
  name: string;
  'aria-describedby': string | undefined;
  'aria-invalid': true | undefined;
}

/** A label, a hint and a problem, tied to the control that `control` makes. */
function labelled({ name, label, hint, problem }: Described, control: (wiring: Wiring) => VNode): VNode {
  const describedBy = [hint && `${name}-hint`, problem && `${name}-problem`].filter(Boolean).join(' ');
  return (
    <div class="field">
      <label for={name}>{label}</label>
      {hint && (
        <span class="hint" id={`${name}-hint`}>
          {hint}
        </span>
      )}
      {problem && (
        <span class="problem" id={`${name}-problem`} role="alert">
          {problem}
        </span>
      )}
      {control({
        id: name,
        name,
        'aria-describedby': describedBy || undefined,
        'aria-invalid': problem ? true : undefined,
      })}
    </div>
  );
}

export interface FieldProps extends Described {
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
  return labelled(props, (wiring) =>
    isSecret ? (
      <input type="password" {...input} {...wiring} />
    ) : (
      <input type="text" value={value ?? undefined} {...input} {...wiring} />
    ),
  );
}

export function DateField(props: Described): VNode {
  return labelled(props, (wiring) => <input type="date" value={props.value ?? undefined} {...wiring} />);
}

export function TextArea(props: Described & { maxLength: number }): VNode {
  return labelled(props, (wiring) => (
    <textarea rows={3} maxLength={props.maxLength} {...wiring}>
      {props.value}
    </textarea>
  ));
}

export function Select(props: Described & { options: [value: string, label: string][] }): VNode {
  return labelled(props, (wiring) => (
    <select {...wiring}>
      {props.options.map(([value, label]) => (
        <option value={value} selected={value === props.value}>
          {label}
        </option>
      ))}
    </select>
  ));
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
