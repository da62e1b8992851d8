import type { VNode } from 'preact';
import type { CardBatch } from '../../../modules/cards/card-batches.service.js';
import type { Pagination } from '../../../platform/input/paging.js';
import { StatusBadge, type Status } from '../../../ui/badges.js';
import { Day } from '../../../ui/figures.js';
import { Listing } from '../../../ui/listing.js';
import { Pager } from '../../../ui/pager.js';
import { urlWith } from '../../../ui/url.js';
import { ConsolePage, consolePath, type ConsoleContext } from '../layout.js';
import { PageActions } from '../page-actions.js';
import { batchTitle } from './batch-title.js';

function statusOf({ blockedAt, available }: CardBatch): Status {
  if (blockedAt) return ['Blocked', 'bad'];
  return available > 0 ? ['Open', 'good'] : ['All attached', 'plain'];
}

export function BatchesPage(props: { context: ConsoleContext; batches: CardBatch[]; pagination: Pagination }): VNode {
  const { context, batches, pagination } = props;
  return (
    <ConsolePage
      context={context}
      tab="cards"
      title="Cards"
      actions={<PageActions context={context} main={[['make-cards', 'Plus']]} />}
    >
      <Listing
        label="Batches of plastic cards"
        head={[
          'Batch',
          { heading: 'Made', isSecondary: true },
          { heading: 'Cards', isFigure: true, isSecondary: true },
          'Attached#',
          { heading: 'Left', isFigure: true, isSecondary: true },
          { heading: 'Status', isSecondary: true },
          { heading: '', isFigure: true },
        ]}
        rows={batches.map((batch) => [
          <>
            <b>{batchTitle(batch)}</b>
            <small class="narrow-only">
              <StatusBadge of={statusOf(batch)} />
            </small>
          </>,
          <Day at={batch.createdAt} />,
          batch.count,
          batch.attached,
          batch.available,
          <StatusBadge of={statusOf(batch)} />,
          <div class="row-links">
            {context.can('cards_write') && <a href={consolePath('cards', batch.id, 'export')}>Printer's file</a>}
            {batch.available > 0 && context.link('block-batch', batch.id)}
          </div>,
        ])}
        empty={{
          icon: 'CreditCard',
          title: 'No plastic cards yet',
          children:
            'Every member has a barcode on their dashboard. For plastic cards, make a batch and send its file to a printer.',
          next: context.offer('make-cards'),
        }}
      >
        <Pager pagination={pagination} urlOf={(page) => urlWith(consolePath('cards'), { page })} />
        {batches.length > 0 && <p class="hint">To find a card's member, type its number in the search box.</p>}
      </Listing>
    </ConsolePage>
  );
}
