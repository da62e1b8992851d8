import { setTimeout as sleep } from 'node:timers/promises';
import type pg from 'pg';
import { SECOND_MS } from '../clock.js';
import { isOutage } from '../database/errors.js';
import type { Log } from '../log.js';

const RETRY_AFTER_MS = 5 * SECOND_MS;

/** A task is due in each minute of the hour that, divided by `everyMinutes`, leaves `atMinute`. */
export interface ScheduledTask {
  task: string;
  everyMinutes: number;
  atMinute: number;
}

/** The rows are taken in order, so that two processes never wait for each other's. */
const QUEUE_DUE = `
  WITH claimed AS (
    INSERT INTO jobs.schedule (task, queued_for)
    SELECT task, date_trunc('minute', now())
    FROM json_to_recordset($1) AS given (task text, "everyMinutes" integer, "atMinute" integer)
    WHERE extract(minute FROM now() AT TIME ZONE 'UTC')::integer % "everyMinutes" = "atMinute" ORDER BY task
    ON CONFLICT (task) DO UPDATE SET queued_for = excluded.queued_for WHERE schedule.queued_for <> excluded.queued_for
    RETURNING task
  )
  SELECT count(job.id) AS queued, (60000 - extract(milliseconds FROM now()))::float8 AS "untilNextMinuteMs"
  FROM claimed, graphile_worker.add_job(task, max_attempts := 1, job_key := task) AS job`;

/** Queues the tasks of the database's present minute, unless another process has. Gives the time until its next minute. */
export async function queueDue(database: Pick<pg.Pool, 'query'>, tasks: ScheduledTask[]): Promise<number> {
  const { rows } = await database.query<{ untilNextMinuteMs: number }>(QUEUE_DUE, [JSON.stringify(tasks)]);
  return rows[0]?.untilNextMinuteMs ?? RETRY_AFTER_MS;
}

/**
 * Keeps the schedule by the database's clock, until the returned function is called. graphile-worker's own cron dates a
 * job by the node's clock and runs it by the database's, so a node that is minutes ahead would put it off for ever.
 */
export function keepSchedule(pool: pg.Pool, tasks: ScheduledTask[], log: Log): () => Promise<void> {
  const stopping = new AbortController();

  async function run(): Promise<void> {
    // The first round only learns when the next minute starts.
    for (let due: ScheduledTask[] = []; !stopping.signal.aborted; due = tasks) {
      const waitMs = await queueDue(pool, due).catch((err: unknown) => {
        log[isOutage(err) ? 'debug' : 'error']({ err }, 'Scheduled jobs could not be queued.');
        return RETRY_AFTER_MS;
      });
      await sleep(Math.ceil(waitMs), undefined, { signal: stopping.signal }).catch(() => undefined);
    }
  }

  const running = run();
  return () => {
    stopping.abort();
    return running;
  };
}
