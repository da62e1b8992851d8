import type { DataSource } from 'typeorm';
import { readAlertGauges } from '../../modules/alerts/scan/gauges.js';
import { gauge } from '../../platform/monitoring/gauge.js';

/** If the database is down, they are left out of the scrape. */
export async function alertMetrics(dataSource: DataSource, now: Date): Promise<string> {
  const read = await readAlertGauges(dataSource, now).catch(() => undefined);
  if (!read) return '';
  return [
    gauge('sparks_alerts_open', 'Alerts of fraud that nobody has resolved.', read.open),
    gauge('sparks_alert_scan_lag_seconds', 'How long the oldest unscanned transaction has waited.', read.lagSeconds),
  ].join('');
}
