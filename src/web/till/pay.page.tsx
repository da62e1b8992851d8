import type { ComponentChildren, VNode } from 'preact';
import { TILL_PATHS } from '../../modules/checkout/till-paths.js';
import { Notice } from '../../ui/components.js';
import { Form } from '../../ui/form.js';
import { t } from '../../ui/words.js';
import { BalanceButton } from './balance.js';
import { AmountField, CustomerField, Failure, TillField } from './fields.js';
import { TillPage, type TillContext } from './layout.js';
import { ReceiptResults, type Outcomes } from './receipt-results.js';
import { maskedIn, type TillForm } from './till-form.js';

interface PayProps extends Outcomes {
  context: TillContext;
  state: TillForm;
  isTexted?: boolean;
  children?: ComponentChildren;
}

export function PayPage({ context, state, isTexted, children, ...results }: PayProps): VNode {
  return (
    <TillPage context={context} tab="pay">
      <ReceiptResults {...results} />
      {children}
      <Failure state={state} />
      {isTexted && <Notice>{t('tillPay.texted', { customer: maskedIn(state.typed) })}</Notice>}
      <h1>{t('tillPay.title')}</h1>
      <Form {...context.formTo(TILL_PATHS.pay)}>
        <CustomerField state={state} autofocus={!state.typed.customer} />
        <AmountField state={state} label={t('tillPay.amount')} />
        <TillField
          state={state}
          name="code"
          label={t('till.code')}
          hint={t('tillPay.codeHint')}
          inputMode="numeric"
          maxLength={20}
          autofocus={isTexted}
          required
        />
        <button class="button">{t('tillPay.take')}</button>
        <button class="button quiet" name="intent" value="text" formNoValidate>
          {t(isTexted ? 'till.textAgain' : 'till.text')}
        </button>
        <BalanceButton />
      </Form>
      {context.abilities.join && state.code === 'not_found' && (
        <a class="more" href={TILL_PATHS.join}>
          {t('tillSale.join')}
        </a>
      )}
    </TillPage>
  );
}
