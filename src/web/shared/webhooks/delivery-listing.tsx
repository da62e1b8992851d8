import type { ComponentChildren, VNode } from 'preact';
import type { DeliveryLog, DeliveryView } from '../../../modules/webhooks/delivery.entity.js';
import { DELIVERY_TYPES, type DeliveryQuery } from '../../../modules/webhooks/delivery.input.js';
import { truncate } from '../../../platform/format.js';
import { StatusBadge, type Status } from '../../../ui/badges.js';
import { When } from '../../../ui/figures.js';
import { Listing, statusFilter, type Filter } from '../../../ui/listing.js';
import { Pager } from '../../../ui/pager.js';
import { urlWith } from '../../../ui/url.js';
import { eventWords } from './event-words.js';

const MAX_URL_SHOWN = 60;

export const DELIVERY_STATUSES: Record<DeliveryView['status'], Status> = {
  delivered: ['Delivered', 'good'],
  pending: ['Pending', 'warn'],
  failed: ['Failed', 'bad'],
};

const FILTERS: Filter[] = [
  statusFilter(DELIVERY_STATUSES),
  { name: 'type', label: 'Event', any: 'Any event', options: DELIVERY_TYPES.map((type) => [type, eventWords(type)]) },
];

export function DeliveryBadge({ status }: Pick<DeliveryView, 'status'>): VNode {
  return <StatusBadge of={DELIVERY_STATUSES[status]} />;
}

interface DeliveryListingProps {
  log: DeliveryLog;
  /** The list's own address. */
  path: string;
  query: DeliveryQuery;
  /** The page of one delivery, if the reader may open it. */
  urlOf?: (delivery: DeliveryView) => string;
  resend: (delivery: DeliveryView) => ComponentChildren;
}

/** A partner's webhook deliveries, with their filters. */
export function DeliveryListing({ log, path, query: { q, status, type }, urlOf, resend }: DeliveryListingProps): VNode {
  const query = { q, status, type };
  return (
    <Listing
      label="Deliveries"
      headingEnd={<span class="soft">The last 30 days</span>}
      toolbar={{ path, query, search: 'Delivery ID or member ID', filters: FILTERS, exportPath: `${path}/export` }}
      head={[
        'Event',
        'Status',
        { heading: 'Last result', isSecondary: true },
        { heading: 'Tries', isFigure: true, isSecondary: true },
        { heading: '', isFigure: true },
      ]}
      rows={log.deliveries.map((delivery) => [
        <>
          {urlOf ? <a href={urlOf(delivery)}>{eventWords(delivery.type)}</a> : eventWords(delivery.type)}
          <small>
            <When at={delivery.createdAt} />
          </small>
        </>,
        <DeliveryBadge status={delivery.status} />,
        <>
          {delivery.lastResult ?? <span class="soft">Not tried yet</span>}
          {delivery.lastUrl && <small title={delivery.lastUrl}>{truncate(delivery.lastUrl, MAX_URL_SHOWN)}</small>}
          {delivery.lastResult && delivery.nextTryAt && (
            <small>
              Next try: <When at={delivery.nextTryAt} />
            </small>
          )}
        </>,
        delivery.tries,
        resend(delivery),
      ])}
      empty={{
        icon: 'Webhook',
        title: 'Nothing has been sent yet',
        children: 'Each event appears here with its URL, its payload and every try. A test event makes a first one.',
      }}
    >
      <Pager pagination={log.pagination} urlOf={(page) => urlWith(path, { ...query, page })} />
    </Listing>
  );
}
