import type { VNode } from 'preact';
import {
  DEFAULT_REWARD_SORT,
  type ListedReward,
  type RewardListQuery,
  type RewardStatus,
} from '../../../modules/operator/reward-list.service.js';
import type { Page } from '../../../platform/input/paging.js';
import { IconTile, StatusBadge } from '../../../ui/badges.js';
import { Day } from '../../../ui/figures.js';
import { Listing, sortBy, statusFilter } from '../../../ui/listing.js';
import { Pager } from '../../../ui/pager.js';
import { urlWith } from '../../../ui/url.js';
import { rewardLook } from '../../shared/category-looks.js';
import { REWARD_STATUS_WORDS } from '../../shared/partners/reward-badge.js';
import { PATHS } from '../../shared/paths.js';
import { stockWords } from '../../shared/vouchers/stock-words.js';
import { consolePath, type ConsoleContext } from '../layout.js';
import { partnerFilter, type PartnerChoice } from '../partners/partner-choices.js';

const ACTIONS: Partial<Record<RewardStatus, string[]>> = { hidden: ['unhide'], archived: ['restore-reward'] };

interface Props {
  context: ConsoleContext;
  path: string;
  query: RewardListQuery;
  rewards: Page<ListedReward>;
  /** Those to filter by. Left out on a partner's own page. */
  partners?: PartnerChoice[];
}

export function RewardListing({ context, path, query: given, rewards, partners }: Props): VNode {
  const { q, partner, status, sort = DEFAULT_REWARD_SORT } = given;
  const place = { path, query: { q, partner, status, sort } };
  const byPartner = partners ? [partnerFilter(partners)] : [];
  const actionsOf = ({ id, clientId, status }: ListedReward): (VNode | null)[] =>
    (ACTIONS[status] ?? (partners ? ['hide'] : ['hide', 'archive-reward'])).map((action) =>
      context.link(action, partners ? undefined : clientId, id),
    );
  return (
    <Listing
      label="Rewards"
      toolbar={{
        ...place,
        search: partners ? 'Reward, category or partner' : 'Reward or category',
        filters: [...byPartner, statusFilter(REWARD_STATUS_WORDS)],
        exportPath: consolePath('rewards', 'export'),
      }}
      head={[
        { heading: 'Reward', sort: sortBy('name', place, 'ascending') },
        { heading: partners ? 'Partner' : 'Category', isSecondary: true },
        { heading: 'Added', isSecondary: true, sort: sortBy('added', place) },
        { heading: 'Sparks', isFigure: true, sort: sortBy('cost', place) },
        { heading: 'Status', isSecondary: true },
        { heading: '', isFigure: true },
      ]}
      rows={rewards.items.map((reward) => [
        <div class="named person">
          <IconTile {...rewardLook(reward)} />
          <div>
            {reward.status === 'offered' ? (
              <a href={`${PATHS.rewards}/${reward.id}`}>{reward.name}</a>
            ) : (
              <b>{reward.name}</b>
            )}
            <small class="secondary">{stockWords(reward) ?? `Leads to ${new URL(reward.redeemUrl).host}`}</small>
            <small class="narrow-only">
              {partners && reward.partnerName}{' '}
              {reward.status !== 'offered' && <StatusBadge of={REWARD_STATUS_WORDS[reward.status]} />}
            </small>
          </div>
        </div>,
        partners ? (
          <>
            <a href={consolePath('partners', reward.clientId)}>{reward.partnerName}</a>
            <small>{reward.category}</small>
          </>
        ) : (
          reward.category
        ),
        <Day at={reward.createdAt} />,
        reward.costSparks,
        <StatusBadge of={REWARD_STATUS_WORDS[reward.status]} />,
        <div class="row-links">{actionsOf(reward)}</div>,
      ])}
      empty={{
        icon: 'Gift',
        title: 'No rewards yet',
        children:
          'Partners list their rewards in the portal or through the API. They then appear here, where you can hide one.',
      }}
    >
      <Pager pagination={rewards.pagination} urlOf={(page) => urlWith(path, { ...place.query, page })} />
    </Listing>
  );
}
