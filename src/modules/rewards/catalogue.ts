import { paginationOf, windowOf, type Pagination } from '../../platform/input/paging.js';
import type { Partner } from '../partners/partner.entity.js';
import { folded, type Listing } from './listing.js';
import type { RewardView } from './reward.entity.js';
import type { DirectoryQuery } from './rewards.input.js';
import { SearchIndex } from './search-index.js';

export type ListedPartner = Pick<Partner, 'id' | 'clientId' | 'name' | 'description' | 'logoUrl' | 'canEarn'>;

const compare = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);

/** The public directory at one version. It never changes: a new version is a new catalogue. */
export class Catalogue {
  /** Cheapest first, then by name. */
  readonly listings: Listing[];
  /** One index for each combination of the category and cross-platform filters, built on first use. */
  private readonly indexes = new Map<string, SearchIndex>();
  /** The partners that award Sparks or list rewards, sorted by name. */
  readonly partners: ListedPartner[];
  /** The most used first. */
  readonly categories: string[];

  constructor(
    readonly tag: string,
    activePartners: ListedPartner[],
    listings: Listing[],
  ) {
    this.listings = listings.toSorted(
      (a, b) =>
        a.reward.costSparks - b.reward.costSparks || compare(a.name, b.name) || compare(a.reward.id, b.reward.id),
    );
    const partnersWithRewards = new Set(this.listings.map(({ partnerId }) => partnerId));
    this.partners = activePartners.filter(({ id, canEarn }) => canEarn || partnersWithRewards.has(id));
    this.categories = categoriesOf(this.listings);
  }

  async matching({ cross_platform, category, q, maxCost }: DirectoryQuery): Promise<Listing[]> {
    const index = this.indexFor(category && folded(category.trim()), cross_platform === 'true');
    const found = q ? await index.search(folded(q)) : index.listings;
    return maxCost === undefined ? found : found.slice(0, countUpTo(found, Number(maxCost)));
  }

  async page(query: DirectoryQuery): Promise<{ rewards: RewardView[]; pagination: Pagination }> {
    const [matching, { offset, limit }] = [await this.matching(query), windowOf(query)];
    return {
      rewards: matching.slice(offset, offset + limit).map(({ reward }) => reward),
      pagination: paginationOf(query, matching.length),
    };
  }

  find(id: string): RewardView | undefined {
    return this.listings.find(({ reward }) => reward.id === id)?.reward;
  }

  /** Counts the rewards that this balance can pay for, and finds the cheapest that it cannot. */
  reachOf(sparks: number): { affordable: number; next: RewardView | undefined } {
    const affordable = countUpTo(this.listings, sparks);
    return { affordable, next: this.listings[affordable]?.reward };
  }

  private indexFor(category: string | undefined, isCrossPlatformOnly: boolean): SearchIndex {
    const name = `${isCrossPlatformOnly}:${category ?? ''}`;
    const index =
      this.indexes.get(name) ??
      new SearchIndex(
        this.listings.filter(
          (listing) =>
            (!category || listing.category === category) && (!isCrossPlatformOnly || listing.reward.isCrossPlatform),
        ),
      );
    // Empty indexes are not cached, so made-up categories cannot fill the memory.
    if (index.listings.length > 0) this.indexes.set(name, index);
    return index;
  }
}

/** Counts the listings that cost at most `sparks`. They must be sorted by cost. */
function countUpTo(listings: Listing[], sparks: number): number {
  let [low, high] = [0, listings.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((listings[middle] as Listing).reward.costSparks <= sparks) low = middle + 1;
    else high = middle;
  }
  return low;
}

function categoriesOf(listings: Listing[]): string[] {
  const uses = new Map<string, { label: string; count: number }>();
  for (const { category, reward } of listings) {
    if (category === undefined) continue;
    const use = uses.get(category) ?? { label: reward.category?.trim() ?? '', count: 0 };
    use.count += 1;
    uses.set(category, use);
  }
  return [...uses.values()].sort((a, b) => b.count - a.count || compare(a.label, b.label)).map(({ label }) => label);
}
