import { msg } from '../../platform/i18n/message.js';
import type { Check } from '../../platform/input/rule.js';
import { isDay } from '../../platform/input/times.js';

/** A local date that bounds a report or starts a rate. */
export const reportDay: Check = (value) =>
  typeof value === 'string' && isDay(value) && value >= '2000' ? undefined : msg('input.day');
