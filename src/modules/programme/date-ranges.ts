import { localDate, localTime } from '../../platform/format.js';
import { isDay, parseInstant, parseLocalTime } from '../../platform/input/times.js';
import { parseLocalDay } from './calendar.js';

/**
 * Parses one end of a range. A time with no offset is local. A date, or a time that comes twice as the clocks go back,
 * gives its first or last instant.
 */
export function parseRangeBound(text: string, end: 'first' | 'last', timeZone: string): Date {
  const candidates = parseLocalTime(text, timeZone)?.getPossibleOffsets();
  if (candidates) return new Date(Math[end === 'first' ? 'min' : 'max'](...candidates.map((time) => time.toMillis())));
  const day = parseInstant(text) ?? parseLocalDay(text, timeZone);
  return day instanceof Date ? day : new Date(end === 'first' ? day.startMs : day.endMs - 1);
}

/** A date as a date, and a time with its date. */
export function formatRangeBound(text: string, timeZone: string): string {
  return (isDay(text) ? localDate : localTime)(parseRangeBound(text, 'first', timeZone), timeZone);
}

/** Both ends are included, and one that is not given is open. */
export function parseRange(
  { from, to }: { from?: string; to?: string },
  timeZone: string,
): Record<'from' | 'to', Date | undefined> {
  return {
    from: from ? parseRangeBound(from, 'first', timeZone) : undefined,
    to: to ? parseRangeBound(to, 'last', timeZone) : undefined,
  };
}

/** Swaps two local dates that were given the wrong way round. */
export function daysInOrder({ from, to }: { from?: string; to?: string }): { from?: string; to?: string } {
  return from && to && from > to ? { from: to, to: from } : { from, to };
}
