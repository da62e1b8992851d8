import { fileTime, pluralise } from '../../platform/format.js';
import { formatMoney, moneyText, type Money } from '../../platform/money.js';

/** Stands in for the name of a member whose personal data is gone. */
export const ERASED_MEMBER = 'Erased member';

/** `formatMoney`, for an amount that was worked out and so is not yet decimal text. */
export const formatAmount = (amount: Money, currency: string): string =>
  formatMoney(moneyText(amount, currency), currency);

/** Such as "1 Spark was" or "150 Sparks were". */
export const countWas = (count: number, noun: string): string =>
  `${pluralise(count, noun)} ${count === 1 ? 'was' : 'were'}`;

/** Writes the times of an exported file, and leaves the cell of a missing one empty. */
export const fileTimesIn =
  (timeZone: string) =>
  (at: Date | string | null): string | null =>
    at && fileTime(new Date(at), timeZone);
