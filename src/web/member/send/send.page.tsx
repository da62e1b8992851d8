import type { ComponentChildren, VNode } from 'preact';
import type { FieldSpec, FormState } from '../../../ui/field-spec.js';
import { FormFields } from '../../../ui/form-fields.js';
import { Form } from '../../../ui/form.js';
import { t } from '../../../ui/words.js';
import { PATHS } from '../../shared/paths.js';
import type { Viewer } from '../../shared/viewers.service.js';
import { TaskFrame } from '../task-frame.js';

/** `most` is the lesser of what is available and the programme's daily limit. */
export function sendFields(most: number): FieldSpec[] {
  return [
    { name: 'phone', label: t('send.phone'), kind: 'phone', hint: t('send.phoneHint'), autocomplete: 'off' },
    {
      name: 'amount',
      label: t('send.amount'),
      kind: 'sparks',
      hint: t('send.amountHint', { available: most }),
      autocomplete: 'off',
    },
  ];
}

export function SendFrame({ viewer, children }: { viewer: Viewer; children: ComponentChildren }): VNode {
  return (
    <TaskFrame viewer={viewer} title={t('send.title')}>
      <h1>{t('send.title')}</h1>
      {children}
    </TaskFrame>
  );
}

export function SendPage({ viewer, most, state }: { viewer: Viewer; most: number; state: FormState }): VNode {
  return (
    <SendFrame viewer={viewer}>
      <section class="card">
        <Form {...viewer.formTo(PATHS.send)}>
          <p class="soft">{t('send.intro')}</p>
          <FormFields fields={sendFields(most)} state={state} />
          <button class="button">{t('send.next')}</button>
        </Form>
      </section>
    </SendFrame>
  );
}
