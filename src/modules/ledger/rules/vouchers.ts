import { msg } from '../../../platform/i18n/message.js';
import { limitReached, notFound, Refusal } from '../../../platform/refusal.js';
import type { ResultFormat } from '../idempotency/result-format.js';
import type { AccountRead, BaseCommand } from '../operation.js';
import type { BatchState } from '../state/batch-state.js';
import { type RewardTerms, statusAt, type Voucher, type VoucherStatus } from '../vouchers/voucher.js';

/** A command about a voucher that exists. */
export interface VoucherCommand<Name extends string = string> extends BaseCommand<Name> {
  partnerId: number;
  /** As it was found before any lock. Undefined if it was not, which is refused later, because this may be a retry. */
  found: Pick<Voucher, 'id' | 'memberId'> | undefined;
  /** How the request named it: by its ID or its code's hash. A retry must name it in the same way. */
  namedAs: string;
  denial: Refusal | undefined;
}

export interface VoucherResult {
  voucher: Voucher;
}

export function voucherAccounts({ partnerId, found }: VoucherCommand): AccountRead[] {
  return [{ partnerId, memberId: found?.memberId, voucherId: found?.id }];
}

export function voucherOf({ found, partnerId }: VoucherCommand, state: BatchState): Voucher | undefined {
  const voucher = found && state.vouchers.byId.get(found.id);
  return voucher?.partnerId === partnerId ? voucher : undefined;
}

/** Returns a refusal unless members can get vouchers for this reward at all. */
export function checkRedeemable(reward: RewardTerms | undefined): Refusal | undefined {
  if (!reward?.isOnOffer) return notFound('reward');
  if (!reward.isVoucher) return new Refusal('not_allowed', msg('voucher.isLink'));
  return reward.partnerTakesSpends ? undefined : new Refusal('not_allowed', msg('voucher.partnerTakesNoSparks'));
}

export function checkStockAndLimit(reward: RewardTerms, takenByMember: number): Refusal | undefined {
  const { stockTotal, vouchersTaken, perMemberLimit: max } = reward;
  if (stockTotal !== null && vouchersTaken >= stockTotal) return new Refusal('out_of_stock', msg('voucher.outOfStock'));
  if (max === null || takenByMember < max) return undefined;
  return limitReached('perMemberLimit', msg('voucher.limitReached', { max }));
}

function voucherClosed(voucher: Voucher, nowMs: number): Refusal {
  const status = statusAt(voucher, nowMs);
  const closedAt = new Date(status === 'expired' ? voucher.expiresAtMs : (voucher.closedAtMs ?? nowMs)).toISOString();
  const details = { status, closedAt, branch: voucher.branch?.code, tillId: voucher.till?.publicId };
  return new Refusal('voucher_closed', msg('voucher.closed', { status }), details);
}

export function checkVoucherOpen(voucher: Voucher, nowMs: number): Refusal | undefined {
  return statusAt(voucher, nowMs) === 'issued' ? undefined : voucherClosed(voucher, nowMs);
}

/** Closes an issued voucher, at the command's origin. */
export function closeVoucher(
  voucher: Voucher,
  outcome: Pick<Voucher, 'status' | 'refundId'>,
  { origin }: BaseCommand,
  state: BatchState,
): VoucherResult {
  const closed: Voucher = {
    ...voucher,
    ...outcome,
    closedAtMs: state.nowMs,
    branch: state.origins.branchOf(origin) ?? null,
    till: origin?.till ? { id: origin.till.id, publicId: origin.till.publicId } : null,
    cashier: origin?.cashier ?? null,
  };
  state.vouchers.close(closed);
  state.touch(voucher.memberId);
  return { voucher: closed };
}

/** A closed voucher never changes again, so its row is the first response. */
export function asClosedVoucher(status: VoucherStatus): ResultFormat<VoucherResult> {
  return {
    store: ({ voucher }) => ({ rowId: voucher.id }),
    restore: ({ voucher }) => (voucher?.status === status ? { voucher } : undefined),
  };
}
