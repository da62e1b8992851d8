import { msg } from '../../../platform/i18n/message.js';
import type { Rule } from './rule.js';

/** It searches for nothing. `scan/finding-grouper.ts` gathers under it what the other rules find beyond a day's alerts. */
export const flood: Rule<'alerts', 'members'> = {
  title: 'A flood of alerts',
  isForPartner: true,
  thresholds: {
    alerts: { label: 'Open alerts for one partner in 24 hours', unit: 'alerts', default: 10, min: 1, max: 200 },
  },
  measure: 'members',
  explain: (figures) => msg('alert.flood', figures),
};
