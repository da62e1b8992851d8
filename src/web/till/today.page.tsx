import type { VNode } from 'preact';
import {
  isReturnable,
  moneyLeftIn,
  type CashierDay,
  type TillEntry,
  type TillEntryKind,
} from '../../modules/checkout/till-entries.service.js';
import { TILL_PATHS } from '../../modules/checkout/till-paths.js';
import type { TradeTotal } from '../../modules/finance/totals/origin-sums.js';
import { formatNumber, localTime } from '../../platform/format.js';
import { currencyName, formatMoney, toMoney } from '../../platform/money.js';
import { useBrand } from '../../ui/brand.js';
import { EmptyState, Heading, Rows } from '../../ui/components.js';
import { Amount } from '../../ui/figures.js';
import { Tabs } from '../../ui/navigation.js';
import { urlWith } from '../../ui/url.js';
import { t } from '../../ui/words.js';
import { formatAmount } from '../shared/formats.js';
import { TillPage, type TillContext } from './layout.js';
import { customerOf } from './receipt-results.js';

export type DayName = 'today' | 'yesterday';

const LOOKS = {
  earn: { icon: 'Plus', tone: 'good' },
  spend: { icon: 'Wallet', tone: 'blue' },
  reversal: { icon: 'Undo2', tone: 'warn' },
  refund: { icon: 'Undo2', tone: 'warn' },
} as const;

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
      {context.offers.return && (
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

/** A row that can still be returned leads to that. */
export function EntryRows({ context, entries }: { context: TillContext; entries: TillEntry[] }): VNode {
  const { timeZone } = useBrand();
  const rows = entries.map((entry) => {
    const kind = entry.kind as TillEntryKind;
    const { sale } = entry;
    const details = [
      localTime(entry.createdAt, timeZone, 'HH:mm'),
      sale && formatMoney(sale.returned ?? sale.purchase.total, sale.purchase.currency),
      customerOf(entry).replaceAll(' ', '\u00a0'),
      entry.cashier,
      returnedOf(entry),
    ];
    return {
      ...LOOKS[kind],
      title: t('tillToday.row', { kind, receipt: entry.reference ?? '' }),
      detail: details.filter(Boolean).join(' · '),
      end: <Amount of={entry.amount} />,
      href: context.offers.return && isReturnable(entry) ? urlWith(TILL_PATHS.return, { id: entry.id }) : undefined,
    };
  });
  return (
    <div class="card">
      <Rows rows={rows} />
    </div>
  );
}

function returnedOf({ sale, corrected }: TillEntry): string | undefined {
  if (!sale) return corrected > 0 ? t('tillToday.returned', { amount: formatNumber(corrected) }) : undefined;
  const { total, currency } = sale.purchase;
  const returned = toMoney(total) - toMoney(moneyLeftIn(sale));
  if (sale.returned !== null || returned === 0n) return undefined;
  return t('tillToday.returned', { amount: formatAmount(returned, currency) });
}
