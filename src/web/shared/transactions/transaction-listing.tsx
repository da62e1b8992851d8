import type { VNode } from 'preact';
import { originQueryOf } from '../../../modules/finance/transactions/origin-filters.input.js';
import type { TransactionList } from '../../../modules/finance/transactions/transaction-lists.service.js';
import { ENTRY_KINDS } from '../../../modules/ledger/entry-kinds.js';
import { kindLabel } from '../../../modules/ledger/list/kind-labels.js';
import { parseInstant } from '../../../platform/input/times.js';
import { Notice, type EmptyStateProps } from '../../../ui/components.js';
import { When } from '../../../ui/figures.js';
import { Listing, sortBy, type Filter } from '../../../ui/listing.js';
import { KeysetPager } from '../../../ui/pager.js';
import { urlWith } from '../../../ui/url.js';
import { groupingsOf } from '../reports/totals-view.js';
import { originControls } from './origin-controls.js';
import { transactionTable, type TableLayout } from './transaction-table.js';

interface ListingProps extends Pick<TableLayout, 'site' | 'of'> {
  list: TransactionList;
  /** The page that the list stands in. */
  path: string;
  search?: string;
  partnerFilter?: Filter;
  canExport: boolean;
  /** The page of the list's partner's totals, if the reader may open it. */
  totalsPath?: string;
  empty: Omit<EmptyStateProps, 'icon'>;
}

export function TransactionListing(props: ListingProps): VNode {
  const { list, site, of, path, search, partnerFilter, canExport, totalsPath, empty } = props;
  const { partner, member, kind, from, to, since, until, q, month, line, rate, sort, limit } = list.query;
  const origin = originQueryOf(list.query);
  const query = { partner, member, kind, ...origin, from, to, since, until, q, month, line, rate, sort, limit };
  const filters = [
    ...(line ? [] : [...(partnerFilter ? [partnerFilter] : []), kindFilter(of)]),
    ...originControls(origin, list.originChoices),
  ];
  const [by] = list.originChoices && !member ? groupingsOf(list.originChoices) : [];
  const [first, last] = [parseInstant(since ?? ''), parseInstant(until ?? '')];
  const totalsUrl =
    by && totalsPath && !first && !last
      ? urlWith(totalsPath, { ...origin, ...(month ? { month } : { from, to }), by })
      : undefined;
  const exportPath = canExport ? `${site.path}/export` : undefined;
  const order = sortBy('time', { path, query: { ...query, sort: sort ?? '-time' } });
  const listing = (
    <Listing
      label="Transactions"
      toolbar={{ path, query, search, filters, hasDates: !month, needsDates: !!origin.without, totalsUrl, exportPath }}
      empty={{ icon: 'ArrowLeftRight', ...(month ? { title: 'There were none in this month' } : empty) }}
      {...transactionTable(list.transactions, { site, of, sort: order, line: list.line })}
    >
      <KeysetPager path={path} query={query} page={list} />
    </Listing>
  );
  if (!first && !last) return listing;
  return (
    <>
      <Notice>
        Only what was recorded {first && 'from '}
        {first && <When at={first} />} {last && 'until '}
        {last && <When at={last} />}.{' '}
        <a href={urlWith(path, { ...query, since: undefined, until: undefined })}>Show any time</a>
      </Notice>
      {listing}
    </>
  );
}

function kindFilter(of: TableLayout['of']): Filter {
  const kinds = ENTRY_KINDS.filter((kind) =>
    kind.owner === 'partner' ? of !== 'member' : of !== 'partner' || kind.statementLine,
  );
  return { name: 'kind', label: 'Kind', any: 'Any kind', options: kinds.map(({ name }) => [name, kindLabel(name)]) };
}
