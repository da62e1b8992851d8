import type { VNode } from 'preact';
import type { TillEntry } from '../../modules/checkout/till-entries.service.js';
import { TILL_PATHS } from '../../modules/checkout/till-paths.js';
import { remainingIn } from '../../modules/ledger/list/listed-entry.js';
import { FactList, Notice, type Facts } from '../../ui/components.js';
import { Confirm } from '../../ui/confirm.js';
import { When } from '../../ui/figures.js';
import { urlWith } from '../../ui/url.js';
import { t } from '../../ui/words.js';
import { EntryRows } from './entry-rows.js';
import { AmountField, Failure, TillField } from './fields.js';
import { TillPage, type TillContext } from './layout.js';
import { ReceiptResults, type Outcomes } from './receipt-results.js';
import type { TillForm } from './till-form.js';

export interface ReturnProps {
  context: TillContext;
  state: TillForm;
}

export function FindReturnPage({ context, state, matches }: ReturnProps & { matches: TillEntry[] }): VNode {
  return (
    <TillPage context={context} tab="today" title={t('tillReturn.title')}>
      <Failure state={state} />
      <h1>{t('tillReturn.title')}</h1>
      <form action={TILL_PATHS.return}>
        <TillField
          state={state}
          name="receipt"
          label={t('till.receipt')}
          hint={t('tillReturn.hint')}
          maxLength={255}
          required
        />
        <button class="button">{t('tillReturn.search')}</button>
      </form>
      {matches.length > 0 && (
        <>
          <h2>{t('tillReturn.which')}</h2>
          <EntryRows context={context} entries={matches} />
        </>
      )}
    </TillPage>
  );
}

export function receiptFacts(entry: TillEntry): Facts {
  return {
    [t('tillFact.receipt')]: entry.reference,
    [t('tillFact.customer')]: entry.maskedPhone ?? null,
    [t('tillFact.when')]: <When at={entry.createdAt} />,
    [t('tillFact.cashier')]: entry.cashier,
  };
}

function factsOf(entry: TillEntry): Facts {
  const sparks = (count: number): string => t('tillBalance.sparks', { count });
  return {
    ...receiptFacts(entry),
    [t(entry.kind === 'earn' ? 'tillTotal.earn' : 'tillTotal.spend')]: sparks(Math.abs(entry.amount)),
    [t('tillFact.returned')]: entry.corrected > 0 ? sparks(entry.corrected) : null,
  };
}

export function ReturnAmountPage({ context, state, entry }: ReturnProps & { entry: TillEntry }): VNode {
  const [{ kind }, count] = [entry, remainingIn(entry)];
  return (
    <TillPage context={context} tab="today" title={t('tillReturn.title')}>
      <h1>{t('tillReturn.of', { kind })}</h1>
      <div class="confirmation">
        <FactList of={factsOf(entry)} />
      </div>
      {count === 0 ? (
        <Notice>{t('tillRefusal.exceeds', { count })}</Notice>
      ) : (
        <form action={TILL_PATHS.return}>
          <input type="hidden" name="id" value={entry.id} />
          <AmountField state={state} label={t('tillReturn.amount', { kind })} hint={t('tillReturn.part')} />
          <button class="button">{t('tillReturn.continue')}</button>
        </form>
      )}
    </TillPage>
  );
}

export function ConfirmReturnPage(props: ReturnProps & { entry: TillEntry; count: number }): VNode {
  const { context, state, entry, count } = props;
  const { kind, id } = entry;
  const chosen = { id, amount: String(count) };
  return (
    <TillPage context={context} tab="today" title={t('tillReturn.title')}>
      <Failure state={state} />
      <Confirm
        isPageHeading
        icon="Undo2"
        question={t('tillReturn.question', { kind, count })}
        facts={factsOf(entry)}
        warning={t('tillReturn.warning', { kind })}
        form={context.formTo(urlWith(TILL_PATHS.return, chosen), chosen)}
        button={t('tillReturn.confirm', { kind })}
        cancel={TILL_PATHS.today}
      />
    </TillPage>
  );
}

export function ReturnedPage({ context, ...results }: { context: TillContext } & Outcomes): VNode {
  return (
    <TillPage context={context} tab="today" title={t('tillReturn.title')}>
      <h1 class="unseen">{t('tillReturn.title')}</h1>
      <ReceiptResults {...results} />
      <a class="button" href={TILL_PATHS.sale}>
        {t('tillSale.next')}
      </a>
    </TillPage>
  );
}
