import { DateTime } from 'luxon';
import { DAY_MS, MINUTE_MS } from '../../platform/clock.js';

/** A calendar day in a time zone. `day` is `YYYY-MM-DD`. `endMs` and `monthEndMs` are exclusive. */
export interface LocalDay {
  timeZone: string;
  day: string;
  /** From 1 for Monday to 7 for Sunday. */
  weekday: number;
  startMs: number;
  endMs: number;
  monthEndMs: number;
}

/** Looking up a zone's offset is slow, and nearly every earn asks for today. */
let cachedDay: LocalDay | undefined;

export function localDayAt(instantMs: number, timeZone: string): LocalDay {
  if (cachedDay?.timeZone !== timeZone || instantMs < cachedDay.startMs || instantMs >= cachedDay.endMs) {
    cachedDay = otherDayAt(instantMs, timeZone);
  }
  return cachedDay;
}

const MAX_CACHED_DAYS = 1000;
/** An estimate asks for the days of a year in any order. They are kept under each day of UTC that they were asked for in. */
const cachedDays = new Map<string, LocalDay[]>();

function otherDayAt(instantMs: number, timeZone: string): LocalDay {
  const key = `${timeZone} ${Math.floor(instantMs / DAY_MS)}`;
  const known = cachedDays.get(key) ?? [];
  const cached = known.find(({ startMs, endMs }) => startMs <= instantMs && instantMs < endMs);
  if (cached) return cached;
  const day = toLocalDay(DateTime.fromMillis(instantMs, { zone: timeZone }), timeZone);
  if (cachedDays.size >= MAX_CACHED_DAYS) cachedDays.clear();
  cachedDays.set(key, [day, ...known.slice(0, 1)]);
  return day;
}

/** As the local clock shows it, in minutes since midnight. Only a day on which the clocks change needs the slow look-up. */
export function minuteOfDayAt(instantMs: number, timeZone: string): number {
  const { startMs, endMs } = localDayAt(instantMs, timeZone);
  if (endMs - startMs === DAY_MS) return Math.floor((instantMs - startMs) / MINUTE_MS);
  const { hour, minute } = DateTime.fromMillis(instantMs, { zone: timeZone });
  return 60 * hour + minute;
}

const MAX_CACHED_MONTHS = 500;
const cachedMonths: { timeZone: string; startMs: number; endMs: number }[] = [];

/** The first instant of the next local month. */
export function monthEndAt(instantMs: number, timeZone: string): number {
  const cached = cachedMonths.find(
    (month) => month.startMs <= instantMs && instantMs < month.endMs && month.timeZone === timeZone,
  );
  if (cached) return cached.endMs;
  const time = DateTime.fromMillis(instantMs, { zone: timeZone });
  const endMs = toLocalDay(time, timeZone).monthEndMs;
  if (cachedMonths.unshift({ timeZone, startMs: time.startOf('month').toMillis(), endMs }) > MAX_CACHED_MONTHS)
    cachedMonths.pop();
  return endMs;
}

export function parseLocalDay(day: string, timeZone: string): LocalDay {
  return toLocalDay(DateTime.fromISO(day, { zone: timeZone }), timeZone);
}

function toLocalDay(time: DateTime, timeZone: string): LocalDay {
  return {
    timeZone,
    day: time.toFormat('yyyy-MM-dd'),
    weekday: time.weekday,
    startMs: time.startOf('day').toMillis(),
    endMs: time.plus({ days: 1 }).startOf('day').toMillis(),
    monthEndMs: time.startOf('month').plus({ months: 1 }).startOf('day').toMillis(),
  };
}

/** `Africa/Harare` gives `Harare`. */
export function cityOfTimeZone(timeZone: string): string {
  return timeZone.replace(/^.*\//, '').replaceAll('_', ' ');
}

/** The starts of the last `count` local months, this one last. */
export function monthStarts(now: Date, count: number, timeZone: string): Date[] {
  const thisMonth = DateTime.fromJSDate(now, { zone: timeZone }).startOf('month');
  return Array.from({ length: count }, (_, index) => thisMonth.minus({ months: count - 1 - index }).toJSDate());
}
