import { DateTime } from 'luxon';
import type { EntityManager } from 'typeorm';
import { localTime } from '../../platform/format.js';
import { notFound } from '../../platform/refusal.js';
import { parseLocalDay } from '../programme/calendar.js';

export const MONTH = /^2\d{3}-(0[1-9]|1[0-2])$/;

export const monthAt = (time: Date, timeZone: string): string => localTime(time, timeZone, 'yyyy-MM');

export function monthAfter(month: string, count = 1): string {
  return DateTime.fromISO(month, { zone: 'utc' }).plus({ months: count }).toFormat('yyyy-MM');
}

/** An entry belongs to the period in which it was recorded. */
export interface Period {
  month: string;
  startsAt: Date;
  endsAt: Date;
}

/** A local month. Its ends match those of any closed month beside it, even if the time zone has changed since. */
export async function periodOf(manager: EntityManager, month: string, timeZone: string): Promise<Period> {
  if (!MONTH.test(month)) throw notFound('month');
  const closed = await manager.query<Period[]>(
    'SELECT month, starts_at AS "startsAt", ends_at AS "endsAt" FROM closed_months',
  );
  const startOf = (name: string): Date =>
    closed.find((each) => each.month === name)?.startsAt ??
    closed.find((each) => monthAfter(each.month) === name)?.endsAt ??
    new Date(parseLocalDay(`${name}-01`, timeZone).startMs);
  return { month, startsAt: startOf(month), endsAt: startOf(monthAfter(month)) };
}
