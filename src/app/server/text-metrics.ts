import type { MessageUsage } from '../../modules/messaging/message-usage.service.js';
import { gauge } from '../../platform/monitoring/gauge.js';

/** Read from the database, so all nodes agree. If it is down, they are left out of the scrape. */
export async function textMetrics(usage: MessageUsage): Promise<string> {
  const today = await usage.today().catch(() => undefined);
  if (!today) return '';
  return [
    gauge('sparks_sms_segments_used', "Segments of texts sent in the programme's day so far.", today.used),
    gauge('sparks_sms_segments_limit', "The day's limit on them.", today.limit),
    gauge('sparks_sms_segments_reserve', 'The part of that limit that is kept for signing in.', today.reserve),
    gauge(
      'sparks_messages_failing',
      "The last hour's messages that failed or wait for a retry.",
      today.failingInLastHour,
    ),
  ].join('');
}
