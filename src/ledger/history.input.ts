import { oneOf, text } from '../platform/input/checks.js';
import { PagedQuery } from '../platform/input/paging.js';
import { Optional } from '../platform/input/rule.js';
import { dayOrInstant } from '../platform/input/times.js';
import { TRANSACTION_TYPES, type TransactionType } from './transaction.js';

export class HistoryQuery extends PagedQuery {
  @Optional(oneOf(TRANSACTION_TYPES)) type?: TransactionType;
  @Optional(text(255)) client_id?: string;
  @Optional(dayOrInstant) from?: string;
  @Optional(dayOrInstant) to?: string;
}
