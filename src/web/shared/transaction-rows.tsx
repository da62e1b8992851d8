import type { VNode } from 'preact';
import type { Transaction, TransactionType } from '../../modules/ledger/transaction.js';
import { grouped, localTime, shortened } from '../../platform/format.js';
import { useBrand } from '../../ui/brand.js';

export const TYPE_WORDS: Record<TransactionType, string> = {
  EARN: 'Earned',
  SPEND: 'Spent',
  BONUS: 'Bonus',
  ADJUSTMENT: 'Adjustment',
  REFUND: 'Refund',
};

export const CAUSE_WORDS: Record<string, string | undefined> = {
  reversal: 'Taken back',
  expiry: 'Expired',
  merge: 'Accounts merged',
  import: 'Opening balance',
};

/** A partner's own list is headed by its references, and leaves out members' balances. */
export function TransactionRows(props: {
  transactions: Transaction[];
  timeZone: string;
  isForPartner?: boolean;
}): VNode {
  const { transactions, timeZone, isForPartner } = props;
  const programmeName = useBrand().name;
  return (
    <ul class="rows">
      {transactions.map(({ type, cause = '', amount, balanceAfter, occurredAt, partnerName, reason, reference }) => (
        <li>
          <span>
            <b>{isForPartner ? shortened(reference ?? 'No reference', 60) : (partnerName ?? programmeName)}</b>
            <small>
              {CAUSE_WORDS[cause] ?? TYPE_WORDS[type]}
              {reason && ` · ${shortened(reason, 100)}`}
            </small>
            <small>{localTime(occurredAt, timeZone)}</small>
          </span>
          <span>
            <b class={amount > 0 ? 'good' : undefined}>{`${amount < 0 ? '−' : '+'}${grouped(Math.abs(amount))}`}</b>
            {!isForPartner && <small>Balance {grouped(balanceAfter)}</small>}
          </span>
        </li>
      ))}
    </ul>
  );
}
