import type { History } from '../history.js';
import { groupBy, type EntryRow, type Rows } from './rows.js';
import { total } from './sum.js';

const HARARE_OFFSET_MS = 2 * 3_600_000;
const MOST_TRANSFERS_IN_A_DAY = 200;

/** A daily limit counts an entry on the day on which it was recorded, and a correction frees nothing. */
const dayOf = ({ createdMs }: EntryRow): string => new Date(createdMs + HARARE_OFFSET_MS).toISOString().slice(0, 10);

const sizeOf = (entries: EntryRow[]): number => Math.abs(total(entries.map(({ amount }) => amount)));

export function* checkTillLimits({ dailyLimits }: History, { entries }: Rows): Generator<string, void> {
  for (const [tillId, limit] of dailyLimits) {
    const earns = entries.filter((entry) => entry.tillId === tillId && entry.operation === 'earn');
    for (const [day, own] of groupBy(earns, dayOf))
      if (sizeOf(own) > limit) yield `The till ${tillId} issued ${sizeOf(own)} on ${day}, past its limit of ${limit}.`;
  }
}

/** Spends, captures and vouchers all count. Those from before the limit was set do not. */
export function* checkSpendingLimits({ spendingLimits }: History, { entries }: Rows): Generator<string, void> {
  const spends = groupBy(
    entries.filter(({ operation }) => operation === 'spend'),
    ({ memberId, clientId }) => `${memberId} at ${clientId}`,
  );
  for (const { memberId, clientId, dailyLimit, afterNumber } of spendingLimits) {
    const who = `${memberId} at ${clientId}`;
    const limited = (spends.get(who) ?? []).filter(({ number }) => number > afterNumber);
    for (const [day, own] of groupBy(limited, dayOf))
      if (sizeOf(own) > dailyLimit)
        yield `The member ${who} spent ${sizeOf(own)} on ${day}, past their limit of ${dailyLimit}.`;
  }
}

export function* checkTransferLimits({ transferDailyLimit }: History, { entries }: Rows): Generator<string, void> {
  const debits = entries.filter(({ operation }) => operation === 'transfer_out');
  for (const [who, own] of groupBy(debits, (debit) => `${debit.memberId} on ${dayOf(debit)}`))
    if (sizeOf(own) > transferDailyLimit || own.length > MOST_TRANSFERS_IN_A_DAY)
      yield `The member ${who} sent ${sizeOf(own)} in ${own.length} transfers, past a day's limit.`;
}
