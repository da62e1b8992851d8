import type { History, Statement } from '../history.js';
import { monthAt } from './calendar.js';
import { groupBy, inPartnerOrder, type EntryRow, type Rows } from './rows.js';
import { drawnBy } from './rules.js';

/** Whatever the nodes' clocks said, no entry is dated before the one that it follows in a member's or a partner's account. */
export function* checkTimeOrder({ startedMs }: History, { entries }: Rows): Generator<string, void> {
  const made = entries.filter(({ createdMs }) => createdMs >= startedMs);
  const accounts = [
    ...groupBy(made, ({ memberId }) => memberId),
    ...groupBy(inPartnerOrder(made), ({ clientId }) => clientId),
  ];
  for (const [owner, own] of accounts) {
    for (const [index, { id, createdMs }] of own.entries()) {
      if (owner !== null && createdMs < (own[index - 1]?.createdMs ?? 0))
        yield `The entry ${id} is dated before the one that it follows for ${owner}.`;
    }
  }
}

const sumOf = (entries: EntryRow[], figure = ({ amount }: EntryRow) => amount): number =>
  entries.reduce((sum, entry) => sum + figure(entry), 0);

/** What a month said when it was closed is what its entries give at the end of the run, so none came into it later. */
export function* checkClosedMonths({ closedMonths }: History, { entries }: Rows): Generator<string, void> {
  const byMonth = groupBy(entries, ({ createdMs }) => monthAt(createdMs));
  for (const { month, owed, statements } of closedMonths) {
    const before = [...byMonth].flatMap(([each, own]) => (each < month ? own : []));
    const within = byMonth.get(month) ?? [];
    const due = sumOf([...before, ...within].filter(({ memberId }) => memberId !== null));
    if (owed !== due) yield `The month ${month} closed with ${owed} owed, where its entries give ${due}.`;
    for (const statement of statements) {
      const isOwn = ({ clientId }: EntryRow): boolean => clientId === statement.clientId;
      for (const [name, figure] of Object.entries(figuresOf(before.filter(isOwn), within.filter(isOwn)))) {
        const stated = statement[name as keyof Statement];
        if (stated !== figure)
          yield `The statement of ${statement.clientId} for ${month} has ${name} ${stated}, where its entries give ${figure}.`;
      }
    }
  }
}

function figuresOf(before: EntryRow[], within: EntryRow[]): Omit<Statement, 'clientId'> {
  const ofKind = (kind: string): EntryRow[] => within.filter(({ operation }) => operation === kind);
  const budgetOf = (entries: EntryRow[]): number =>
    sumOf(entries, (entry) => (entry.operation === 'top_up' ? entry.amount : -drawnBy(entry)));
  return {
    openingBudget: budgetOf(before),
    topUps: sumOf(ofKind('top_up')),
    issued: sumOf(ofKind('earn')),
    earnCount: ofKind('earn').length,
    reversed: -sumOf(ofKind('reversal')),
    redeemed: -sumOf(ofKind('spend')),
    refunded: sumOf(ofKind('refund')),
    closingBudget: budgetOf(before) + budgetOf(within),
  };
}
