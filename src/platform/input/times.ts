import { DateTime } from 'luxon';
import type { Check } from './rule.js';

const DAY = /^\d{4}-\d\d-\d\d$/;
/** A space may stand for the offset's plus, which is what a query string makes of one left unencoded. */
const INSTANT = /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d(?::\d\d(?:[.,]\d{1,9})?)?)(Z|[-+ ](?:[01]\d|2[0-3])(?::?[0-5]\d)?)$/i;

export function isDay(text: string): boolean {
  return DAY.test(text) && DateTime.fromISO(text, { zone: 'utc' }).isValid;
}

/** A time without an offset is not read: it could be any of a day's worth of instants. */
export function parseInstant(text: string): Date | undefined {
  const [, day, time, offset] = INSTANT.exec(text) ?? [];
  if (day === undefined || time === undefined || offset === undefined) return undefined;
  const parsed = DateTime.fromISO(`${day}T${time}${offset.replace(' ', '+').toUpperCase()}`, { zone: 'utc' });
  return parsed.isValid ? parsed.toJSDate() : undefined;
}

const INSTANT_EXAMPLE = 'an ISO 8601 time with an offset, such as 2026-03-01T14:30:00+02:00';

export const instant: Check = (value) =>
  typeof value === 'string' && parseInstant(value) ? undefined : `must be ${INSTANT_EXAMPLE}`;

export const dayOrInstant: Check = (value) =>
  typeof value === 'string' && (isDay(value) || parseInstant(value))
    ? undefined
    : `must be a date such as 2026-03-01, or ${INSTANT_EXAMPLE}`;
