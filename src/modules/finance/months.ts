import { DateTime } from 'luxon';
import { localTime } from '../../platform/format.js';
import { notFound } from '../../platform/refusal.js';
import { nextSlice } from '../../platform/time-slices.js';
import { parseLocalDay } from '../programme/calendar.js';
import type { Sql } from './sql.js';

export const MONTH = /^2\d{3}-(0[1-9]|1[0-2])$/;

export function monthAfter(month: string, count = 1): string {
  return DateTime.fromISO(month, { zone: 'utc' }).plus({ months: count }).toFormat('yyyy-MM');
}

export const monthName = (month: string): string => localTime(`${month}-15`, 'utc', 'LLLL yyyy');

export const monthOfDay = (day: string): string => day.slice(0, 'YYYY-MM'.length);

/** An entry belongs to the period in which it was recorded. */
export interface Period {
  month: string;
  startsAt: Date;
  endsAt: Date;
}

const MAX_CACHED_DAYS = 20_000;

/** Looking up a zone's offset is slow, and a partner can have a rate for every day. */
const cachedMidnights = new Map<string, number>();

function midnightMs(day: string, timeZone: string): number {
  const key = `${timeZone} ${day}`;
  const ms = cachedMidnights.get(key) ?? parseLocalDay(day, timeZone).startMs;
  if (cachedMidnights.size >= MAX_CACHED_DAYS) cachedMidnights.clear();
  cachedMidnights.set(key, ms);
  return ms;
}

const CALENDAR = `
  SELECT time_zone AS "timeZone", month, starts_at AS "startsAt", ends_at AS "endsAt"
  FROM programme LEFT JOIN closed_months ON true ORDER BY month`;

/**
 * Where months and days begin, for every report and rate. A closed month keeps its ends, and the months beside it meet
 * them. Everything else follows the present time zone.
 */
export class FinanceCalendar {
  readonly lastClosed: Period | undefined;
  private readonly fixedStarts: Map<string, Date>;

  private constructor(
    private readonly timeZone: string,
    closed: Period[],
  ) {
    this.lastClosed = closed.at(-1);
    this.fixedStarts = new Map(closed.map(({ month, startsAt }) => [month, startsAt]));
    if (this.lastClosed) this.fixedStarts.set(monthAfter(this.lastClosed.month), this.lastClosed.endsAt);
  }

  static async read(sql: Sql): Promise<FinanceCalendar> {
    type Row = { timeZone: string } & (Period | { month: null });
    const rows = await sql.query<[Row, ...Row[]]>(CALENDAR);
    return new FinanceCalendar(
      rows[0].timeZone,
      rows.filter((row) => row.month !== null),
    );
  }

  isClosed(month: string): boolean {
    return this.lastClosed !== undefined && month <= this.lastClosed.month;
  }

  startOf(month: string): Date {
    return this.fixedStarts.get(month) ?? new Date(midnightMs(`${month}-01`, this.timeZone));
  }

  periodOf(month: string): Period {
    if (!MONTH.test(month)) throw notFound('month');
    return { month, startsAt: this.startOf(month), endsAt: this.startOf(monthAfter(month)) };
  }

  /** The month whose period includes this time. After a change of zone it can differ from the local date's. */
  monthAt(time: Date): string {
    const local = localTime(time, this.timeZone, 'yyyy-MM');
    if (time < this.startOf(local)) return monthAfter(local, -1);
    return time < this.startOf(monthAfter(local)) ? local : monthAfter(local);
  }

  /** The first day of a month starts with that month, and no day starts inside the closed months. */
  startOfOpenDay(day: string): Date {
    const ms = day.endsWith('-01') ? this.startOf(monthOfDay(day)).getTime() : midnightMs(day, this.timeZone);
    return new Date(Math.max(ms, this.lastClosed?.endsAt.getTime() ?? 0));
  }

  /** `startOfOpenDay` of each, by day. Other requests are served meanwhile. */
  async startsOfOpenDays(days: string[]): Promise<Record<string, Date>> {
    const starts: Record<string, Date> = {};
    for (const day of days) {
      await nextSlice();
      starts[day] = this.startOfOpenDay(day);
    }
    return starts;
  }
}
