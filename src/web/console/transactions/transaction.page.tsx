import type { VNode } from 'preact';
import type { EntryDetails } from '../../../modules/ledger/list/entry-list.service.js';
import { remainingIn } from '../../../modules/ledger/list/listed-entry.js';
import type { OtherSide } from '../../../modules/transfers/transfer-parties.service.js';
import { capitalise } from '../../../platform/format.js';
import { ButtonLink } from '../../../ui/navigation.js';
import { EntrylessDetails, entrylessHead, type EntrylessProps } from '../../shared/purchases/entryless-receipt.js';
import {
  correctionFor,
  TransactionDetails,
  transactionHead,
  type OfPurchase,
  type OfVoucher,
} from '../../shared/transactions/transaction-details.js';
import { actionUrl } from '../actions/action.js';
import { ConsolePage, type ConsoleContext } from '../layout.js';
import { CONSOLE_SITE } from './console-transactions.js';
import { TransferNotice } from './transfer-notice.js';

export function TransactionPage({
  context,
  otherSide,
  ...details
}: EntryDetails & OfVoucher & OfPurchase & { context: ConsoleContext; otherSide: OtherSide | undefined }): VNode {
  const { transaction } = details;
  const verb = remainingIn(transaction) > 0 && context.can('sparks_write') && correctionFor(transaction)?.verb;
  const action = verb && (
    <ButtonLink
      href={actionUrl(verb, transaction.userId ?? undefined, transaction.id)}
      label={capitalise(verb)}
      icon="Undo2"
    />
  );
  return (
    <ConsolePage context={context} tab="transactions" {...transactionHead(transaction)} actions={action}>
      {otherSide && <TransferNotice isSent={transaction.amount < 0} otherSide={otherSide} />}
      <TransactionDetails {...details} site={CONSOLE_SITE} />
    </ConsolePage>
  );
}

export function EntrylessPage({ context, ...details }: EntrylessProps & { context: ConsoleContext }): VNode {
  return (
    <ConsolePage context={context} tab="transactions" {...entrylessHead(details.receipt)}>
      <EntrylessDetails {...details} site={CONSOLE_SITE} />
    </ConsolePage>
  );
}
