import type { VNode } from 'preact';
import type { PartnerEarning } from '../../../modules/purchases/running-offers.service.js';
import type { PartnerOffer, RewardPage } from '../../../modules/rewards/catalogue.js';
import { msg } from '../../../platform/i18n/message.js';
import type { PagedQuery } from '../../../platform/input/paging.js';
import { useBrand } from '../../../ui/brand.js';
import { EmptyState, Heading } from '../../../ui/components.js';
import { ButtonLink } from '../../../ui/navigation.js';
import { Pager } from '../../../ui/pager.js';
import { urlWith } from '../../../ui/url.js';
import { t, Words } from '../../../ui/words.js';
import { PATHS } from '../../shared/paths.js';
import { SitePage } from '../../shared/site-page.js';
import { HowToEarn } from '../offers.js';
import { partnerPath } from './links.js';
import { PartnerBadges, PartnerMark } from './partner-cards.js';
import { RewardCards } from './reward-cards.js';
import type { Shopper } from './shoppers.service.js';

interface PartnerProps {
  offer: PartnerOffer;
  query: PagedQuery;
  found: RewardPage;
  shopper: Shopper | undefined;
  isLinked: boolean;
  canPay: boolean;
  earning: PartnerEarning;
}

export function PartnerPage({
  offer,
  query,
  found: { rewards, pagination },
  shopper,
  isLinked,
  canPay,
  earning,
}: PartnerProps): VNode {
  const { name, logoUrl, description, clientId } = offer.partner;
  const programme = useBrand().name;
  const back = { href: PATHS.allPartners, label: t('partnerList.title') };
  const links = { history: urlWith(PATHS.history, { client_id: clientId }), links: PATHS.partners };
  const linkState = isLinked
    ? msg('partnerPage.linked', { partner: name })
    : msg('partnerPage.notLinked', { partner: name, programme });
  return (
    <SitePage title={name} at={PATHS.allPartners} back={back} isSignedIn={shopper !== undefined}>
      <section class="card partner-page">
        <div class="partner">
          <PartnerMark name={name} url={logoUrl} category={offer.category} />
          <div>
            <h1>{name}</h1>
            <PartnerBadges offer={offer} />
          </div>
        </div>
        {description && <p class="as-typed">{description}</p>}
        {canPay && (
          <p>
            <ButtonLink href={urlWith(PATHS.pay, { at: clientId })} label={t('pay.here')} icon="ScanLine" />
          </p>
        )}
        <p class="aside soft">
          <Words of={linkState} links={links} />
        </p>
      </section>
      {pagination.page === 1 && <HowToEarn {...earning} />}
      {pagination.total === 0 ? (
        <EmptyState
          icon="Gift"
          title={t('partnerPage.noRewards')}
          next={{ href: PATHS.rewards, label: t('rewardList.showAll') }}
        >
          {t('partnerPage.noRewardsHint')}
        </EmptyState>
      ) : (
        <>
          <Heading title={t('rewardList.title')} />
          <RewardCards rewards={rewards} available={shopper?.sparksAvailable} />
          <Pager pagination={pagination} urlOf={(page) => urlWith(partnerPath(offer.partner), { ...query, page })} />
        </>
      )}
    </SitePage>
  );
}
