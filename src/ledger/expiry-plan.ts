import { DateTime } from 'luxon';
import { localDayAt } from '../programme/calendar.js';

/** What is left of one entry that added Sparks. */
export interface Credit {
  id: string;
  createdAtMs: number;
  amount: number;
}

export interface ExpiryTerms {
  timeZone: string;
  expiryMonths: number;
  /** Members have had their notice by then. */
  expiryFrom: Date;
}

export interface DatedCredit extends Credit {
  expiresAtMs: number;
}

/** At the end of a local month, so that there is one date a month to tell members of. */
export function expiryOf(createdAtMs: number, { timeZone, expiryMonths, expiryFrom }: ExpiryTerms): number {
  const monthOf = (ms: number): DateTime => DateTime.fromMillis(ms, { zone: timeZone }).startOf('month');
  const firstDate = monthOf(expiryFrom.getTime() - 1).plus({ months: 1 });
  return Math.max(
    monthOf(createdAtMs)
      .plus({ months: expiryMonths + 1 })
      .toMillis(),
    firstDate.toMillis(),
  );
}

/** When each of a member's Sparks expires, soonest first. Held Sparks are the oldest, as they are spent first, and are left out. */
export function planExpiry(oldestFirst: Credit[], held: number, terms: ExpiryTerms): DatedCredit[] {
  const plan: DatedCredit[] = [];
  let [unassigned, monthEndMs, expiresAtMs] = [held, -Infinity, 0];
  for (const credit of oldestFirst) {
    const kept = Math.min(unassigned, credit.amount);
    unassigned -= kept;
    if (credit.createdAtMs >= monthEndMs) {
      ({ monthEndMs } = localDayAt(credit.createdAtMs, terms.timeZone));
      expiresAtMs = expiryOf(credit.createdAtMs, terms);
    }
    if (kept < credit.amount) plan.push({ ...credit, amount: credit.amount - kept, expiresAtMs });
  }
  return plan;
}

/** The first date in a plan, with all that expires on it. */
export function nextIn(plan: DatedCredit[]): { amount: number; expiresAt: Date } | null {
  const [first] = plan;
  if (!first) return null;
  const amount = plan.reduce((sum, credit) => sum + (credit.expiresAtMs === first.expiresAtMs ? credit.amount : 0), 0);
  return { amount, expiresAt: new Date(first.expiresAtMs) };
}
