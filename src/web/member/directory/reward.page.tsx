import type { VNode } from 'preact';
import { signInUrl } from '../../../modules/auth/sign-in/flow.js';
import type { RewardView } from '../../../modules/rewards/reward.entity.js';
import { msg } from '../../../platform/i18n/message.js';
import { translate } from '../../../platform/i18n/translate.js';
import { Heading, Notice } from '../../../ui/components.js';
import { Icon } from '../../../ui/icon.js';
import { urlWith } from '../../../ui/url.js';
import { t, Words } from '../../../ui/words.js';
import { PATHS } from '../../shared/paths.js';
import { SitePage } from '../../shared/site-page.js';
import { BelowZeroNote } from '../balance-notes.js';
import { HeldNotice, RedeemButton, VoucherTerms, whyUnavailable } from '../vouchers/voucher-offer.js';
import type { Offer } from '../vouchers/voucher-offers.service.js';
import { partnerPath, rewardPath } from './links.js';
import { Progress, RewardCards, RewardPicture } from './reward-cards.js';
import type { Shopper } from './shoppers.service.js';

interface RewardProps {
  reward: RewardView;
  /** From the same partner. */
  others: RewardView[];
  shopper: Shopper | undefined;
  /** Of a voucher reward. */
  offer: Offer | undefined;
}

export function RewardPage({ reward, others, shopper, offer }: RewardProps): VNode {
  const { name, partnerName: partner, category, description, costSparks } = reward;
  const back = { href: PATHS.rewards, label: t('rewardList.title') };
  return (
    <SitePage title={name} at={PATHS.rewards} back={back} isSignedIn={shopper !== undefined}>
      <article class="reward-page">
        <RewardPicture reward={reward} />
        <div class="words">
          <h1>{name}</h1>
          <p class="soft">
            <a href={partnerPath(reward)}>{partner}</a>
            {category?.trim() && (
              <>
                {' · '}
                <a href={urlWith(PATHS.rewards, { category })}>{category}</a>
              </>
            )}
          </p>
          {description && <p class="as-typed">{description}</p>}
          <b class="cost">{t('balance.sparks', { count: costSparks })}</b>
          {offer ? <AsVoucher {...{ reward, offer, shopper }} /> : <AsLink {...{ reward, shopper }} />}
        </div>
      </article>
      {others.length > 0 && (
        <>
          <Heading title={t('rewardPage.more', { partner })}>
            <a href={partnerPath(reward)}>{t('dashboard.seeAll')}</a>
          </Heading>
          <RewardCards rewards={others} available={shopper?.sparksAvailable} />
        </>
      )}
    </SitePage>
  );
}

function AsLink({ reward, shopper }: Pick<RewardProps, 'reward' | 'shopper'>): VNode {
  const { partnerName: partner, costSparks, redeemUrl } = reward;
  const isOutOfReach = shopper !== undefined && shopper.sparksAvailable < costSparks;
  return (
    <>
      <Reach reward={reward} available={shopper?.sparksAvailable} />
      <BelowZeroNote balance={shopper} />
      <a class={isOutOfReach ? 'button quiet' : 'button'} href={redeemUrl} rel="nofollow">
        {t(isOutOfReach ? 'rewardPage.view' : 'rewardPage.redeem', { partner })}
        <Icon name="ArrowUpRight" />
      </a>
      <small>{t('rewardPage.leaving', { site: new URL(redeemUrl).hostname })}</small>
    </>
  );
}

function AsVoucher({ reward, offer, shopper }: Pick<RewardProps, 'reward' | 'shopper'> & { offer: Offer }): VNode {
  const [obstacle, available] = [whyUnavailable({ reward, offer }), shopper?.sparksAvailable];
  return (
    <>
      <HeldNotice offer={offer} />
      {obstacle ? (
        <Notice isWarning>{translate(obstacle)}</Notice>
      ) : (
        <>
          {shopper && <Reach {...{ reward, available }} />}
          <BelowZeroNote balance={shopper} />
          <RedeemButton {...{ reward, offer, available }} />
        </>
      )}
      <VoucherTerms {...{ reward, offer }} />
    </>
  );
}

function Reach({ reward, available }: { reward: RewardView; available: number | undefined }): VNode {
  if (available === undefined) {
    return (
      <p>
        <Words of={msg('rewardPage.signIn')} links={{ signIn: signInUrl({ next: rewardPath(reward) }) }} />
      </p>
    );
  }
  const left = available - reward.costSparks;
  if (left >= 0) return <p>{t('rewardPage.canAfford', { count: left })}</p>;
  return (
    <p>
      <Progress available={available} cost={reward.costSparks} />
      {t('rewardPage.cannotAfford', { count: -left })}
    </p>
  );
}
