import type { VNode } from 'preact';
import type { PartnerView } from '../../modules/partners/partner.view.js';
import type { Pagination } from '../../platform/input/paging.js';
import { Pager, urlWith } from '../../ui/pager.js';
import { Table } from '../../ui/table.js';
import { partnerStatusLabel } from '../shared/status-labels.js';
import { ConsolePage, consolePath, SearchForm, type ConsoleContext, type SearchQuery } from './layout.js';

export function ConsolePartnersPage({
  context,
  query,
  items,
  pagination,
}: {
  context: ConsoleContext;
  query: SearchQuery;
  items: PartnerView[];
  pagination: Pagination;
}): VNode {
  const path = consolePath('partners');
  return (
    <ConsolePage context={context} tab="partners" title="Partners">
      {context.buttons(['add-partner'])}
      <section class="card">
        <SearchForm path={path} label="Name or client ID" q={query.q} />
        <Table
          label="Partners"
          head={['Partner', 'Status', 'Budget#']}
          rows={items.map((partner) => [
            <a href={consolePath('partners', partner.clientId)}>{partner.name}</a>,
            partnerStatusLabel(partner),
            partner.budgetRemaining,
          ])}
        />
        <Pager pagination={pagination} urlOf={(page) => urlWith(path, { ...query, page })} />
      </section>
    </ConsolePage>
  );
}
