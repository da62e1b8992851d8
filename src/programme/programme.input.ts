import { IANAZone } from 'luxon';
import { wholeNumber } from '../platform/input/checks.js';
import { Optional, type Check } from '../platform/input/rule.js';

export const sparksTotal = wholeNumber(0, Number.MAX_SAFE_INTEGER);

const timeZone: Check = (value) =>
  typeof value === 'string' && /^[a-z][\w/+-]{1,63}$/i.test(value) && IANAZone.isValidZone(value)
    ? undefined
    : 'must be an IANA time zone, such as Africa/Harare';

export class ProgrammeChanges {
  @Optional(timeZone) timeZone?: string | null;
  @Optional(sparksTotal) dailyCap?: number | null;
  @Optional(sparksTotal) monthlyCap?: number | null;
  @Optional(wholeNumber(0, 10_000)) lateEarnDays?: number | null;
  @Optional(wholeNumber(1, 1200)) expiryMonths?: number | null;
  @Optional(wholeNumber(0, 3650)) erasureDays?: number | null;
}
