import type { VNode } from 'preact';
import type { ListedPartner, PartnerFilter, PartnerListQuery } from '../../../modules/operator/partner-list.service.js';
import type { Page } from '../../../platform/input/paging.js';
import { Named } from '../../../ui/badges.js';
import { Day, Meter } from '../../../ui/figures.js';
import { Listing, sortBy } from '../../../ui/listing.js';
import { Pager } from '../../../ui/pager.js';
import { urlWith } from '../../../ui/url.js';
import { PartnerBadges } from '../../shared/partners/partner-badges.js';
import { ConsolePage, consolePath, type ConsoleContext } from '../layout.js';
import { PageActions } from '../page-actions.js';

const STATUSES: Record<PartnerFilter, string> = {
  active: 'Active',
  review: 'Awaiting review',
  low: 'Low budget',
  off: 'Switched off',
  archived: 'Archived',
};

export function PartnerListPage(props: {
  context: ConsoleContext;
  query: PartnerListQuery;
  partners: Page<ListedPartner>;
}): VNode {
  const { context, partners } = props;
  const { q, status, sort } = props.query;
  const place = { path: consolePath('partners'), query: { q, status, sort } };
  return (
    <ConsolePage
      context={context}
      tab="partners"
      title="Partners"
      actions={<PageActions context={context} main={[['add-partner', 'Plus']]} />}
    >
      <Listing
        label="Partners"
        toolbar={{
          ...place,
          search: 'Name or client ID',
          filters: [{ name: 'status', label: 'Status', any: 'Any status', options: Object.entries(STATUSES) }],
          exportPath: consolePath('partners', 'export'),
        }}
        head={[
          { heading: 'Partner', sort: sortBy('name', place, 'ascending') },
          { heading: 'Status', isSecondary: true },
          { heading: 'Joined', isSecondary: true, sort: sortBy('joined', place) },
          { heading: 'Redeemed in all', isFigure: true, isSecondary: true, sort: sortBy('redeemed', place) },
          { heading: 'Budget left', sort: sortBy('budget', place, 'ascending') },
        ]}
        rows={partners.items.map((partner) => [
          <>
            <Named name={partner.name} href={consolePath('partners', partner.clientId)} />
            <small class="narrow-only under-name">
              <PartnerBadges partner={partner} />
            </small>
          </>,
          <PartnerBadges partner={partner} />,
          <Day at={partner.createdAt} />,
          partner.redeemed,
          <Meter label={`Budget of ${partner.name}`} value={partner.budgetRemaining} max={partner.budgetFunded ?? 0} />,
        ])}
        empty={{
          icon: 'Store',
          title: 'No partners yet',
          children: 'Add the first shop here, or let its developers register an app in the portal.',
          next: context.offer('add-partner'),
        }}
      >
        <Pager pagination={partners.pagination} urlOf={(page) => urlWith(place.path, { ...place.query, page })} />
      </Listing>
    </ConsolePage>
  );
}
