import type { VNode } from 'preact';
import { TILL_PATHS } from '../../modules/checkout/till-paths.js';
import { msg } from '../../platform/i18n/message.js';
import { Notice } from '../../ui/components.js';
import type { FormState } from '../../ui/field-spec.js';
import { Field } from '../../ui/fields.js';
import { Form, type FormTarget } from '../../ui/form.js';
import { StepPage } from '../../ui/frames/solo.js';
import { t, Words } from '../../ui/words.js';
import { DemoTillHint } from '../shared/demo-till-hint.js';

export function PairPage({
  form,
  state,
  isPaired,
}: {
  form: FormTarget;
  state?: FormState;
  isPaired?: boolean;
}): VNode {
  return (
    <StepPage title={t('tillPair.title')} icon="Smartphone">
      {isPaired ? (
        <Notice>
          <Words of={msg('tillPair.paired')} links={{ till: TILL_PATHS.sale }} />
        </Notice>
      ) : (
        <p class="soft">{t('tillPair.text')}</p>
      )}
      <Form {...form}>
        <Field
          name="pairingCode"
          label={t('tillPair.code')}
          problem={state?.failure}
          inputMode="numeric"
          autocomplete="off"
          maxLength={40}
          autofocus
          required
        />
        <button class="button">{t('tillPair.pair')}</button>
      </Form>
      <DemoTillHint />
    </StepPage>
  );
}
