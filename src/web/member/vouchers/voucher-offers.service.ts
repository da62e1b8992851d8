import { Injectable } from '@nestjs/common';
import type { RewardView } from '../../../modules/rewards/reward.entity.js';
import { OwnVouchers, type VoucherSummary } from '../../../modules/vouchers/own-vouchers.service.js';
import { Redemptions, type VoucherOffer } from '../../../modules/vouchers/redemptions.service.js';

export interface Offer extends VoucherOffer {
  /** The signed-in member's vouchers for this reward. */
  held: VoucherSummary | undefined;
}

@Injectable()
export class VoucherOffers {
  constructor(
    private readonly redemptions: Redemptions,
    private readonly vouchers: OwnVouchers,
  ) {}

  /** A reward that is redeemed by a link has none. */
  async of({ id, fulfilment }: RewardView, member: { memberId: string } | undefined): Promise<Offer | undefined> {
    if (fulfilment !== 'voucher') return undefined;
    const offer = await this.redemptions.offer(member, id);
    return { ...offer, held: member && (await this.vouchers.summaryOf(member.memberId, id)) };
  }
}
