import { oneOf, text } from '../../platform/input/checks.js';
import { PagedQuery } from '../../platform/input/paging.js';
import { Optional } from '../../platform/input/rule.js';
import { dayOrInstant } from '../../platform/input/times.js';
import { TRANSACTION_TYPES, type TransactionType } from './entry-kind.js';

export class HistoryQuery extends PagedQuery {
  @Optional(oneOf(TRANSACTION_TYPES)) type?: TransactionType;
  /** Only this partner's transactions. */
  @Optional(text(255)) client_id?: string;
  /**
   * A date or an ISO 8601 time. It filters on `occurredAt`, and is included. A date is that whole local day, and a
   * time with no offset is local.
   */
  @Optional(dayOrInstant) from?: string;
  /** Like `from`, and also included. */
  @Optional(dayOrInstant) to?: string;
}
