import type { VNode } from 'preact';
import type { PartnerHolds } from '../../../modules/ledger/holds/open-holds.service.js';
import type { LinkedPartner } from '../../../modules/members/links.service.js';
import { rightsOf } from '../../../modules/partners/link-rights.js';
import { Confirm } from '../../../ui/confirm.js';
import { t } from '../../../ui/words.js';
import { PATHS } from '../../shared/paths.js';
import type { Viewer } from '../../shared/viewers.service.js';
import { HoldNote } from '../balance-notes.js';
import { DashboardPage } from '../layout.js';

interface UnlinkProps extends LinkedPartner {
  viewer: Viewer;
  hold: PartnerHolds | undefined;
}

export function UnlinkPage({ viewer, partner, link, hold }: UnlinkProps): VNode {
  const title = t('linked.confirm', { partner: partner.name });
  const rights = rightsOf(partner, link.scopes);
  return (
    <DashboardPage
      viewer={viewer}
      tab="partners"
      title={title}
      back={{ href: PATHS.partners, label: t('linked.title') }}
    >
      <Confirm
        question={title}
        icon="Unlink"
        form={viewer.formTo(PATHS.partners, { unlink: partner.clientId })}
        button={t('linked.unlink')}
        cancel={PATHS.partners}
        isPageHeading
        isDestructive
      >
        {hold && <HoldNote hold={hold} isUnlinking />}
        {rights.length > 0 && (
          <div class="confirmation">
            <b>{t('linked.loses')}</b>
            <ul class="losses">
              {rights.map((right) => (
                <li>{right}</li>
              ))}
            </ul>
          </div>
        )}
        <p>{t('linked.keeps')}</p>
      </Confirm>
    </DashboardPage>
  );
}
