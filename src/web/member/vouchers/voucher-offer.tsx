import type { VNode } from 'preact';
import { signInUrl } from '../../../modules/auth/sign-in/flow.js';
import type { RewardView } from '../../../modules/rewards/reward.entity.js';
import { msg, type Message } from '../../../platform/i18n/message.js';
import { Notice } from '../../../ui/components.js';
import { t, Words } from '../../../ui/words.js';
import { PATHS } from '../../shared/paths.js';
import { redeemPath, rewardPath, voucherPath } from '../directory/links.js';
import type { Offer } from './voucher-offers.service.js';

export interface OfferProps {
  reward: RewardView;
  offer: Offer;
  /** The signed-in member's Sparks. */
  available: number | undefined;
}

/** Why no number of Sparks would get the reward now. */
export function whyUnavailable({ reward, offer }: Omit<OfferProps, 'available'>): Message | undefined {
  const { refusal } = offer;
  if (refusal?.code === 'out_of_stock') return msg('voucherOffer.soldOutWhy', { partner: reward.partnerName });
  return refusal?.code === 'limit_reached' ? msg('voucherOffer.limitReached') : refusal?.reason;
}

export function VoucherTerms({ reward, offer }: Omit<OfferProps, 'available'>): VNode {
  const { stock, validDays: days, perMemberLimit: limit, takenByMember: count } = offer;
  return (
    <ul class="ticks voucher-terms">
      <li>{t('voucherOffer.lasts', { partner: reward.partnerName, days })}</li>
      {limit !== null && (
        <li>{count > 0 ? t('voucherOffer.limitUsed', { limit, count }) : t('voucherOffer.limit', { limit })}</li>
      )}
      {stock !== null && stock > 0 && <li>{t('voucherOffer.left', { count: stock })}</li>}
      {offer.sharesPhone && <li>{t('voucherOffer.sharesPhone', { partner: reward.partnerName })}</li>}
    </ul>
  );
}

/** So that a member who missed the answer finds their voucher before they buy another. */
export function HeldNotice({ offer: { held } }: Pick<OfferProps, 'offer'>): VNode | null {
  if (!held?.openId) return null;
  const vouchers = held.open === 1 ? voucherPath({ id: held.openId }) : PATHS.vouchers;
  return (
    <Notice>
      <Words of={msg('voucherOffer.held', { count: held.open })} links={{ vouchers }} />
    </Notice>
  );
}

export function RedeemButton({ reward, offer, available }: OfferProps): VNode | null {
  if (available === undefined) {
    return (
      <a class="button" href={signInUrl({ next: rewardPath(reward) })} rel="nofollow">
        {t('voucherOffer.signIn')}
      </a>
    );
  }
  if (available < reward.costSparks) return null;
  return (
    <a class="button" href={redeemPath(reward)}>
      {t(offer.held?.open ? 'voucherOffer.getAnother' : 'voucherOffer.get')}
    </a>
  );
}
