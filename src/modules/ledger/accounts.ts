import type { ChainHead } from './chain.js';
import type { EntryKind } from './entry-kind.js';
import type { Figures } from './entry.js';
import type { WrittenAccount } from './ledger-time.js';
import type { IssueDay } from './state/issue-day.js';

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
export type StoredPartnerAccount = PartnerAccount & WrittenAccount & { issueDay: IssueDay | null };

export const MEMBER_ACCOUNT_COLUMNS = `
  member_id AS id, balance, earned, spent, adjusted, expired,
  chain_length AS "chainLength", encode(chain_hash, 'hex') AS "chainHash"`;

export const PARTNER_ACCOUNT_COLUMNS = `
  partner_id AS id, budget, redeemed, entry_count AS "entryCount",
  chain_length AS "chainLength", encode(chain_hash, 'hex') AS "chainHash"`;

/** These totals count Sparks that leave, so a negative amount raises them. */
const OUTFLOWS: readonly (keyof MemberTotals)[] = ['spent', 'expired'];

export function memberTotalsAfter(before: MemberTotals, kind: EntryKind, amount: number): MemberTotals {
  const { balance, earned, spent, adjusted, expired } = before;
  const after = { balance: balance + amount, earned, spent, adjusted, expired };
  if (kind.owner === 'member') after[kind.total] += OUTFLOWS.includes(kind.total) ? -amount : amount;
  return after;
}

export function partnerTotalsAfter(
  before: PartnerTotals,
  { amount, counterAccount, uncovered }: Pick<Figures, 'amount' | 'counterAccount' | 'uncovered'>,
): PartnerTotals {
  const after = { budget: before.budget, redeemed: before.redeemed, entryCount: before.entryCount + 1 };
  if (counterAccount === 'funding') after.budget += amount;
  if (counterAccount === 'budget') after.budget -= amount + (uncovered ?? 0);
  if (counterAccount === 'redemptions') after.redeemed -= amount;
  return after;
}
