import type { VNode } from 'preact';
import type { OwnRewardsQuery } from '../../modules/rewards/reward-filter.js';
import type { RewardView } from '../../modules/rewards/reward.entity.js';
import { pluralise } from '../../platform/format.js';
import type { Page } from '../../platform/input/paging.js';
import { IconTile } from '../../ui/badges.js';
import { Notice } from '../../ui/components.js';
import { Day } from '../../ui/figures.js';
import { Listing, sortBy, type Filter } from '../../ui/listing.js';
import { ButtonLink } from '../../ui/navigation.js';
import { Pager } from '../../ui/pager.js';
import { urlWith } from '../../ui/url.js';
import { rewardLook } from '../shared/category-looks.js';
import { PicturedCell } from '../shared/cells.js';
import { RewardBadge } from '../shared/partners/reward-badge.js';
import { stockWords } from '../shared/vouchers/stock-words.js';
import { AppPage, appPath, type PortalContext } from './layout.js';

const STATUS: Filter = {
  name: 'status',
  label: 'Status',
  any: 'All but archived',
  options: [
    ['offered', 'On offer'],
    ['paused', 'Not on offer'],
    ['hidden', 'Hidden by the operator'],
    ['archived', 'Archived'],
  ],
};

interface Props extends PortalContext, Page<RewardView> {
  query: OwnRewardsQuery;
  /** How many are archived. */
  archived: number;
}

export function AppRewardsPage({ viewer, app, items, pagination, archived, query: { q, status, sort } }: Props): VNode {
  const place = { path: appPath(app, 'rewards'), query: { q, status, sort } };
  const add = { href: appPath(app, 'rewards', 'new'), label: 'Add a reward' };
  const actions = <ButtonLink {...add} icon="Plus" />;
  return (
    <AppPage viewer={viewer} app={app} tab="rewards" actions={actions}>
      {!app.isReviewed && <Notice>Rewards appear in the directory once the app is approved.</Notice>}
      <Listing
        label="Rewards"
        toolbar={{
          ...place,
          search: 'Name or category',
          filters: [STATUS],
          exportPath: appPath(app, 'rewards', 'export'),
        }}
        head={[
          { heading: 'Reward', sort: sortBy('name', place, 'ascending') },
          'Status',
          { heading: 'Sparks', isFigure: true, sort: sortBy('costSparks', place, 'ascending') },
          { heading: 'Added', isSecondary: true, isFigure: true, sort: sortBy('createdAt', place) },
          { heading: '', isSecondary: true, isFigure: true },
        ]}
        rows={items.map((reward) => [
          <RewardName reward={reward} href={appPath(app, 'rewards', reward.id)} />,
          <>
            <RewardBadge reward={reward} />
            <small class={reward.isSoldOut ? 'bad' : undefined}>{stockWords(reward)}</small>
          </>,
          reward.costSparks,
          <Day at={reward.createdAt} />,
          <a href={appPath(app, 'rewards', reward.id, 'archive')}>{reward.isArchived ? 'Restore' : 'Archive'}</a>,
        ])}
        empty={{
          icon: 'Gift',
          title: 'No rewards yet',
          children: 'Members find rewards in the directory, and come to you to spend their Sparks on them.',
          next: add,
        }}
      >
        <Pager pagination={pagination} urlOf={(page) => urlWith(place.path, { ...place.query, page })} />
        {archived > 0 && !status && (
          <p>
            <a href={urlWith(place.path, { status: 'archived' })}>Show {pluralise(archived, 'archived reward')}</a>
          </p>
        )}
      </Listing>
    </AppPage>
  );
}

function RewardName({ reward, href }: { reward: RewardView; href: string }): VNode {
  const picture = reward.imageUrl ? (
    <img class="icon-tile" src={reward.imageUrl} alt="" loading="lazy" />
  ) : (
    <IconTile {...rewardLook(reward)} />
  );
  return <PicturedCell {...{ picture, href }} name={reward.name} detail={reward.category} />;
}
