import type { VNode } from 'preact';
import type { PartnerOffer } from '../../../modules/rewards/catalogue.js';
import type { Page } from '../../../platform/input/paging.js';
import { EmptyState } from '../../../ui/components.js';
import { SearchBox } from '../../../ui/navigation.js';
import { Pager } from '../../../ui/pager.js';
import { urlWith } from '../../../ui/url.js';
import { t } from '../../../ui/words.js';
import { PATHS } from '../../shared/paths.js';
import { SitePage } from '../../shared/site-page.js';
import { PartnerCards } from './partner-cards.js';

interface PartnerListProps {
  query: { q?: string };
  found: Page<PartnerOffer>;
  isSignedIn: boolean;
}

export function PartnerListPage({ query, found: { items, pagination }, isSignedIn }: PartnerListProps): VNode {
  const showAll = { href: PATHS.allPartners, label: t('partnerList.showAll') };
  const empty = query.q?.trim() ? (
    <EmptyState icon="Search" title={t('partnerList.noMatch')} next={showAll} />
  ) : (
    <EmptyState icon="Store" title={t('partnerList.empty')}>
      {t('partnerList.emptyHint')}
    </EmptyState>
  );
  return (
    <SitePage title={t('partnerList.title')} at={PATHS.allPartners} isSignedIn={isSignedIn}>
      <h1>{t('partnerList.title')}</h1>
      <p class="soft">{t('partnerList.intro')}</p>
      <div class="stack">
        <form action={PATHS.allPartners} role="search">
          <SearchBox label={t('partnerList.search')} value={query.q} />
        </form>
        {pagination.total === 0 ? empty : <PartnerCards offers={items} />}
      </div>
      <Pager pagination={pagination} urlOf={(page) => urlWith(PATHS.allPartners, { ...query, page })} />
    </SitePage>
  );
}
