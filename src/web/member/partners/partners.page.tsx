import type { VNode } from 'preact';
import type { PartnerHolds } from '../../../modules/ledger/holds/open-holds.service.js';
import type { LinkedPartner } from '../../../modules/members/links.service.js';
import { rightsOf } from '../../../modules/partners/link-rights.js';
import type { Catalogue } from '../../../modules/rewards/catalogue.js';
import { localDate } from '../../../platform/format.js';
import type { Pagination } from '../../../platform/input/paging.js';
import { Badge } from '../../../ui/badges.js';
import { useBrand } from '../../../ui/brand.js';
import { EmptyState } from '../../../ui/components.js';
import { Pager } from '../../../ui/pager.js';
import { urlWith } from '../../../ui/url.js';
import { t } from '../../../ui/words.js';
import { PATHS } from '../../shared/paths.js';
import type { Viewer } from '../../shared/viewers.service.js';
import { HoldNote } from '../balance-notes.js';
import { logoUrl, partnerPath } from '../directory/links.js';
import { PartnerMark } from '../directory/partner-cards.js';
import { DashboardPage } from '../layout.js';

interface PartnersProps {
  viewer: Viewer;
  linked: LinkedPartner[];
  pagination: Pagination;
  holds: PartnerHolds[];
  catalogue: Catalogue;
}

export function PartnersPage({ viewer, linked, pagination, holds, catalogue }: PartnersProps): VNode {
  const programme = useBrand().name;
  const browse = { href: PATHS.allPartners, label: t('linked.browse') };
  return (
    <DashboardPage
      viewer={viewer}
      tab="partners"
      title={t('linked.title')}
      back={{ href: PATHS.account, label: t('frame.account') }}
    >
      <h1>{t('linked.title')}</h1>
      {holds.map((hold) => !hold.isLinked && <HoldNote hold={hold} />)}
      {pagination.total === 0 ? (
        <div class="card">
          <EmptyState icon="Link" title={t('linked.empty')} next={browse}>
            {t('linked.emptyHint', { programme })}
          </EmptyState>
        </div>
      ) : (
        <p class="soft">{t('linked.intro')}</p>
      )}
      {linked.map((each) => (
        <LinkCard
          {...each}
          catalogue={catalogue}
          hold={holds.find((hold) => hold.clientId === each.partner.clientId)}
        />
      ))}
      <Pager pagination={pagination} urlOf={(page) => urlWith(PATHS.partners, { page })} />
    </DashboardPage>
  );
}

function LinkCard(props: LinkedPartner & { catalogue: Catalogue; hold: PartnerHolds | undefined }): VNode {
  const { partner, link, catalogue, hold } = props;
  const { name, clientId } = partner;
  const offer = catalogue.offerOf(clientId);
  const day = localDate(link.createdAt, useBrand().timeZone);
  return (
    <section class="card linked-partner">
      <div class="partner">
        <PartnerMark name={name} url={offer ? logoUrl(partner) : partner.logoUrl} category={offer?.category} />
        <div>
          <h2>{offer ? <a href={partnerPath(partner)}>{name}</a> : name}</h2>
          <small>{t('linked.since', { day })}</small>
          {!partner.isActive && <Badge tone="warn">{t('linked.switchedOff')}</Badge>}
        </div>
        <div class="actions">
          <a
            class="button quiet"
            href={urlWith(PATHS.partners, { unlink: clientId })}
            aria-label={t('linked.unlinkNamed', { partner: name })}
          >
            {t('linked.unlink')}
          </a>
        </div>
      </div>
      <ul class="ticks">
        {rightsOf(partner, link.scopes).map((right) => (
          <li>{right}</li>
        ))}
      </ul>
      {hold && <HoldNote hold={hold} />}
    </section>
  );
}
