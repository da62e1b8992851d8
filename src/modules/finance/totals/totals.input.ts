import { msg } from '../../../platform/i18n/message.js';
import { both, matching, oneOf } from '../../../platform/input/checks.js';
import { Optional } from '../../../platform/input/rule.js';
import { MONTH } from '../months.js';
import { reportDay } from '../report-day.js';
import { OriginFilters } from '../transactions/origin-filters.input.js';
import { GROUPINGS, type Grouping } from './origin-sums.js';

const month = both(matching(MONTH, msg('input.month')), (_, { from, to }) =>
  from || to ? msg('totals.monthOrDays') : undefined,
);

export class TotalsQuery extends OriginFilters {
  /** The default is `branch`. Tills and cashiers are counted within each branch. */
  @Optional(oneOf(GROUPINGS)) by?: Grouping;
  /** A local date. It filters on when a transaction was recorded. The default is 29 days before `to`. */
  @Optional(reportDay) from?: string;
  /** Included. The default is today. */
  @Optional(reportDay) to?: string;
  /** In place of the dates, such as `2026-03`. The rows then add up to that month's statement. */
  @Optional(month) month?: string;
  @Optional(oneOf(['csv', 'json'])) format?: 'csv' | 'json';
}
