import { DateTime } from 'luxon';
import { msg } from '../i18n/message.js';
import type { Check } from './rule.js';

const DAY = /^\d{4}-\d\d-\d\d$/;
/** A space is accepted for the offset's plus sign, because an unencoded plus in a query string becomes one. */
const INSTANT = /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d(?::\d\d(?:[.,]\d{1,9})?)?)(Z|[-+ ](?:[01]\d|2[0-3])(?::?[0-5]\d)?)$/i;
const LOCAL_TIME = /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d(?::\d\d(?:[.,]\d{1,9})?)?)$/i;

export function isDay(text: string): boolean {
  return DAY.test(text) && DateTime.fromISO(text, { zone: 'utc' }).isValid;
}

/** Returns undefined for a time without an offset, which is ambiguous. */
export function parseInstant(text: string): Date | undefined {
  const [, day, time, offset] = INSTANT.exec(text) ?? [];
  if (day === undefined || time === undefined || offset === undefined) return undefined;
  const parsed = DateTime.fromISO(`${day}T${time}${offset.replace(' ', '+').toUpperCase()}`, { zone: 'utc' });
  return parsed.isValid ? parsed.toJSDate() : undefined;
}

/** Reads a time that has no offset in the given zone. Returns undefined for any other text. */
export function parseLocalTime(text: string, zone: string): DateTime | undefined {
  const [, day, time] = LOCAL_TIME.exec(text) ?? [];
  if (day === undefined || time === undefined) return undefined;
  const parsed = DateTime.fromISO(`${day}T${time}`, { zone });
  return parsed.isValid ? parsed : undefined;
}

export const instant: Check = (value) =>
  typeof value === 'string' && parseInstant(value) ? undefined : msg('input.instant');

/** One end of a range: a date, or a time with or without an offset. */
export const dayOrInstant: Check = (value) =>
  typeof value === 'string' && (isDay(value) || parseInstant(value) || parseLocalTime(value, 'utc'))
    ? undefined
    : msg('input.dayOrInstant');
