import type { VNode } from 'preact';
import type { Balance } from '../../../modules/ledger/balances.service.js';
import type { PartnerHolds } from '../../../modules/ledger/holds/open-holds.service.js';
import type { PassbookLine } from '../../../modules/ledger/passbook.service.js';
import type { PresentTerms } from '../../../modules/members/terms.service.js';
import type { RunningOffer } from '../../../modules/purchases/running-offers.service.js';
import type { Catalogue } from '../../../modules/rewards/catalogue.js';
import type { RewardView } from '../../../modules/rewards/reward.entity.js';
import type { VoucherSummary } from '../../../modules/vouchers/own-vouchers.service.js';
import { Heading } from '../../../ui/components.js';
import { urlWith } from '../../../ui/url.js';
import { t } from '../../../ui/words.js';
import { PATHS } from '../../shared/paths.js';
import type { Viewer } from '../../shared/viewers.service.js';
import { TermsPrompt } from '../account/terms.page.js';
import { BelowZeroNote, ExpiryNote, HoldNote } from '../balance-notes.js';
import { RewardCards } from '../directory/reward-cards.js';
import { HistoryRows, NoHistory } from '../history/history-rows.js';
import { DashboardPage } from '../layout.js';
import { HomeOffers } from '../offers.js';
import { LockedBanner } from '../protection/lock.page.js';
import { ReferralCard, ReferralPrompt, type SharedReferral } from '../referral/referral-card.js';
import { BalanceCard } from './balance-card.js';
import { QuickLinks } from './quick-links.js';

interface OverviewProps {
  viewer: Viewer;
  balance: Balance;
  holds: PartnerHolds[];
  offers: RunningOffer[];
  lines: PassbookLine[];
  catalogue: Catalogue;
  /** The best that the member can afford, or else some to save for. */
  rewards: RewardView[];
  pendingTerms: PresentTerms | undefined;
  referral: SharedReferral | undefined;
  isLocked: boolean;
  canPay: boolean;
  canSend: boolean;
  vouchers: VoucherSummary;
}

export function OverviewPage({
  viewer,
  balance,
  holds,
  offers,
  lines,
  catalogue,
  rewards,
  pendingTerms,
  referral,
  isLocked,
  canPay,
  canSend,
  vouchers,
}: OverviewProps): VNode {
  const available = balance.sparksAvailable;
  const reach = catalogue.reachOf(available);
  const count = reach.affordable;
  const rewardsUrl = count > 0 ? urlWith(PATHS.rewards, { maxCost: String(available) }) : PATHS.rewards;
  return (
    <DashboardPage viewer={viewer} tab="overview" title={t('dashboard.title')}>
      {isLocked && <LockedBanner />}
      <div class="panes overview">
        <div>
          <BalanceCard holder={viewer.member.name} {...{ balance, reach }} />
          <QuickLinks {...{ rewardsUrl, canPay, canSend, vouchers }} offersVouchers={catalogue.hasVouchers} />
          <TermsPrompt viewer={viewer} terms={pendingTerms} />
          <ReferralPrompt referral={referral} />
          <BelowZeroNote balance={balance} />
          {balance.nextExpiry && <ExpiryNote expiry={balance.nextExpiry} />}
          {holds.map((hold) => (
            <HoldNote hold={hold} />
          ))}
          <HomeOffers offers={offers} />
        </div>
        <section id="history">
          <Heading title={t('dashboard.recent')}>
            {lines.length > 0 && <a href={PATHS.history}>{t('dashboard.seeAll')}</a>}
          </Heading>
          <div class="card lines">{lines.length > 0 ? <HistoryRows {...{ lines, catalogue }} /> : <NoHistory />}</div>
          <p class="aside">
            <a href={PATHS.claims}>{t('claim.link')}</a>
          </p>
        </section>
      </div>
      {rewards.length > 0 && (
        <>
          <Heading title={count > 0 ? t('dashboard.withinReach', { count }) : t('dashboard.saveFor')}>
            <a href={rewardsUrl}>{t('dashboard.seeAll')}</a>
          </Heading>
          <RewardCards rewards={rewards} available={available} />
        </>
      )}
      <ReferralCard referral={referral} />
    </DashboardPage>
  );
}
