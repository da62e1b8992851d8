import type { ChainHead } from './chain.js';
import type { Figures, Operation } from './entry.js';

export interface MemberTotals {
  balance: number;
  earned: number;
  spent: number;
  adjusted: number;
  expired: number;
}

export interface PartnerTotals {
  budget: number;
  redeemed: number;
  entryCount: number;
}

export type MemberAccount = MemberTotals & ChainHead & { id: string };
export type PartnerAccount = PartnerTotals & ChainHead & { id: number };

export const MEMBER_ACCOUNT_COLUMNS = `
  member_id AS id, balance, earned, spent, adjusted, expired,
  chain_length AS "chainLength", encode(chain_hash, 'hex') AS "chainHash"`;

export const PARTNER_ACCOUNT_COLUMNS = `
  partner_id AS id, budget, redeemed, entry_count AS "entryCount",
  chain_length AS "chainLength", encode(chain_hash, 'hex') AS "chainHash"`;

type Movement = Pick<Figures, 'operation' | 'amount' | 'counterAccount' | 'uncovered'>;

/** Which of a member's totals an operation counts in. Spending and expiry are counted upwards, so their signs are turned. */
const TOTAL_OF: Partial<Record<Operation, [total: keyof MemberTotals, sign: 1 | -1]>> = {
  earn: ['earned', 1],
  bonus: ['earned', 1],
  spend: ['spent', -1],
  adjustment: ['adjusted', 1],
  reversal: ['earned', 1],
  refund: ['spent', -1],
  expiry: ['expired', -1],
  merge: ['adjusted', 1],
  import: ['adjusted', 1],
};

export function memberTotalsAfter(before: MemberTotals, { operation, amount }: Movement): MemberTotals {
  const { balance, earned, spent, adjusted, expired } = before;
  const after = { balance: balance + amount, earned, spent, adjusted, expired };
  const counted = TOTAL_OF[operation];
  if (counted) after[counted[0]] += counted[1] * amount;
  return after;
}

export function partnerTotalsAfter(
  before: PartnerTotals,
  { amount, counterAccount, uncovered }: Movement,
): PartnerTotals {
  const after = { budget: before.budget, redeemed: before.redeemed, entryCount: before.entryCount + 1 };
  if (counterAccount === 'funding') after.budget += amount;
  if (counterAccount === 'budget') after.budget -= amount + (uncovered ?? 0);
  if (counterAccount === 'redemptions') after.redeemed -= amount;
  return after;
}
