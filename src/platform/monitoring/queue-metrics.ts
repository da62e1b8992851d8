import type { DataSource } from 'typeorm';
import { gauge } from './gauge.js';

const HELP_BY_METRIC = {
  sparks_jobs_due: 'Jobs that wait for a worker.',
  sparks_jobs_retrying: 'Jobs that have failed, and will be tried again.',
  sparks_jobs_oldest_due_seconds: 'How long the oldest due job has waited.',
  sparks_deliveries_pending: 'Webhooks and logouts that are not yet delivered.',
};

const READ = `
  SELECT count(*) AS sparks_jobs_due, coalesce(extract(epoch FROM now() - min(run_at)), 0)::float8 AS sparks_jobs_oldest_due_seconds,
    (SELECT count(*) FROM graphile_worker.jobs WHERE last_error IS NOT NULL AND attempts < max_attempts) AS sparks_jobs_retrying,
    (SELECT count(*) FROM deliveries WHERE status = 'pending') AS sparks_deliveries_pending
  FROM graphile_worker.jobs WHERE run_at <= now() AND locked_at IS NULL AND attempts < max_attempts`;

/** Reads the queues' gauges from the database, so all nodes agree. If it is down, they are left out of the scrape. */
export async function queueMetrics(dataSource: DataSource): Promise<string> {
  const [row] = await dataSource.query<Record<string, number>[]>(READ).catch(() => []);
  const gauges = row ? Object.entries(HELP_BY_METRIC).map(([name, help]) => gauge(name, help, row[name])) : [];
  return [gauge('sparks_database_up', 'Whether PostgreSQL answered this scrape.', row ? 1 : 0), ...gauges].join('');
}
