import type { VNode } from 'preact';
import type { TransactionList } from '../../modules/finance/transactions/transaction-lists.service.js';
import type { EntryDetails } from '../../modules/ledger/list/entry-list.service.js';
import type { Partner } from '../../modules/partners/partner.entity.js';
import type { EntrylessReceipt } from '../../modules/purchases/records/entryless-receipts.service.js';
import { shortId } from '../../ui/copy.js';
import type { PageHeadProps } from '../../ui/frames/workspace.js';
import { urlWith } from '../../ui/url.js';
import {
  EntrylessDetails,
  entrylessHead,
  EntrylessMatches,
  type EntrylessProps,
} from '../shared/purchases/entryless-receipt.js';
import {
  TransactionDetails,
  transactionHead,
  type OfPurchase,
  type OfVoucher,
} from '../shared/transactions/transaction-details.js';
import { reportHeadOf } from '../shared/transactions/transaction-list-head.js';
import { TransactionListing } from '../shared/transactions/transaction-listing.js';
import type { TransactionSite } from '../shared/transactions/transaction-table.js';
import { AppPage, appPath, type PortalContext } from './layout.js';

export function siteOf(app: Partner): TransactionSite {
  const path = appPath(app, 'transactions');
  return { path, memberUrl: (member) => urlWith(path, { member }), voucherUrl: (id) => appPath(app, 'vouchers', id) };
}

export function AppTransactionsPage({
  viewer,
  app,
  list,
  entryless,
}: PortalContext & { list: TransactionList; entryless: EntrylessReceipt[] }): VNode {
  const site = siteOf(app);
  const empty = {
    title: 'No transactions yet',
    children: 'Sparks that you give or take will be listed here.',
    next: { href: appPath(app), label: 'See your next steps' },
  };
  return (
    <AppPage {...{ viewer, app }} tab="transactions" {...headOf(app, list)}>
      <EntrylessMatches receipts={entryless} site={site} />
      <TransactionListing
        {...{ list, site, empty }}
        of="partner"
        path={site.path}
        search="Receipt or ID"
        totalsPath={appPath(app, '', 'totals')}
        canExport
      />
    </AppPage>
  );
}

function headOf(app: Partner, list: TransactionList): PageHeadProps {
  const { month, member } = list.query;
  if (!month) return { title: member ? `Transactions of member ${shortId(member)}` : 'Transactions' };
  const statement = { href: urlWith(appPath(app, 'statements'), { month }), label: 'your statement' };
  return reportHeadOf(list, month, statement);
}

export function AppTransactionPage({
  viewer,
  app,
  details,
}: PortalContext & { details: EntryDetails & OfVoucher & OfPurchase }): VNode {
  return (
    <AppPage {...{ viewer, app }} tab="transactions" {...transactionHead(details.transaction)}>
      <TransactionDetails {...details} site={siteOf(app)} />
    </AppPage>
  );
}

export function AppEntrylessPage({ viewer, app, receipt, purchase }: PortalContext & EntrylessProps): VNode {
  return (
    <AppPage {...{ viewer, app }} tab="transactions" {...entrylessHead(receipt)}>
      <EntrylessDetails {...{ receipt, purchase }} site={siteOf(app)} />
    </AppPage>
  );
}
