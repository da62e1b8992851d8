import { DateTime } from 'luxon';
import { parseInstant } from '../../platform/input/times.js';

/** A day as a time zone has it. `day` is `YYYY-MM-DD`; each end is the first instant of the period after. */
export interface LocalDay {
  timeZone: string;
  day: string;
  startMs: number;
  endMs: number;
  monthEndMs: number;
}

/** Looking up a zone's offset is slow, and nearly every earn asks for today. */
let latest: LocalDay | undefined;

export function localDayAt(instantMs: number, timeZone: string): LocalDay {
  if (latest?.timeZone !== timeZone || instantMs < latest.startMs || instantMs >= latest.endMs) {
    latest = describe(DateTime.fromMillis(instantMs, { zone: timeZone }), timeZone);
  }
  return latest;
}

const MAX_MONTHS = 500;
const knownMonths: { timeZone: string; startMs: number; endMs: number }[] = [];

/** The first instant of the next local month. */
export function monthEndAt(instantMs: number, timeZone: string): number {
  const known = knownMonths.find(
    (month) => month.startMs <= instantMs && instantMs < month.endMs && month.timeZone === timeZone,
  );
  if (known) return known.endMs;
  const time = DateTime.fromMillis(instantMs, { zone: timeZone });
  const endMs = describe(time, timeZone).monthEndMs;
  if (knownMonths.unshift({ timeZone, startMs: time.startOf('month').toMillis(), endMs }) > MAX_MONTHS)
    knownMonths.pop();
  return endMs;
}

export function localDayNamed(day: string, timeZone: string): LocalDay {
  return describe(DateTime.fromISO(day, { zone: timeZone }), timeZone);
}

/** The first or last instant of a bare date, or else the time that the text gives. */
export function instantNamed(text: string, end: 'first' | 'last', timeZone: string): Date {
  const day = parseInstant(text) ?? localDayNamed(text, timeZone);
  return day instanceof Date ? day : new Date(end === 'first' ? day.startMs : day.endMs - 1);
}

function describe(time: DateTime, timeZone: string): LocalDay {
  return {
    timeZone,
    day: time.toFormat('yyyy-MM-dd'),
    startMs: time.startOf('day').toMillis(),
    endMs: time.plus({ days: 1 }).startOf('day').toMillis(),
    monthEndMs: time.startOf('month').plus({ months: 1 }).startOf('day').toMillis(),
  };
}

/** `Africa/Harare` gives `Harare`. */
export function placeOf(timeZone: string): string {
  return timeZone.replace(/^.*\//, '').replaceAll('_', ' ');
}

/** The starts of the last `count` local months, this one last. */
export function monthStarts(now: Date, count: number, timeZone: string): Date[] {
  const thisMonth = DateTime.fromJSDate(now, { zone: timeZone }).startOf('month');
  return Array.from({ length: count }, (_, index) => thisMonth.minus({ months: count - 1 - index }).toJSDate());
}
