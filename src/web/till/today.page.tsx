import type { VNode } from 'preact';
import type { CashierDay, TillEntryKind } from '../../modules/checkout/till-entries.service.js';
import { TILL_PATHS } from '../../modules/checkout/till-paths.js';
import type { TradeTotal } from '../../modules/finance/totals/origin-sums.js';
import { currencyName, formatMoney } from '../../platform/money.js';
import { EmptyState, Heading, Rows } from '../../ui/components.js';
import { Tabs } from '../../ui/navigation.js';
import { urlWith } from '../../ui/url.js';
import { t } from '../../ui/words.js';
import { EntryRows } from './entry-rows.js';
import { TillPage, type TillContext } from './layout.js';

export type DayName = 'today' | 'yesterday';

const pathOf = (name: DayName, after?: string): string =>
  urlWith(TILL_PATHS.today, { day: name === 'today' ? undefined : name, after });

const figuresOf = (total: TradeTotal): [kind: TillEntryKind, sparks: number, count: number][] => [
  ['earn', total.issued, total.earnCount],
  ['spend', total.redeemed, total.spendCount],
  ['reversal', total.reversed, total.reversalCount],
  ['refund', total.refunded, total.refundCount],
];

export function TodayPage({ context, name, day }: { context: TillContext; name: DayName; day: CashierDay }): VNode {
  const links = (['today', 'yesterday'] as const).map((each) => ({ href: pathOf(each), label: t(`tillDay.${each}`) }));
  const shown = figuresOf(day.total).filter(([kind, , count]) => count > 0 || kind === 'earn' || kind === 'spend');
  return (
    <TillPage context={context} tab="today" title={t(`tillDay.${name}`)}>
      <h1 class="unseen">{t(`tillDay.${name}`)}</h1>
      <Tabs label={t('tillToday.day')} links={links} at={pathOf(name)} />
      {day.takings.length > 0 && (
        <dl class="day-totals takings">
          {day.takings.map(({ kind, currency, total, count }) => (
            <div class="card">
              <dt>{t('tillTotal.money', { kind, currency: currencyName(currency) })}</dt>
              <dd>
                {formatMoney(total, currency)}
                <small>{t('tillToday.count', { kind, count })}</small>
              </dd>
            </div>
          ))}
        </dl>
      )}
      <dl class="day-totals">
        {shown.map(([kind, sparks, count]) => (
          <div class="card">
            <dt>{t(`tillTotal.${kind}`)}</dt>
            <dd>
              {t('tillBalance.sparks', { count: sparks })}
              <small>{t('tillToday.count', { kind, count })}</small>
            </dd>
          </div>
        ))}
      </dl>
      {context.abilities.return && (
        <a class="button quiet" href={TILL_PATHS.return}>
          {t('tillReturn.find')}
        </a>
      )}
      {day.transactions.length === 0 ? (
        <EmptyState icon="ReceiptText" title={t('tillToday.empty')} />
      ) : (
        <>
          {day.byCashier.length > 0 && (
            <>
              <Heading title={t('tillToday.byCashier')} />
              <div class="card">
                <Rows
                  rows={day.byCashier.map((row) => ({
                    icon: 'User',
                    tone: 'plain',
                    title: row.cashier ?? t('tillToday.noCashier'),
                    detail: figuresOf(row)
                      .filter(([, , count]) => count > 0)
                      .map(([kind, sparks]) => t('tillToday.figure', { label: t(`tillTotal.${kind}`), sparks }))
                      .join(' · '),
                  }))}
                />
              </div>
            </>
          )}
          <Heading title={t('tillToday.receipts')} />
          <EntryRows context={context} entries={day.transactions} />
          {day.next && (
            <a class="more" href={pathOf(name, day.next)}>
              {t('tillToday.earlier')}
            </a>
          )}
        </>
      )}
    </TillPage>
  );
}
