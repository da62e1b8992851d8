import { DateTime } from 'luxon';
import { monthEndAt } from '../programme/calendar.js';

/** Sparks that were credited at one time, or in one local month. */
export interface Credited {
  createdAtMs: number;
  amount: number;
}

/** What is left of one entry that added Sparks. */
export interface Credit extends Credited {
  id: string;
}

export interface ExpiryPolicy {
  timeZone: string;
  expiryMonths: number;
  /** Nothing expires before this time, so that members get their notice. */
  expiryFrom: Date;
}

type Dated<Part> = Part & { expiresAtMs: number };
export type DatedCredit = Dated<Credit>;

/** A cache: date arithmetic is slow, and all members' Sparks come from the same few months. */
const datesByMonth = new Map<string, number>();
const MAX_DATES = 1000;

/** Sparks expire at the end of a local month, so that members have one date a month to remember. */
export function expiryOf(createdAtMs: number, { timeZone, expiryMonths, expiryFrom }: ExpiryPolicy): number {
  const name = [monthEndAt(createdAtMs, timeZone), timeZone, expiryMonths, expiryFrom.getTime()].join();
  if (datesByMonth.size > MAX_DATES) datesByMonth.clear();
  if (!datesByMonth.has(name)) {
    const monthsAfter = (ms: number, months: number): number =>
      DateTime.fromMillis(ms, { zone: timeZone }).startOf('month').plus({ months }).toMillis();
    datesByMonth.set(
      name,
      Math.max(monthsAfter(createdAtMs, expiryMonths + 1), monthsAfter(expiryFrom.getTime() - 1, 1)),
    );
  }
  return datesByMonth.get(name) as number;
}

/** When each of a member's Sparks expires, soonest first. Held Sparks are the oldest, as they are spent first, and are left out. */
export function planExpiry<Part extends Credited>(
  oldestFirst: Part[],
  held: number,
  terms: ExpiryPolicy,
): Dated<Part>[] {
  const plan: Dated<Part>[] = [];
  let [unassigned, monthEndMs, expiresAtMs] = [held, -Infinity, 0];
  for (const credit of oldestFirst) {
    const kept = Math.min(unassigned, credit.amount);
    unassigned -= kept;
    if (credit.createdAtMs >= monthEndMs) {
      monthEndMs = monthEndAt(credit.createdAtMs, terms.timeZone);
      expiresAtMs = expiryOf(credit.createdAtMs, terms);
    }
    if (kept < credit.amount) plan.push({ ...credit, amount: credit.amount - kept, expiresAtMs });
  }
  return plan;
}

/** The first date in a plan, and the total that expires on it. */
export function nextIn(plan: Dated<Credited>[]): { amount: number; expiresAt: Date } | null {
  const [first] = plan;
  if (!first) return null;
  const amount = plan.reduce((sum, credit) => sum + (credit.expiresAtMs === first.expiresAtMs ? credit.amount : 0), 0);
  return { amount, expiresAt: new Date(first.expiresAtMs) };
}
