import { digits, oneOf, text } from '../platform/input/checks.js';
import { Optional, type Check } from '../platform/input/rule.js';
import { dayOrInstant } from '../platform/input/times.js';
import { TRANSACTION_TYPES, type TransactionType } from './transaction.js';

/** However large: more than a page can hold counts as a full page. */
const pageSize: Check = (value) =>
  typeof value === 'string' && /^0*[1-9]\d*$/.test(value) ? undefined : 'must be a whole number, 1 or more';

export class HistoryQuery {
  @Optional(oneOf(TRANSACTION_TYPES)) type?: TransactionType;
  @Optional(text(255)) client_id?: string;
  @Optional(dayOrInstant) from?: string;
  @Optional(dayOrInstant) to?: string;
  @Optional(digits(1, 1_000_000_000)) page?: string;
  @Optional(pageSize) limit?: string;
}
