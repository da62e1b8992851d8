import { groupBy } from '../../platform/group-by.js';
import type { Money } from '../../platform/money.js';
import type { Campaign } from './campaign.js';
import type { Rule } from './rule.js';
import { type Line, totalOf } from './sale.js';
import { type Award, sumAwards } from './sum.js';

/** A returned line that is more than what is left to return of its SKU. */
export interface Excess {
  index: number;
  remaining: Money;
}

/**
 * Lowers the sale's lines that have each returned line's SKU, first to last. A negative line gives back a discount, and so
 * raises the negative ones.
 */
export function lowerLines(kept: readonly Line[], returned: readonly Line[]): Line[] | Excess {
  const lines = kept.map((line) => ({ ...line }));
  const groupOf = ({ sku, total }: Line): string => `${total < 0n ? '-' : '+'}${sku ?? ''}`;
  // Last line first, so that a line that is used up leaves by `pop`.
  const groups = groupBy(lines.toReversed(), groupOf);
  for (const [index, given] of returned.entries()) {
    const group = groups.get(groupOf(given)) ?? [];
    for (let owed = given.total; owed !== 0n;) {
      const line = group.at(-1);
      if (!line) return { index, remaining: given.total - owed };
      const isUsedUp = owed > 0n ? line.total <= owed : line.total >= owed;
      const part = isUsedUp ? line.total : owed;
      [line.total, owed] = [line.total - part, owed - part];
      if (isUsedUp) group.pop();
    }
  }
  return lines;
}

/**
 * The sum for what is kept of a sale, by its own rule and campaigns. A campaign with a budget awards no more than it did,
 * because the rest of that budget may be gone. Once nothing that was paid for is left, no bonus is either, unless
 * the sale `wasFree` and earned it without paying.
 */
export function sumAgain(
  kept: readonly Line[],
  rule: Rule,
  campaigns: readonly Campaign[],
  sold: Award[],
  wasFree = false,
): Award[] {
  const entrants = campaigns.map((campaign) => {
    const given = sold.find((award) => award.campaign?.id === campaign.ref.id)?.sparks ?? 0;
    return { campaign, ceiling: typeof campaign.terms.budget === 'number' ? given : Infinity };
  });
  return sumAwards(wasFree || totalOf(rule.eligibleOf(kept)) > 0n ? kept : [], rule, entrants);
}
