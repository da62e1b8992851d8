import { Partner } from '../../modules/partners/partner.entity.js';
import type { RewardView } from '../../modules/rewards/reward.entity.js';

export function partnerStatusLabel({
  isActive,
  isReviewed,
  needsReview,
}: Pick<Partner, 'isActive' | 'isReviewed' | 'needsReview'>): string {
  if (!isActive) return 'Switched off';
  if (!isReviewed) return 'Unreviewed';
  return needsReview ? 'Approved; changes await review' : 'Approved';
}

export function rewardStatusLabel({ isActive, isHidden }: Pick<RewardView, 'isActive' | 'isHidden'>): string {
  return isHidden ? 'Hidden by the operator' : isActive ? 'On offer' : 'Not on offer';
}

export const DELIVERY_STATUS_LABELS = { pending: 'Waiting', delivered: 'Delivered', failed: 'Given up' };
