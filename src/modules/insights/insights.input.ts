import { msg } from '../../platform/i18n/message.js';
import { oneOf, text } from '../../platform/input/checks.js';
import { type Check, Optional } from '../../platform/input/rule.js';
import { dayOrInstant } from '../../platform/input/times.js';
import { invalidRequest } from '../../platform/refusal.js';
import { MONTH } from '../finance/months.js';
import { parseRangeBound } from '../programme/date-ranges.js';
import { INSIGHT_TABLES, type InsightTable } from './insights-csv.js';
import { monthAt, monthNumber, type MonthNumber } from './month-numbers.js';

const DEFAULT_MONTHS = 12;
const MAX_MONTHS = 240;

const monthOrDay: Check = (value, input) =>
  typeof value === 'string' && MONTH.test(value.slice(0, 7)) && (MONTH.test(value) || !dayOrInstant(value, input))
    ? undefined
    : msg('input.month');

export class InsightsPeriod {
  /** The first month, such as `2026-03`. A date or a time stands for its whole local month. The default is 11 months before `to`. */
  @Optional(monthOrDay) from?: string;
  /** The last month, which is included. The default is the present one. */
  @Optional(monthOrDay) to?: string;
}

export class InsightsQuery extends InsightsPeriod {
  @Optional(oneOf(['csv', 'json'])) format?: 'csv' | 'json';
  /** Which table the CSV has. The default is `months`. `partners`, `partnerCounts` and `liability` are of the whole programme only. */
  @Optional(oneOf(INSIGHT_TABLES)) table?: InsightTable;
}

export class ProgrammeInsightsQuery extends InsightsQuery {
  /** Gives that partner's insights, exactly as it sees them. */
  @Optional(text(255)) clientId?: string;
}

/** Both ends are included. */
export interface Months {
  first: MonthNumber;
  last: MonthNumber;
}

export function monthsOf({ from, to }: InsightsPeriod, thisMonth: MonthNumber, timeZone: string): Months {
  const monthOf = (given: string): MonthNumber =>
    MONTH.test(given) ? monthNumber(given) : monthAt(parseRangeBound(given, 'first', timeZone).getTime(), timeZone);
  const last = to ? monthOf(to) : Math.max(thisMonth, from ? monthOf(from) : 0);
  const first = from ? monthOf(from) : last + 1 - DEFAULT_MONTHS;
  if (first > last) throw invalidRequest({ to: msg('insights.endsBeforeStart') });
  if (last - first >= MAX_MONTHS) throw invalidRequest({ from: msg('insights.tooManyMonths', { max: MAX_MONTHS }) });
  return { first, last };
}
