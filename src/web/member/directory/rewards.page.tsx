import type { VNode } from 'preact';
import type { RewardView } from '../../../modules/rewards/reward.entity.js';
import type { DirectoryQuery } from '../../../modules/rewards/rewards.input.js';
import { pluralise } from '../../../platform/format.js';
import type { Pagination } from '../../../platform/input/paging.js';
import { Notice } from '../../../ui/components.js';
import { Field, Select } from '../../../ui/fields.js';
import { Pager, urlWith } from '../../../ui/pager.js';
import { PATHS } from '../../shared/paths.js';
import { SitePage } from '../../shared/site-page.js';
import { RewardCards } from './reward-cards.js';

const MAX_CATEGORIES = 30;

export interface RewardsProps {
  query: DirectoryQuery;
  problems: Record<string, string | undefined>;
  categories: string[];
  /** Absent when the query is bad. */
  found: { rewards: RewardView[]; pagination: Pagination } | undefined;
  reach: { available: number; affordable: number } | undefined;
}

export function RewardsPage({ query, problems, categories, found, reach }: RewardsProps): VNode {
  const chosen = categories.find((name) => name.toLowerCase() === query.category?.toLowerCase()) ?? query.category;
  const offered = [...new Set([...categories.slice(0, MAX_CATEGORIES), ...(chosen ? [chosen] : [])])].sort();
  return (
    <SitePage title="Rewards" at={PATHS.rewards} isSignedIn={reach !== undefined}>
      <h1>Rewards</h1>
      {reach && (
        <p class="notice">
          You have <strong>{pluralise(reach.available, 'Spark')}</strong>
          {reach.affordable === 0 ? '. Keep earning: each reward shows how far off it is.' : ', enough for '}
          {reach.affordable > 0 && (
            <a href={urlWith(PATHS.rewards, { maxCost: String(reach.available) })}>
              {pluralise(reach.affordable, 'reward')} now
            </a>
          )}
        </p>
      )}
      <form class="card filters" action={PATHS.rewards} role="search">
        {query.cross_platform === 'true' && <input type="hidden" name="cross_platform" value="true" />}
        <Field name="q" label="Search" value={query.q} problem={problems.q} inputMode="search" maxLength={100} />
        <Select
          name="category"
          label="Category"
          value={chosen}
          problem={problems.category}
          options={[['', 'All'], ...offered.map((name): [string, string] => [name, name])]}
        />
        <Field
          name="maxCost"
          label="Most Sparks"
          value={query.maxCost}
          problem={problems.maxCost}
          inputMode="numeric"
          maxLength={15}
        />
        <button class="button">Find rewards</button>
      </form>
      {found ? (
        <>
          <h2>{found.pagination.total === 0 ? 'No rewards found' : pluralise(found.pagination.total, 'reward')}</h2>
          {found.pagination.total === 0 && <a href={PATHS.rewards}>Show all rewards</a>}
          <RewardCards rewards={found.rewards} available={reach?.available} />
          <Pager pagination={found.pagination} urlOf={(page) => urlWith(PATHS.rewards, { ...query, page })} />
        </>
      ) : (
        <Notice isBad>
          That search cannot be read. Correct it, or <a href={PATHS.rewards}>show all rewards</a>.
        </Notice>
      )}
    </SitePage>
  );
}
