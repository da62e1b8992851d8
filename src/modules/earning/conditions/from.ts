import { msg } from '../../../platform/i18n/message.js';
import { dayOrInstant } from '../../../platform/input/times.js';
import { formatRangeBound, parseRangeBound } from '../../programme/date-ranges.js';
import type { Condition } from './condition.js';

export const from: Condition<string> = {
  check: dayOrInstant,
  tests(bound, timeZone) {
    const firstMs = parseRangeBound(bound, 'first', timeZone).getTime();
    return { sale: ({ occurredAtMs }) => occurredAtMs >= firstMs };
  },
  describe: (bound, { timeZone }) => msg('condition.from', { time: formatRangeBound(bound, timeZone) }),
};
