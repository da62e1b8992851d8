import { msg } from '../../../platform/i18n/message.js';
import { dayOrInstant } from '../../../platform/input/times.js';
import { formatRangeBound, parseRangeBound } from '../../programme/date-ranges.js';
import type { Condition } from './condition.js';

/** The instant, or the whole of the local day, is included. */
export const until: Condition<string> = {
  check: dayOrInstant,
  tests(bound, timeZone) {
    const lastMs = parseRangeBound(bound, 'last', timeZone).getTime();
    return { sale: ({ occurredAtMs }) => occurredAtMs <= lastMs };
  },
  describe: (bound, { timeZone }) => msg('condition.until', { time: formatRangeBound(bound, timeZone) }),
};
