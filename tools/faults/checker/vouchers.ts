import { receiptOf, type History, type Operation, type Reward } from '../history.js';
import { groupBy, inPartnerOrder, placeOf, type EntryRow, type Rows, type VoucherRow } from './rows.js';

/** Each voucher that was answered is there with its spend, no other is, and each was closed at most once. */
export function* checkVouchers({ operations }: History, { entries, vouchers }: Rows): Generator<string, void> {
  const accepted = operations.filter(({ acceptances }) => acceptances.length > 0);
  const unclaimed = new Map(vouchers.map((voucher) => [voucher.id, voucher]));
  const entriesById = new Map(entries.map((entry) => [entry.id, entry]));
  const refunds = groupBy(entries, ({ originalId }) => originalId);
  const followers = groupBy(accepted, ({ target }) => target);
  for (const redemption of accepted.filter(({ kind }) => kind === 'redeem')) {
    const { key, memberId, target, amount = 0 } = redemption;
    const id = receiptOf(redemption)?.voucher?.id ?? '';
    const [voucher, spend] = [unclaimed.get(id), entriesById.get(id)];
    unclaimed.delete(id);
    if (!voucher) {
      yield `The redeem ${key} has no voucher of its own.`;
      continue;
    }
    if (voucher.memberId !== memberId || voucher.rewardId !== target || voucher.costSparks !== amount)
      yield `The voucher ${id} is not as it was asked for.`;
    if (spend?.operation !== 'spend' || spend.amount !== -amount) yield `The voucher ${id} was not paid for.`;
    yield* checkClosing(voucher, followers.get(id) ?? [], refunds.get(id) ?? []);
  }
  for (const id of unclaimed.keys()) yield `Nobody was given the voucher ${id}.`;
}

/**
 * A refund closes an unused voucher, and must be whole. A job refunds one that is past its end, if nobody is first. Once a
 * voucher is used, its spend is refunded like any other.
 */
function* checkClosing(voucher: VoucherRow, followers: Operation[], refunds: EntryRow[]): Generator<string, void> {
  const { id, status, costSparks, refundId, closedMs, isAged } = voucher;
  const isUsed = followers.some(({ kind }) => kind === 'use_voucher');
  const [closing, ...more] = followers.filter(({ kind }) => !isUsed || kind !== 'refund');
  if (more.length > 0) yield `The voucher ${id} was closed ${more.length + 1} times.`;
  const mayHaveExpired = isAged && (!closing || closing.kind === 'refund');
  if (status !== (isUsed ? 'used' : closing ? 'cancelled' : 'issued') && !(status === 'expired' && mayHaveExpired))
    yield `The voucher ${id} should not be ${status}.`;
  else if (closing && placeOf(voucher) !== placeOf(closing))
    yield `The voucher ${id} is recorded as closed at ${placeOf(voucher)}, not ${placeOf(closing)}.`;

  if (status === 'cancelled' || status === 'expired') {
    const [refund, ...others] = refunds;
    if (others.length > 0 || refund?.id !== refundId || refund.amount !== costSparks)
      yield `The voucher ${id} did not give back its Sparks once and whole.`;
  } else if (refunds.some(({ createdMs }) => createdMs < (closedMs ?? Infinity)))
    yield `The voucher ${id} was still good after a refund.`;
}

/** Each voucher that is past its end is closed, and the job refunds nothing else. */
export function* checkLapses(_: History, { entries, vouchers }: Rows): Generator<string, void> {
  for (const { id, status, isAged } of vouchers)
    if (isAged && status === 'issued') yield `The voucher ${id} never expired.`;
  const refundIds = new Set(vouchers.map(({ status, refundId }) => status === 'expired' && refundId));
  for (const { id, eventType } of entries)
    if (eventType === 'voucher_expired' && !refundIds.has(id)) yield `The refund ${id} is of no expired voucher.`;
}

/** Replays each reward's vouchers in the order of its partner's entries, so that a moment's excess still shows. */
export function* checkStock({ rewards }: History, { entries, vouchers, stocks }: Rows): Generator<string, void> {
  const changes = new Map<string | null, [VoucherRow, number]>();
  for (const voucher of vouchers) changes.set(voucher.id, [voucher, 1]).set(voucher.refundId, [voucher, -1]);
  const byReward = groupBy(
    inPartnerOrder(entries.filter(({ id }) => changes.has(id))).map(
      ({ id }) => changes.get(id) as [VoucherRow, number],
    ),
    ([{ rewardId }]) => rewardId,
  );
  for (const reward of rewards) yield* checkReward(reward, byReward.get(reward.id) ?? [], stocks.get(reward.id));
}

function* checkReward(reward: Reward, changes: [VoucherRow, number][], stored?: number): Generator<string, void> {
  let left = reward.stock;
  const taken = new Map<string, number>();
  for (const [{ id, memberId }, change] of changes) {
    const own = (taken.get(memberId) ?? 0) + change;
    taken.set(memberId, own);
    left -= change;
    if (change > 0 && left < 0) yield `The voucher ${id} was issued with none in stock.`;
    if (change > 0 && own > reward.perMemberLimit) yield `The voucher ${id} passed its member's limit.`;
  }
  if (left !== stored) yield `The reward ${reward.id} has ${stored} in stock, where its vouchers leave ${left}.`;
}
