import { DAY_MS, HOUR_MS, SECOND_MS } from '../../platform/clock.js';
import type { WebhookDelivery } from './delivery.entity.js';

export const RETRY_FOR_MS = 3 * DAY_MS;

const FIRST_GAP_MS = 5 * SECOND_MS;
const LONGEST_GAP_MS = 6 * HOUR_MS;

/** When to try again after a failure: gaps treble up to six hours, and the last try is at the deadline. */
export function nextTryAfter(
  { tries, giveUpAt }: Pick<WebhookDelivery, 'tries' | 'giveUpAt'>,
  nowMs: number,
): Date | undefined {
  if (nowMs >= giveUpAt.getTime()) return undefined;
  return new Date(Math.min(nowMs + Math.min(FIRST_GAP_MS * 3 ** (tries - 1), LONGEST_GAP_MS), giveUpAt.getTime()));
}
