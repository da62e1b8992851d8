import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { batchedCall, inOrderOf } from '../../platform/batched-call.js';
import { Outcome } from '../../platform/envelope.js';
import { msg } from '../../platform/i18n/message.js';
import { isUuid } from '../../platform/input/checks.js';
import { notFound, Refusal } from '../../platform/refusal.js';
import { checkTokenScope, type TokenActor } from '../auth/oidc/token-rights.js';
import { Ledger } from '../ledger/ledger.service.js';
import { checkRedeemable, checkStockAndLimit } from '../ledger/rules/vouchers.js';
import { NO_NOTES, type WriteResult } from '../ledger/transaction.js';
import { REWARD_TERMS_COLUMNS, type RewardTerms, takenByMemberSql } from '../ledger/vouchers/voucher.js';
import type { MemberActor } from '../members/member-actor.js';
import { isVerified } from '../members/member.entity.js';
import { MembersService } from '../members/members.service.js';
import { stockOf } from '../rewards/reward.entity.js';
import { VoucherKeys } from './voucher-keys.service.js';
import { type OwnVoucherView, viewOwnVoucher } from './voucher.view.js';
import type { RedeemRequest } from './vouchers.input.js';

export interface Redemption extends WriteResult {
  voucher: OwnVoucherView;
}

/** What a member should know before they redeem. It may have changed by the time that they do. */
export interface VoucherOffer extends Pick<RewardTerms, 'costSparks' | 'perMemberLimit' | 'validDays'> {
  /** How many are left. Null for no limit. */
  stock: number | null;
  takenByMember: number;
  /** The partner will be sent the member's phone number, to deliver the reward. Say so before they redeem. */
  sharesPhone: boolean;
  /** Why they cannot redeem it, whatever their balance. */
  refusal: Refusal | undefined;
}

interface Seller {
  partnerId: number;
  requireVerifiedId?: boolean;
}

const SELLERS = `
  SELECT rewards.id, partner_id AS "partnerId", require_verified_id AS "requireVerifiedId"
  FROM rewards JOIN partners ON partners.id = partner_id WHERE rewards.id = ANY ($1)`;

const OFFER = `
  SELECT ${REWARD_TERMS_COLUMNS}, require_verified_id AS "requireVerifiedId",
    ${takenByMemberSql('$2', '$1')} AS "takenByMember"
  FROM rewards JOIN partners ON partners.id = partner_id WHERE rewards.id = $1`;

/** Members buy vouchers: any partner's by themselves, and only a partner's own through that partner's token. */
@Injectable()
export class Redemptions {
  private readonly sellerOf = batchedCall(async (ids: readonly string[]) => {
    const rows = await this.dataSource.query<(Seller & { id: string })[]>(SELLERS, [ids]);
    return inOrderOf(ids, rows, ({ id }) => id);
  });

  constructor(
    private readonly dataSource: DataSource,
    private readonly ledger: Ledger,
    private readonly keys: VoucherKeys,
    private readonly members: MembersService,
  ) {}

  /** Without an actor, it is the offer to somebody who has not signed in. */
  async offer(actor: Pick<MemberActor, 'memberId'> | undefined, rewardId: string): Promise<VoucherOffer> {
    type Row = RewardTerms & Seller & { takenByMember: number };
    const [row] = isUuid(rewardId) ? await this.dataSource.query<Row[]>(OFFER, [rewardId, actor?.memberId]) : [];
    if (!row?.isOnOffer) throw notFound('reward');
    const { costSparks, perMemberLimit, validDays, takenByMember, partnerWantsPhone: sharesPhone } = row;
    const refusal =
      checkRedeemable(row) ??
      (actor && (await this.checkVerified(row, actor.memberId))) ??
      checkStockAndLimit(row, takenByMember);
    return { costSparks, perMemberLimit, validDays, stock: stockOf(row), takenByMember, sharesPhone, refusal };
  }

  async redeem(actor: MemberActor | TokenActor, id: string, input: RedeemRequest): Promise<Outcome<Redemption>> {
    const rewardId = isUuid(id) ? id.toLowerCase() : undefined;
    const token = 'token' in actor ? actor.token : undefined;
    const { memberId } = 'token' in actor ? actor.token : actor;
    const seller: Seller | undefined = token ?? (rewardId === undefined ? undefined : await this.sellerOf(rewardId));
    if (!seller) throw notFound('reward');
    const key = await this.keys.get();
    const { data, isReplay } = await this.ledger.submit({
      operation: 'redeem',
      partnerId: seller.partnerId,
      memberId,
      rewardId,
      expectedCost: input.expectedCost ?? undefined,
      maySharePhone: token?.scopes.includes('phone') ?? true,
      codeHashOf: (voucherId) => key.hashOf(key.codeOf(voucherId)),
      // A token's subject stays the same after a merge, so its retry is still replayed.
      key: memberKey(token?.subject ?? memberId, input.idempotencyKey),
      notes: NO_NOTES,
      denial: 'token' in actor ? checkTokenScope(actor, ['sparks']) : await this.checkVerified(seller, memberId),
    });
    const { voucher, transaction, balance } = data;
    const view = viewOwnVoucher(voucher, key.codeOf(voucher.id), transaction, voucher.createdAtMs);
    return new Outcome({ voucher: view, transaction, balance }, isReplay);
  }

  /** A token's member has already passed this check, to link. */
  private async checkVerified({ requireVerifiedId }: Seller, memberId: string): Promise<Refusal | undefined> {
    if (!requireVerifiedId || isVerified(await this.members.get(memberId))) return undefined;
    return new Refusal('not_allowed', msg('voucher.verifiedOnly'));
  }
}

/** No caller's key can hold a NUL, so this clashes with no key of the partner's or of another member's. */
function memberKey(memberId: string, key: string | null | undefined): string | undefined {
  return key ? `${memberId}\0${key}` : undefined;
}
