import type { VNode } from 'preact';
import type { TransactionType } from '../../modules/ledger/entry-kind.js';
import type { Transaction } from '../../modules/ledger/transaction.js';
import { formatNumber, localTime, truncate } from '../../platform/format.js';
import { Message, msg } from '../../platform/i18n/message.js';
import { translate, isMessageKey } from '../../platform/i18n/translate.js';
import { useBrand } from '../../ui/brand.js';

/** A cause that has no words of its own in the catalogue goes by its type. */
export function transactionLabel(type: TransactionType, cause?: string): string {
  const ofCause = `transactionCause.${cause}`;
  return translate(isMessageKey(ofCause) ? new Message(ofCause) : msg(`transactionType.${type}`));
}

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
      {transactions.map(({ type, cause, amount, balanceAfter, occurredAt, partnerName, reason, reference }) => (
        <li>
          <span>
            <b>{isForPartner ? truncate(reference ?? 'No reference', 60) : (partnerName ?? programmeName)}</b>
            <small>
              {transactionLabel(type, cause)}
              {reason && ` · ${truncate(reason, 100)}`}
            </small>
            <small>{localTime(occurredAt, timeZone)}</small>
          </span>
          <span>
            <b
              class={amount > 0 ? 'good' : undefined}
            >{`${amount < 0 ? '−' : '+'}${formatNumber(Math.abs(amount))}`}</b>
            {!isForPartner && <small>Balance {formatNumber(balanceAfter)}</small>}
          </span>
        </li>
      ))}
    </ul>
  );
}
