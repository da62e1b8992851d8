import type { VNode } from 'preact';
import { isReturnable, moneyLeftIn, type TillEntry } from '../../modules/checkout/till-entries.service.js';
import { TILL_PATHS } from '../../modules/checkout/till-paths.js';
import type { PurchaseNote } from '../../modules/purchases/records/purchase-notes.service.js';
import { currencyName, formatMoney, toMoney } from '../../platform/money.js';
import { FactList, Notice, type Facts } from '../../ui/components.js';
import { Confirm } from '../../ui/confirm.js';
import { urlWith } from '../../ui/url.js';
import { t } from '../../ui/words.js';
import { formatAmount } from '../shared/formats.js';
import { AmountField, Failure } from './fields.js';
import { TillPage } from './layout.js';
import { receiptFacts, type ReturnProps } from './return.page.js';

type SaleProps = ReturnProps & { entry: TillEntry; sale: PurchaseNote };

function factsOf({ entry, sale }: SaleProps): Facts {
  const { total, currency, standing } = sale.purchase;
  const returned = toMoney(total) - toMoney(moneyLeftIn(sale));
  return {
    ...receiptFacts(entry),
    [t('tillFact.total')]: formatMoney(total, currency),
    [t('tillFact.returned')]: returned === 0n ? null : formatAmount(returned, currency),
    [t(standing ? 'tillFact.sparksLeft' : 'tillTotal.earn')]: t('tillBalance.sparks', {
      count: (standing ?? sale.purchase).sparks,
    }),
  };
}

export function ReturnMoneyPage(props: SaleProps): VNode {
  const { context, state, entry, sale } = props;
  const { hasLines, currency } = sale.purchase;
  return (
    <TillPage context={context} tab="today" title={t('tillReturn.title')}>
      <h1>{t('tillReturn.of', { kind: entry.kind })}</h1>
      <div class="confirmation">
        <FactList of={factsOf(props)} />
      </div>
      {isReturnable(entry) ? (
        <form action={TILL_PATHS.return}>
          <input type="hidden" name="id" value={entry.id} />
          {hasLines ? (
            <>
              <input type="hidden" name="amount" value={moneyLeftIn(sale)} />
              <Notice>{t('tillReturn.hasLines')}</Notice>
            </>
          ) : (
            <AmountField
              state={state}
              label={t('tillReturn.money', { currency: currencyName(currency) })}
              hint={t('tillReturn.part')}
              inputMode="decimal"
            />
          )}
          <button class="button">{t('tillReturn.continue')}</button>
        </form>
      ) : (
        <Notice>{t('tillRefusal.exceeds', { count: 0 })}</Notice>
      )}
    </TillPage>
  );
}

/** `count` is the Sparks that it will take. It is left out after a refusal, as the database may be out of reach. */
export function ConfirmMoneyReturnPage(props: SaleProps & { total: string; count?: number }): VNode {
  const { context, state, entry, sale, total, count } = props;
  const chosen = { id: entry.id, amount: total };
  const taken = count === undefined ? null : t('tillBalance.sparks', { count });
  return (
    <TillPage context={context} tab="today" title={t('tillReturn.title')}>
      <Failure state={state} />
      <Confirm
        isPageHeading
        icon="Undo2"
        question={t('tillReturn.moneyQuestion', { total: formatMoney(total, sale.purchase.currency) })}
        facts={{ ...factsOf(props), [t('tillFact.toTake')]: taken }}
        warning={t('tillReturn.warning', { kind: count === 0 ? 'none' : 'earn' })}
        form={context.formTo(urlWith(TILL_PATHS.return, chosen), chosen)}
        button={t('tillReturn.record')}
        cancel={TILL_PATHS.today}
      />
    </TillPage>
  );
}
