import type { ComponentChildren, VNode } from 'preact';
import { t } from './words.js';

/** The end of a form: its main button, any others, and a way out. */
export function FormButtons(props: {
  button: string;
  isDestructive?: boolean;
  cancel?: string;
  children?: ComponentChildren;
}): VNode {
  return (
    <div class="form-buttons">
      <button class={props.isDestructive ? 'button danger' : 'button'}>{props.button}</button>
      {props.children}
      {props.cancel && (
        <a class="button quiet" href={props.cancel}>
          {t('form.cancel')}
        </a>
      )}
    </div>
  );
}

/** On a confirmation that carries what was typed. It leads back to the filled-in form. */
export const ChangeButton = (): VNode => (
  <button class="button quiet" name="change" value="yes">
    Change
  </button>
);
