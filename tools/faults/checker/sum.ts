import type { Campaign, Line, Offers } from '../history.js';

export const total = (numbers: number[]): number => numbers.reduce((sum, each) => sum + each, 0);

/** The index of the first item that passes, or the length. All that follow it must pass too. */
export function firstWhere<Item>(items: Item[], passes: (item: Item) => boolean): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    [low, high] = passes(items[middle] as Item) ? [low, middle] : [middle + 1, high];
  }
  return low;
}

export const centsOf = (lines: Line[]): number => total(lines.map(({ cents }) => cents));

const covers = ({ categories }: Campaign, { category = '' }: Line): boolean => categories?.includes(category) ?? true;

/** The rule's award and then each campaign's, before any limit. The run's lines are never negative. */
export function awardsFor({ rule, campaigns }: Offers, lines: Line[]): number[] {
  const eligible = lines.filter(({ category = '', cents }) => cents > 0 && !rule.excludeCategories.includes(category));
  const sparksFor = (own: Line[]): number => Math.floor(centsOf(own) / rule.perCents) * rule.sparks;
  const bestFirst = campaigns.toSorted((a, b) => (b.multiplier ?? 0) - (a.multiplier ?? 0));
  const awardOf = (campaign: Campaign): number => {
    const { multiplier, bonus = 0 } = campaign;
    if (!multiplier) return eligible.some((line) => covers(campaign, line)) ? bonus : 0;
    const own = eligible.filter((line) => bestFirst.find((each) => covers(each, line)) === campaign);
    return Math.floor(sparksFor(own) * (multiplier - 1));
  };
  return [sparksFor(eligible), ...campaigns.map(awardOf)];
}

/** What each award costs when the member has only `sparks` of them: the earlier are paid first. */
export function costsOf(awards: number[], sparks: number, most = awards): number[] {
  let left = sparks;
  return awards.map((award, index) => {
    const cost = Math.min(award, left, index === 0 ? award : (most[index] ?? 0));
    left -= cost;
    return cost;
  });
}

/** Lowers each SKU's lines, first to last. Gives nothing if more comes back than is left. */
export function linesAfter(lines: Line[], returned = lines): Line[] | undefined {
  const kept = lines.map((line) => ({ ...line }));
  for (const { sku, cents } of returned) {
    let due = cents;
    for (const line of kept.filter((each) => each.sku === sku)) {
      const taken = Math.min(due, line.cents);
      [line.cents, due] = [line.cents - taken, due - taken];
    }
    if (due > 0) return undefined;
  }
  return kept;
}
