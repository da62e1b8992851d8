import { DAY_MS, HOUR_MS, SECOND_MS } from '../../platform/clock.js';
import type { WebhookDelivery } from './delivery.entity.js';

export const RETRY_FOR_MS = 3 * DAY_MS;

const FIRST_DELAY_MS = 5 * SECOND_MS;
const MAX_DELAY_MS = 6 * HOUR_MS;

/** Exponential backoff: the delay triples up to six hours, and the last attempt is at the deadline. */
export function nextTryAfter(
  { tries, giveUpAt }: Pick<WebhookDelivery, 'tries' | 'giveUpAt'>,
  nowMs: number,
): Date | undefined {
  if (nowMs >= giveUpAt.getTime()) return undefined;
  return new Date(Math.min(nowMs + Math.min(FIRST_DELAY_MS * 3 ** (tries - 1), MAX_DELAY_MS), giveUpAt.getTime()));
}
