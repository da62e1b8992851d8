import type { VNode } from 'preact';
import type { PartnerOffer, RewardPage } from '../../../modules/rewards/catalogue.js';
import { folded } from '../../../modules/rewards/listing.js';
import type { DirectoryQuery } from '../../../modules/rewards/rewards.input.js';
import { msg } from '../../../platform/i18n/message.js';
import { Badge } from '../../../ui/badges.js';
import { EmptyState, Heading, Notice } from '../../../ui/components.js';
import { SearchBox, Tabs, type Link } from '../../../ui/navigation.js';
import { Pager } from '../../../ui/pager.js';
import { urlWith } from '../../../ui/url.js';
import { t, Words } from '../../../ui/words.js';
import { PATHS } from '../../shared/paths.js';
import { SitePage } from '../../shared/site-page.js';
import { BelowZeroNote } from '../balance-notes.js';
import { PartnerCards } from './partner-cards.js';
import { RewardCards } from './reward-cards.js';
import type { Shopper } from './shoppers.service.js';

const MAX_CATEGORIES = 30;
const NAMED_FIELDS = ['q', 'category', 'maxCost'] as const;

export interface SearchResult extends RewardPage {
  /** The partners that the words also name. */
  offers: PartnerOffer[];
}

interface RewardsProps {
  query: DirectoryQuery;
  problems: Record<string, string | undefined>;
  categories: string[];
  /** Absent when the query is bad. */
  found: SearchResult | undefined;
  shopper: Shopper | undefined;
}

export function RewardsPage({ query, problems, categories, found, shopper }: RewardsProps): VNode {
  const { q, category, maxCost, cross_platform } = query;
  // A bad filter is dropped, as there is no field to correct it in.
  const kept = Object.entries({ category, maxCost, cross_platform }).filter(([name]) => !problems[name]);
  const available = shopper && Math.max(shopper.sparksAvailable, 0);
  return (
    <SitePage title={t('rewardList.title')} at={PATHS.rewards} isSignedIn={shopper !== undefined}>
      <div class="heading page-top">
        <h1>{t('rewardList.title')}</h1>
        {available !== undefined && <Badge tone="brand">{t('balance.toSpend', { count: available })}</Badge>}
      </div>
      <BelowZeroNote balance={shopper} />
      <form action={PATHS.rewards} role="search">
        {kept.map(([name, value]) => value && <input type="hidden" name={name} value={value} />)}
        <SearchBox label={t('rewardList.search')} value={q} />
      </form>
      <Chips filters={{ ...Object.fromEntries(kept), q }} {...{ categories, available }} />
      {found ? <Results {...{ query, found, shopper }} /> : <BadSearch problems={problems} />}
      {shopper && (
        <div class="form-buttons">
          <a class="button quiet" href={PATHS.allPartners}>
            {t('linked.browse')}
          </a>
        </div>
      )}
    </SitePage>
  );
}

/** Those in force come first, where a phone shows them without scrolling. */
function Chips(props: { filters: DirectoryQuery; categories: string[]; available: number | undefined }): VNode | null {
  const { filters, categories, available } = props;
  const { category, maxCost } = filters;
  const chip = (label: string, change: DirectoryQuery, isOn = false): Link & { isOn: boolean } => ({
    label,
    isOn,
    href: urlWith(PATHS.rewards, { ...filters, ...change }),
  });
  const chosen = category && (categories.find((name) => folded(name) === folded(category.trim())) ?? category);
  const limit =
    Number(maxCost) === available ? t('rewardList.affordable') : t('rewardList.upTo', { count: Number(maxCost) });
  const links = [
    ...(maxCost ? [chip(limit, { maxCost: undefined }, true)] : []),
    ...(chosen ? [chip(chosen, { category: undefined }, true)] : []),
    ...(available === undefined || Number(maxCost) === available
      ? []
      : [chip(t('rewardList.affordable'), { maxCost: String(available) })]),
    ...categories.slice(0, MAX_CATEGORIES).flatMap((name) => (name === chosen ? [] : chip(name, { category: name }))),
  ];
  return links.length === 0 ? null : <Tabs look="chips" label={t('rewardList.filters')} links={links} at={undefined} />;
}

function Results({ query, found, shopper }: Pick<RewardsProps, 'query' | 'shopper'> & { found: SearchResult }): VNode {
  const { rewards, offers, pagination } = found;
  const count = t('rewardList.count', { count: pagination.total });
  const isFiltered = [query.q?.trim(), query.category, query.maxCost].some(Boolean);
  return (
    <>
      {pagination.total === 0 && offers.length === 0 && <NoRewards {...{ query, shopper }} />}
      {pagination.total > 0 && (
        <>
          {isFiltered ? (
            <Heading title={count}>
              <a href={PATHS.rewards}>{t('rewardList.showAll')}</a>
            </Heading>
          ) : (
            <h2 class="unseen">{count}</h2>
          )}
          <RewardCards rewards={rewards} available={shopper?.sparksAvailable} />
          <Pager pagination={pagination} urlOf={(page) => urlWith(PATHS.rewards, { ...query, page })} />
        </>
      )}
      {offers.length > 0 && (
        <>
          <Heading title={t('partnerList.title')} />
          <PartnerCards offers={offers} />
        </>
      )}
    </>
  );
}

function NoRewards({ query: { q, category, maxCost }, shopper }: Pick<RewardsProps, 'query' | 'shopper'>): VNode {
  const isSearch = Boolean(q?.trim()) || category !== undefined;
  const isEmpty = !isSearch && maxCost === undefined;
  const why = isEmpty ? 'empty' : shopper && !isSearch ? 'noneAffordable' : 'noMatch';
  const next = isEmpty ? undefined : { href: PATHS.rewards, label: t('rewardList.showAll') };
  return (
    <EmptyState icon={isSearch ? 'Search' : 'Gift'} title={t(`rewardList.${why}`)} next={next}>
      {t(`rewardListHint.${why}`)}
    </EmptyState>
  );
}

function BadSearch({ problems }: Pick<RewardsProps, 'problems'>): VNode {
  const sentences = Object.entries(problems).map(([name, problem = '']) => {
    const field = msg(`rewardListField.${NAMED_FIELDS.find((each) => each === name) ?? 'other'}`);
    return msg('rewardList.problem', { field, problem });
  });
  return (
    <Notice isBad>
      <Words of={msg('rewardList.badSearch', { problems: sentences })} links={{ all: PATHS.rewards }} />
    </Notice>
  );
}
