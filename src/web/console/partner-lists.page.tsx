import type { VNode } from 'preact';
import type { PartnerView } from '../../modules/partners/partner.view.js';
import type { RewardView } from '../../modules/rewards/reward.entity.js';
import type { DeliveryLog } from '../../modules/webhooks/delivery.entity.js';
import { localTime } from '../../platform/format.js';
import type { Pagination } from '../../platform/input/paging.js';
import { Card } from '../../ui/components.js';
import { Pager, urlWith } from '../../ui/pager.js';
import { Table } from '../../ui/table.js';
import { DELIVERY_STATUS_LABELS, rewardStatusLabel } from '../shared/status-labels.js';
import { consolePath, type ConsoleContext } from './layout.js';
import { PartnerFrame } from './partner.page.js';

export function DeliveriesPage({
  context,
  partner,
  log,
}: {
  context: ConsoleContext;
  partner: PartnerView;
  log: DeliveryLog;
}): VNode {
  return (
    <PartnerFrame context={context} partner={partner} part="deliveries">
      <Card title="Deliveries of the last 30 days">
        <Table
          label="Deliveries"
          head={['Queued', 'Event', 'Tries#', 'Last result', 'Status']}
          rows={log.deliveries.map(({ id, createdAt, type, tries, lastResult, status }) => [
            localTime(createdAt, context.timeZone),
            type,
            tries,
            lastResult,
            <>
              {DELIVERY_STATUS_LABELS[status]} {context.link('resend', partner.clientId, id)}
            </>,
          ])}
        />
        <Pager
          pagination={log.pagination}
          urlOf={(page) => urlWith(consolePath('partners', partner.clientId, 'deliveries'), { page })}
        />
      </Card>
    </PartnerFrame>
  );
}

export function ListingsPage({
  context,
  partner,
  items,
  pagination,
}: {
  context: ConsoleContext;
  partner: PartnerView;
  items: RewardView[];
  pagination: Pagination;
}): VNode {
  return (
    <PartnerFrame context={context} partner={partner} part="rewards">
      <Card title="Listings">
        <Table
          label="Listings"
          head={['Reward', 'Leads to', 'Sparks#', 'Status']}
          rows={items.map((reward) => [
            reward.name,
            new URL(reward.redeemUrl).host,
            reward.costSparks,
            <>
              {rewardStatusLabel(reward)}{' '}
              {context.link(reward.isHidden ? 'unhide' : 'hide', partner.clientId, reward.id)}
            </>,
          ])}
        />
        <Pager
          pagination={pagination}
          urlOf={(page) => urlWith(consolePath('partners', partner.clientId, 'rewards'), { page })}
        />
      </Card>
    </PartnerFrame>
  );
}
