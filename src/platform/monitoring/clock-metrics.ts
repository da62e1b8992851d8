import type { DataSource } from 'typeorm';
import { type Clock, SECOND_MS } from '../clock.js';
import { gauge } from './gauge.js';

const HELP = "How far this node's clock is ahead of the database's. It is negative if it is behind.";

/** Left out of the scrape while the database is down. */
export async function clockMetrics(dataSource: DataSource, clock: Clock): Promise<string> {
  const askedAtMs = clock.nowMs();
  const [row] = await dataSource.query<{ now: Date }[]>('SELECT now()').catch(() => []);
  if (!row) return '';
  // The database read its clock at some moment between the question and the answer, so a slow answer is not skew.
  const databaseMs = row.now.getTime();
  const skewMs = Math.max(0, askedAtMs - databaseMs) + Math.min(0, clock.nowMs() - databaseMs);
  return gauge('sparks_clock_skew_seconds', HELP, skewMs / SECOND_MS);
}
