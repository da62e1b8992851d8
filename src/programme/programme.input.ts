import { IANAZone } from 'luxon';
import { matching, oneLine, webUrl, wholeNumber } from '../platform/input/checks.js';
import { Optional, type Check } from '../platform/input/rule.js';

export const sparksTotal = wholeNumber(0, Number.MAX_SAFE_INTEGER);

const timeZone: Check = (value) =>
  typeof value === 'string' && /^[a-z][\w/+-]{1,63}$/i.test(value) && IANAZone.isValidZone(value)
    ? undefined
    : 'must be an IANA time zone, such as Africa/Harare';

export class ProgrammeChanges {
  @Optional(oneLine(40)) name?: string | null;
  @Optional(webUrl) logoUrl?: string | null;
  @Optional(matching(/^#[\da-f]{6}$/i, 'a colour such as #0a6650')) colour?: string | null;
  @Optional(wholeNumber(0, 1_000_000_000)) secondPersonAbove?: number | null;
  @Optional(timeZone) timeZone?: string | null;
  @Optional(sparksTotal) dailyCap?: number | null;
  @Optional(sparksTotal) monthlyCap?: number | null;
  @Optional(wholeNumber(0, 10_000)) lateEarnDays?: number | null;
  @Optional(wholeNumber(1, 1200)) expiryMonths?: number | null;
  @Optional(wholeNumber(0, 3650)) erasureDays?: number | null;
}
