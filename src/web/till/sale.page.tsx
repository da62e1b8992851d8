import type { ComponentChildren, VNode } from 'preact';
import { maskCustomer, parseCustomer } from '../../modules/checkout/customer.js';
import { TILL_PATHS } from '../../modules/checkout/till-paths.js';
import { Notice } from '../../ui/components.js';
import { Form } from '../../ui/form.js';
import { t } from '../../ui/words.js';
import { BalanceButton } from './balance.js';
import { AmountField, CustomerField, Failure, MoneyFields, TillField } from './fields.js';
import { Result, TillPage, type TillContext } from './layout.js';
import { ReceiptResults, type Outcomes } from './receipt-results.js';
import { MAX_RECEIPT_LENGTH, type TillForm } from './till-form.js';

interface SaleProps extends Outcomes {
  context: TillContext;
  state: TillForm;
  /** With none, the amount is in Sparks. */
  currencies: string[];
  /** Stands above the form: a balance, or that the customer has joined. */
  children?: ComponentChildren;
}

export function SalePage({ context, state, currencies, children, ...results }: SaleProps): VNode {
  const { abilities, formTo } = context;
  const { customer, amount, receipt } = state.typed;
  const isUnknown = state.code === 'not_found' || state.code === 'not_linked';
  const hasResult = results.outcomes?.some(({ entry }) => entry);
  const amountProps = { state, autofocus: !!customer && !amount && !state.code };
  return (
    <TillPage context={context} tab="sale">
      <ReceiptResults {...results} />
      {children}
      {isUnknown ? <UnknownCustomer context={context} state={state} /> : <Failure state={state} />}
      <h1>{t(hasResult ? 'tillSale.next' : 'tillSale.title')}</h1>
      {abilities.earn || currencies.length > 0 ? (
        <Form {...formTo(TILL_PATHS.sale)}>
          <CustomerField state={state} autofocus={!customer} />
          {currencies.length > 0 ? (
            <MoneyFields {...amountProps} currencies={currencies} />
          ) : (
            <AmountField {...amountProps} label={t('tillSale.amount')} />
          )}
          <details class="fold" open={receipt !== undefined}>
            <summary>{t('tillSale.ownReceipt')}</summary>
            <TillField state={state} name="receipt" label={t('till.receipt')} maxLength={MAX_RECEIPT_LENGTH} />
          </details>
          <button class="button">{t('tillSale.give')}</button>
          {abilities.pay && <BalanceButton />}
        </Form>
      ) : (
        <Notice>{t('tillSale.notOffered')}</Notice>
      )}
      {abilities.join && (
        <a class="more" href={TILL_PATHS.join}>
          {t('tillSale.join')}
        </a>
      )}
    </TillPage>
  );
}

function UnknownCustomer({ context, state }: Pick<SaleProps, 'context' | 'state'>): VNode {
  const { customer, amount, currency, receipt } = state.typed;
  const named = parseCustomer(customer ?? '');
  if (!named?.phone) return <Notice isBad>{t('tillRefusal.unknownCard')}</Notice>;
  if (!context.abilities.join) return <Failure state={state} />;
  return (
    <Result tone="warn" icon="UserPlus" headline={t('tillSale.notJoined', { customer: maskCustomer(named) })}>
      <p>{t('tillSale.notJoinedText')}</p>
      <Form {...context.formTo(TILL_PATHS.join, { customer, amount, currency, receipt })}>
        <button class="button" name="intent" value="start">
          {t('tillSale.joinNow')}
        </button>
      </Form>
    </Result>
  );
}
