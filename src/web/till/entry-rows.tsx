import type { VNode } from 'preact';
import {
  isReturnable,
  moneyLeftIn,
  type TillEntry,
  type TillEntryKind,
} from '../../modules/checkout/till-entries.service.js';
import { TILL_PATHS } from '../../modules/checkout/till-paths.js';
import { formatNumber, localTime } from '../../platform/format.js';
import { formatMoney, toMoney } from '../../platform/money.js';
import { useBrand } from '../../ui/brand.js';
import { Rows } from '../../ui/components.js';
import { Amount } from '../../ui/figures.js';
import { urlWith } from '../../ui/url.js';
import { t } from '../../ui/words.js';
import { formatAmount } from '../shared/formats.js';
import type { TillContext } from './layout.js';
import { customerOf } from './receipt-results.js';

const LOOKS = {
  earn: { icon: 'Plus', tone: 'good' },
  spend: { icon: 'Wallet', tone: 'blue' },
  reversal: { icon: 'Undo2', tone: 'warn' },
  refund: { icon: 'Undo2', tone: 'warn' },
} as const;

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
      href: context.abilities.return && isReturnable(entry) ? urlWith(TILL_PATHS.return, { id: entry.id }) : undefined,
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
