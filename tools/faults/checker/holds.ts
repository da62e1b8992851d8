import { PAGE_CASHIER, receiptOf, type History } from '../history.js';
import { groupBy, type EntryRow, type HoldRow, type Rows } from './rows.js';
import { firstWhere } from './sum.js';

const STATUS_AFTER = { capture: 'captured', release: 'released' } as Record<string, string>;

/** A hold is closed at most once, and while it is open nothing else may take its Sparks. */
export function* checkHolds({ operations }: History, { entries, holds }: Rows): Generator<string, void> {
  const closings = groupBy(
    operations.filter(({ kind, acceptances }) => kind in STATUS_AFTER && acceptances.length > 0),
    ({ target }) => target,
  );
  // The cashier's page closes its own, and `checkPayments` counts those.
  for (const hold of holds.filter(({ cashier }) => cashier !== PAGE_CASHIER)) {
    const [closing, ...more] = closings.get(hold.id) ?? [];
    if (more.length > 0) yield `The hold ${hold.id} was closed ${more.length + 1} times.`;
    if (hold.status !== (closing ? STATUS_AFTER[closing.kind] : 'held'))
      yield `The hold ${hold.id} should not be ${hold.status}.`;
    const taken = closing && receiptOf(closing)?.transaction?.amount;
    if (taken !== undefined && -taken > hold.amount) yield `More than the hold ${hold.id} was captured.`;
  }

  // The books do not say when a hold was closed, but it was surely open until that was first asked for.
  const surelyOpenUntil = ({ id, status, createdMs, expiresMs }: HoldRow): number =>
    Math.min(expiresMs, closings.get(id)?.[0]?.firstSentMs ?? (status === 'held' ? Infinity : createdMs));
  const entriesByMember = groupBy(entries, ({ memberId }) => memberId);
  for (const [memberId, own] of groupBy(holds, (hold) => hold.memberId)) {
    const account = entriesByMember.get(memberId) ?? [];
    const [heldAt, mostAt] = [heldOver(own, surelyOpenUntil), mostOver(account)];
    for (const { id, operation, reference, createdMs, balanceAfter } of account) {
      const mustSpareHolds =
        ['adjustment', 'transfer_out'].includes(operation) || (operation === 'spend' && reference === null);
      if (mustSpareHolds && balanceAfter < heldAt(createdMs))
        yield `The ${operation} ${id} took Sparks that were held.`;
    }
    for (const { id, amount, createdMs } of own) {
      if (amount + heldAt(createdMs) > mostAt(createdMs)) yield `The hold ${id} was for more than was available.`;
    }
  }
}

/** Gives the sum of the amounts whose times pass a test, which must pass the earliest first. */
function summing(amounts: [ms: number, amount: number][]): (passes: (ms: number) => boolean) => number {
  const sorted = amounts.toSorted(([a], [b]) => a - b);
  const sums = [0];
  for (const [, amount] of sorted) sums.push((sums.at(-1) ?? 0) + amount);
  return (passes) => sums[firstWhere(sorted, ([ms]) => !passes(ms))] ?? 0;
}

/** Gives what was surely held at any time. */
function heldOver(holds: HoldRow[], untilOf: (hold: HoldRow) => number): (ms: number) => number {
  const open = holds.filter((hold) => hold.createdMs < untilOf(hold));
  const placed = summing(open.map((hold) => [hold.createdMs, hold.amount]));
  const ended = summing(open.map((hold) => [untilOf(hold), hold.amount]));
  return (at) => placed((ms) => ms < at) - ended((ms) => ms <= at);
}

/** Entries of the same millisecond may have come before or after, so this gives the highest that the balance can have been. */
function mostOver(account: EntryRow[]): (ms: number) => number {
  const byTime = groupBy(account, ({ createdMs }) => createdMs);
  // The earliest time from each entry on, which rises even where nodes' clocks disagree.
  let earliest = Infinity;
  const floors = account
    .toReversed()
    .map(({ createdMs }) => (earliest = Math.min(earliest, createdMs)))
    .reverse();
  return (ms) => {
    const before = account[firstWhere(floors, (floor) => floor >= ms) - 1]?.balanceAfter ?? 0;
    return Math.max(before, ...(byTime.get(ms) ?? []).map(({ balanceAfter }) => balanceAfter));
  };
}
