import { type LiabilityLine, entryKindOf, MEMBER_ENTRY_KINDS } from '../ledger/entry-kinds.js';
import { owedOf, type Owed } from './debts.js';
import type { Heading } from './statement.js';
import { totalOf, within, type Sum } from './sums.js';

/** What the programme owes its members, in Sparks. Movements are signed: opening plus all of them is closing. */
export interface Liability extends Heading, Owed {
  opening: number;
  movements: Record<LiabilityLine, number>;
  closing: number;
}

export function liabilityOf(heading: Heading, sums: Sum[], debt: number | undefined): Liability {
  const ofMembers = sums.filter((sum) => entryKindOf(sum).owner === 'member');
  const amountOf = (some: Sum[]): number => totalOf(some, ({ amount }) => amount);
  const movements: Record<string, number> = {};
  for (const { name, liabilityLine: line } of MEMBER_ENTRY_KINDS) {
    if (line !== null) movements[line] = (movements[line] ?? 0) + amountOf(within(sums, name));
  }
  return {
    ...heading,
    opening: amountOf(ofMembers.filter(({ isBefore }) => isBefore)),
    movements,
    closing: amountOf(ofMembers),
    ...owedOf(amountOf(ofMembers), debt),
  };
}
