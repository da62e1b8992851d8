import type { VNode } from 'preact';
import type { Catalogue } from '../../../modules/rewards/catalogue.js';
import type { ListedVoucherView } from '../../../modules/vouchers/voucher.view.js';
import { localDate } from '../../../platform/format.js';
import type { Page } from '../../../platform/input/paging.js';
import { EmptyState, Heading, type Row } from '../../../ui/components.js';
import { Pager } from '../../../ui/pager.js';
import { urlWith } from '../../../ui/url.js';
import { t } from '../../../ui/words.js';
import { rewardLook } from '../../shared/category-looks.js';
import { PATHS } from '../../shared/paths.js';
import type { Viewer } from '../../shared/viewers.service.js';
import { endOf, givenBackFor } from '../../shared/vouchers/voucher-words.js';
import { MenuCard } from '../account/menu-card.js';
import { voucherPath } from '../directory/links.js';
import { DashboardPage } from '../layout.js';

export function VouchersPage(props: Page<ListedVoucherView> & { viewer: Viewer; catalogue: Catalogue }): VNode {
  const { viewer, catalogue, items, pagination } = props;
  const section = (name: 'open' | 'past'): VNode | false => {
    const vouchers = items.filter(({ status }) => (status === 'issued') === (name === 'open'));
    return (
      vouchers.length > 0 && (
        <>
          <Heading title={t(`voucherList.${name}`)} />
          <MenuCard rows={vouchers.map((voucher) => rowOf(voucher, catalogue, viewer.timeZone))} />
        </>
      )
    );
  };
  const [title, back] = [t('voucherList.title'), { href: PATHS.overview, label: t('frame.home') }];
  return (
    <DashboardPage {...{ viewer, title, back }} tab="overview">
      <div class="voucher-frame voucher-list">
        <h1>{title}</h1>
        {pagination.total === 0 && (
          <div class="card">
            <EmptyState
              icon="Ticket"
              title={t('voucherList.empty')}
              next={{ href: PATHS.rewards, label: t('home.browse') }}
            >
              {t('voucherList.emptyHint')}
            </EmptyState>
          </div>
        )}
        {section('open')}
        {section('past')}
        <Pager pagination={pagination} urlOf={(page) => urlWith(PATHS.vouchers, { page })} />
      </div>
    </DashboardPage>
  );
}

function rowOf(voucher: ListedVoucherView, catalogue: Catalogue, timeZone: string): Row {
  const [{ status, reward, partnerName }, givenBack] = [voucher, givenBackFor(voucher)];
  const listed = catalogue.offerOf(voucher.clientId)?.listings.find((listing) => listing.reward.id === reward.id);
  const { icon, tone } = rewardLook(listed?.reward ?? { ...reward, category: null });
  return {
    icon,
    tone: status === 'issued' ? tone : 'plain',
    title: reward.name,
    href: voucherPath(voucher),
    detail: (
      <>
        <span>{partnerName}</span>
        <span>{t(`voucherList.${status}`, { day: localDate(endOf(voucher), timeZone) })}</span>
        {givenBack > 0 && <span class="good">{t('voucherList.givenBack', { count: givenBack })}</span>}
      </>
    ),
  };
}
