import type { VNode } from 'preact';
import type { Correctable } from '../../../modules/ledger/activity.service.js';
import { pluralise } from '../../../platform/format.js';
import { Notice } from '../../../ui/components.js';
import { TransactionRows } from '../../shared/transaction-rows.js';

/** The transaction that a correction will undo, shown before it is confirmed. */
export function CorrectionSummary({ transaction, remaining, timeZone }: Correctable & { timeZone: string }): VNode {
  return (
    <>
      <TransactionRows transactions={[transaction]} timeZone={timeZone} />
      {transaction.reference && <p>Reference: {transaction.reference}</p>}
      {remaining === 0 ? (
        <Notice>Nothing is left of it.</Notice>
      ) : (
        <p>
          Up to {pluralise(remaining, 'Spark')} can be {transaction.amount > 0 ? 'taken back' : 'given back'}.
        </p>
      )}
    </>
  );
}
