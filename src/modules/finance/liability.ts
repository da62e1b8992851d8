import type { Heading } from './statement.js';
import { totalOf, within, type MonthSums, type Sum } from './sums.js';

const MOVEMENTS = {
  earned: 'earn',
  bonuses: 'bonus',
  imported: 'import',
  adjusted: 'adjustment',
  reversed: 'reversal',
  spent: 'spend',
  refunded: 'refund',
  expired: 'expiry',
} as const;

/** What the programme owes its members, in Sparks. Movements are signed, so opening and they add up to closing. */
export interface Liability extends Heading {
  opening: number;
  movements: Record<keyof typeof MOVEMENTS, number>;
  closing: number;
}

export function liabilityOf(heading: Heading, { sums }: MonthSums): Liability {
  const ofMembers = sums.filter(({ operation }) => operation !== 'top_up');
  const amountOf = (some: Sum[]): number => totalOf(some, ({ amount }) => amount);
  const movements = Object.entries(MOVEMENTS).map(([name, operation]) => [name, amountOf(within(sums, operation))]);
  return {
    ...heading,
    opening: amountOf(ofMembers.filter(({ isBefore }) => isBefore)),
    movements: Object.fromEntries(movements) as Liability['movements'],
    closing: amountOf(ofMembers),
  };
}
