import { msg } from '../../../platform/i18n/message.js';
import { both, matching, oneOf, text } from '../../../platform/input/checks.js';
import { beforeCursor, idCursor, pageSize } from '../../../platform/input/paging.js';
import { Optional, type Check } from '../../../platform/input/rule.js';
import { instant, isDay } from '../../../platform/input/times.js';
import { ENTRY_KINDS } from '../../ledger/entry-kinds.js';
import { MONTH } from '../months.js';
import { reportDay } from '../report-day.js';
import { OriginFilters } from './origin-filters.input.js';
import { LINE_NAMES, NO_RATE, reportLineOf } from './report-lines.js';

const line = both(oneOf(LINE_NAMES), (_, { month }) => (month ? undefined : msg('transactions.needsMonth')));

const rateName: Check = (value) =>
  typeof value === 'string' && (value === NO_RATE || MONTH.test(value) || isDay(value))
    ? undefined
    : msg('transactions.rate');

const rate = both(rateName, (_, input) =>
  reportLineOf(String(input.line), true)?.isPriced ? undefined : msg('transactions.needsPricedLine'),
);

export class TransactionFilters extends OriginFilters {
  /** A client ID. */
  @Optional(text(255)) partner?: string;
  /** A member's ID. */
  @Optional(text(255)) member?: string;
  /** Top-ups are listed only if this or `line` asks for them. */
  @Optional(oneOf(ENTRY_KINDS.map(({ name }) => name))) kind?: string;
  /** A local date. It filters on when a transaction was recorded. */
  @Optional(reportDay) from?: string;
  /** Like `from`. Both are included. */
  @Optional(reportDay) to?: string;
  /** A time with an offset. It filters on when a transaction was recorded, to the millisecond. */
  @Optional(instant) since?: string;
  /** Like `since`. Both are included. */
  @Optional(instant) until?: string;
  /** A whole reference in any letter case, a transaction's ID, or a member's ID, phone number or e-mail address. */
  @Optional(text(255)) q?: string;
  /** Such as `2026-03`. It begins and ends where that month's statements do. */
  @Optional(matching(MONTH, msg('input.month'))) month?: string;
  /** With `month`: a field of the partner's statement, or one of the liability's movements. */
  @Optional(line) line?: string;
  /** With `partner` and `line`: a priced line's `forMonth`, or else its `rateFrom`, or `none` if it has no rate. */
  @Optional(rate) rate?: string;
  /** The default is `-time`, newest first. */
  @Optional(oneOf(['time', '-time'])) sort?: string;
}

export class TransactionsQuery extends TransactionFilters {
  /** The `next` of an earlier answer. */
  @Optional(idCursor) after?: string;
  /** The `previous` of an earlier answer. */
  @Optional(beforeCursor) before?: string;
  /** 20 by default. More than 100 counts as 100. */
  @Optional(pageSize) limit?: string;
}
