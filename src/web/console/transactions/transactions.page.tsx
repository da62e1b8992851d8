import type { VNode } from 'preact';
import type { OperatorsTransactionList } from '../../../modules/operator/transaction-admin.service.js';
import type { EntrylessReceipt } from '../../../modules/purchases/records/entryless-receipts.service.js';
import type { PageHeadProps } from '../../../ui/frames/workspace.js';
import { urlWith } from '../../../ui/url.js';
import { EntrylessMatches } from '../../shared/purchases/entryless-receipt.js';
import { reportHeadOf } from '../../shared/transactions/transaction-list-head.js';
import { ConsolePage, consolePath, type ConsoleContext } from '../layout.js';
import { memberTitle } from '../members/member-name.js';
import { CONSOLE_SITE, ConsoleTransactions } from './console-transactions.js';

export function TransactionsPage(props: {
  context: ConsoleContext;
  list: OperatorsTransactionList;
  entryless: EntrylessReceipt[];
}): VNode {
  return (
    <ConsolePage context={props.context} tab="transactions" {...headOf(props.list)}>
      <EntrylessMatches receipts={props.entryless} site={CONSOLE_SITE} />
      <ConsoleTransactions {...props} />
    </ConsolePage>
  );
}

function headOf(list: OperatorsTransactionList): PageHeadProps {
  const [{ member, partner }, { month }] = [list, list.query];
  if (month) {
    const [path, label] = partner
      ? [consolePath('partners', partner.clientId, 'statement'), `the statement of ${partner.name}`]
      : [consolePath('finance'), "the month's liability"];
    return reportHeadOf(list, month, { href: urlWith(path, { month }), label });
  }
  if (!member) return { title: 'Transactions' };
  return {
    title: `${memberTitle(member)}: transactions`,
    actions: (
      <a class="button quiet" href={consolePath('members', member.id)}>
        Open the member
      </a>
    ),
  };
}
