import { msg } from '../../../platform/i18n/message.js';
import type { Catalogue } from '../../rewards/catalogue.js';
import type { RewardView } from '../../rewards/reward.entity.js';
import { ASIDE } from '../engine/layout.js';
import { end, type Line, type View } from '../engine/screen.js';
import { actorOf, idempotencyKeyOf, isOfEarlierSession, screen } from './dialogue.js';
import { ITEMS_PER_READ, partOf } from './lists.js';
import { withPin } from './pin.js';
import { availableTo, lockedScreen } from './spending.js';
import { ownVouchers, voucherScreen } from './vouchers.js';

interface VoucherRewards {
  /** Cheapest first. */
  all: RewardView[];
  /** By name. */
  shops: { clientId: string; name: string; rewards: RewardView[] }[];
}

const cache = new WeakMap<Catalogue, VoucherRewards>();

/** The voucher rewards that are in stock. A catalogue never changes, so this is worked out once for each. */
function voucherRewardsOf(catalogue: Catalogue): VoucherRewards {
  const vouchersIn = (listings: Catalogue['listings']): RewardView[] =>
    listings.map(({ reward }) => reward).filter(({ fulfilment, isSoldOut }) => fulfilment === 'voucher' && !isSoldOut);
  const found = cache.get(catalogue) ?? {
    all: vouchersIn(catalogue.listings),
    shops: catalogue.offers
      .map(({ partner: { clientId, name }, listings }) => ({ clientId, name, rewards: vouchersIn(listings) }))
      .filter((shop) => shop.rewards.length > 0),
  };
  cache.set(catalogue, found);
  return found;
}

const redeemed = screen<{ id: string; expectedCost: number }>('redeemed', {
  acts: true,
  async show(dialogue, order) {
    const input = { expectedCost: order.expectedCost, idempotencyKey: idempotencyKeyOf(dialogue, order) };
    const outcome = await dialogue.use.redemptions.redeem(actorOf(dialogue), order.id, input);
    if (isOfEarlierSession(dialogue, outcome)) return end(msg('ussd.ended'));
    const { voucher, balance } = outcome.data;
    return voucherScreen(dialogue, voucher, [msg('ussd.balanceIs', { count: balance })]);
  },
});

const rewardOffer = screen<Pick<RewardView, 'id' | 'name' | 'partnerName' | 'costSparks'>>('rewardOffer', {
  async show(dialogue, { id, name, partnerName, costSparks: listedCost }) {
    const locked = await lockedScreen(dialogue);
    if (locked) return locked;
    const [{ costSparks: count, sharesPhone, refusal }, available] = await Promise.all([
      dialogue.use.redemptions.offer(actorOf(dialogue), id),
      availableTo(dialogue),
    ]);
    if (refusal) throw refusal;
    // The cost is the one that was listed, even in a request that goes straight on to buy.
    if (count !== listedCost) return { lines: [msg('ussd.costChanged')] };
    const offer: Line = (fit) => msg('ussd.offer', { reward: fit(name), partner: fit(partnerName), count });
    if (count > available) return { lines: [offer, msg('ussd.youHaveOnly', { available })] };
    return {
      lines: sharesPhone ? [offer, msg('ussd.sharesPhone')] : [offer],
      choices: { 1: { label: msg('ussd.getVoucher'), to: withPin(redeemed.at({ id, expectedCost: count })) } },
    };
  },
});

const rewardList = screen<{ clientId?: string; skipped: number }>('rewardList', {
  async show({ use }, { clientId, skipped }): Promise<View> {
    const { all, shops } = voucherRewardsOf(await use.directory.current());
    const listed = clientId === undefined ? all : (shops.find((shop) => shop.clientId === clientId)?.rewards ?? []);
    if (listed.length <= skipped) return { lines: [msg('ussd.noRewards')] };
    return {
      lines: [msg('ussd.chooseReward')],
      ...partOf(
        listed,
        skipped,
        ({ id, name, partnerName, costSparks }) => ({
          label: (fit) => msg('ussd.rewardItem', { reward: fit(name), count: costSparks }),
          to: rewardOffer.at({ id, name, partnerName, costSparks }),
        }),
        (next) => rewardList.at({ clientId, skipped: next }),
      ),
    };
  },
});

const rewardShops = screen<number>('rewardShops', {
  async show({ use }, skipped): Promise<View> {
    const { shops } = voucherRewardsOf(await use.directory.current());
    return {
      lines: [msg('ussd.chooseShop')],
      ...partOf(
        shops,
        skipped,
        ({ clientId, name }) => ({ label: (fit) => fit(name), to: rewardList.at({ clientId, skipped: 0 }) }),
        (next) => rewardShops.at(next),
      ),
    };
  },
});

export const rewards = screen('rewards', {
  async show(dialogue) {
    const { all, shops } = voucherRewardsOf(await dialogue.use.directory.current());
    const isByShop = all.length > ITEMS_PER_READ && shops.length > 1;
    const list = await (isByShop ? rewardShops.show(dialogue, 0) : rewardList.show(dialogue, { skipped: 0 }));
    return { ...list, choices: { [ASIDE]: { label: msg('ussd.myVouchers'), to: ownVouchers.at({ skipped: 0 }) } } };
  },
});

export const REWARD_SCREENS = [rewards, rewardShops, rewardList, rewardOffer, redeemed];
