import { DAY_MS } from '../../../platform/clock.js';

/** What a member earned at one partner on one local day. As JSON, it is a stored format. */
export type CapCount = [day: string, partnerId: number, earned: number];

/** A member's counts as their account stores them. */
export interface StoredCapCounts {
  capCounts: CapCount[];
  /** They are whole from this day on. `-infinity` is before every day, and `infinity` after, as text too. */
  countedFrom: string;
}

/** Selects the `capCounts` of the member whose ID and first day are these SQL expressions, from their entries. */
export const countedFromEntriesSql = (memberId: string, fromDay: string): string => `(
  SELECT coalesce(json_agg(json_build_array(cap_day, partner_id, earned)), '[]') FROM (
    SELECT cap_day, partner_id, sum(amount + coalesce(uncovered, 0)) AS earned
    FROM entries WHERE member_id = ANY (accounts_of(${memberId})) AND cap_day >= ${fromDay} GROUP BY 1, 2
  ) AS counted)`;

/** The first day of the earliest month that an instant is in, in any time zone. */
export function firstDayOfMonthAround(instantMs: number): string {
  return `${new Date(instantMs - DAY_MS).toISOString().slice(0, 'YYYY-MM'.length)}-01`;
}

/** One member's counts, with those of the accounts that were merged into theirs. */
export class CapCounts {
  constructor(private readonly stored: StoredCapCounts) {}

  all(): CapCount[] {
    return this.stored.capCounts;
  }

  replace(capCounts: CapCount[], countedFrom: string): void {
    Object.assign(this.stored, { capCounts, countedFrom });
  }

  add(day: string, partnerId: number, earned: number): void {
    const { capCounts, countedFrom } = this.stored;
    if (day < countedFrom) return;
    const count = capCounts.find((each) => each[1] === partnerId && each[0] === day);
    if (count) count[2] += earned;
    else capCounts.push([day, partnerId, earned]);
  }

  /** Keeps the account's row small. The entries can give these counts again. */
  dropBefore(firstDay: string): void {
    const { capCounts } = this.stored;
    const isKept = (count: CapCount): boolean => count[0] >= firstDay;
    if (!capCounts.every(isKept)) this.replace(capCounts.filter(isKept), firstDay);
  }
}
