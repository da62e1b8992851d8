import { Inject, Injectable, type BeforeApplicationShutdown } from '@nestjs/common';
import type { TaskList } from 'graphile-worker';
import { DataSource, type EntityManager } from 'typeorm';
import { Connections } from '../database/connection.js';
import { LOG, type Log } from '../log.js';
import { giveWayToTills } from '../time-slices.js';
import { JobPool } from './job-pool.js';
import { jobLogger } from './job-tables.js';
import { keepRunning } from './kept-running.js';
import { keepSchedule, type ScheduledTask } from './schedule.js';

const CONCURRENCY = 6;
const PERIODS = { minute: { everyMinutes: 1, atMinute: 0 }, hour: { everyMinutes: 60, atMinute: 1 } };
const HOUSEKEEPING: ScheduledTask[] = [
  { task: 'purge', everyMinutes: 5, atMinute: 0 },
  { task: 'release', ...PERIODS.minute },
];

/** The library leaves a killed process's jobs locked for four hours. No task of ours takes a minute. */
const RELEASE_ABANDONED = `
  SELECT graphile_worker.force_unlock_workers(ARRAY(
    SELECT locked_by FROM graphile_worker.jobs WHERE task_identifier = ANY ($1) AND locked_at < now() - interval '1 minute'
  ))`;

/** A task that throws is retried after e, e², e³… seconds. It must end well within a minute, and may run twice. */
export type Task = (payload: unknown, attempt: { isLast: boolean }) => Promise<void>;

/** Work that keeps a queue of its own. Like the jobs, it runs in servers and not in the operator's commands. */
export interface Loop {
  start(): void;
  stop(): Promise<void>;
}

/** Background work, queued in PostgreSQL, so that each job runs on one process however many there are. */
@Injectable()
export class Jobs implements BeforeApplicationShutdown {
  private readonly tasks: TaskList = {};
  private readonly purges: (() => Promise<void>)[] = [];
  private readonly schedule = [...HOUSEKEEPING];
  private readonly loops: Loop[] = [];
  private stop: (() => Promise<void>) | undefined;

  constructor(
    private readonly dataSource: DataSource,
    private readonly connections: Connections,
    @Inject(LOG) private readonly log: Log,
  ) {}

  define(name: string, task: Task): void {
    this.tasks[name] = async (payload, { job }) => {
      await giveWayToTills();
      await task(payload, { isLast: job.attempts >= job.max_attempts });
    };
  }

  /** Defines a task that one process also queues every minute or hour. */
  defineEvery(period: keyof typeof PERIODS, name: string, task: Task): void {
    this.define(name, task);
    this.schedule.push({ task: name, ...PERIODS[period] });
  }

  /** The job exists only if the manager's transaction commits. An urgent job starts before all others that wait. */
  async add(manager: EntityManager, name: string, payload: object, maxTries: number, isUrgent = false): Promise<void> {
    const values = [name, JSON.stringify(payload), maxTries, isUrgent ? -1 : 0];
    await manager.query('SELECT FROM graphile_worker.add_job($1, $2, max_attempts := $3, priority := $4)', values);
  }

  /** Adds to the housekeeping that runs every five minutes. */
  onPurge(deleteExpired: () => Promise<void>): void {
    this.purges.push(deleteExpired);
  }

  addLoop(loop: Loop): void {
    this.loops.push(loop);
  }

  async start(): Promise<void> {
    // graphile-worker waits for jobs with LISTEN, which does not work through a connection pooler.
    const pgPool = this.connections.direct.openPool({ max: CONCURRENCY }, JobPool);
    const taskList = { ...this.tasks, purge: () => this.purge(), release: () => this.releaseAbandoned() };
    const options = { pgPool, taskList, parsedCronItems: [], concurrency: CONCURRENCY, logger: jobLogger(this.log) };
    const stopRunning = await keepRunning(options, this.log);
    const stopSchedule = keepSchedule(pgPool, this.schedule, this.log);
    for (const loop of this.loops) loop.start();
    this.stop = async () => {
      await Promise.all([stopRunning(), stopSchedule(), ...this.loops.map((loop) => loop.stop())]);
      await pgPool.end();
    };
  }

  async beforeApplicationShutdown(): Promise<void> {
    const { stop } = this;
    this.stop = undefined;
    await stop?.();
  }

  async purge(): Promise<void> {
    for (const deleteExpired of this.purges) {
      await deleteExpired().catch((err: unknown) => this.log.error({ err }, 'A part of the housekeeping failed.'));
    }
    // A job whose process was killed on its last try stays behind, failed for good.
    await this.dataSource.query(`
      SELECT FROM graphile_worker.complete_jobs(ARRAY(
        SELECT id FROM graphile_worker.jobs WHERE attempts >= max_attempts AND updated_at < now() - interval '1 day'
      ))`);
  }

  private async releaseAbandoned(): Promise<void> {
    await this.dataSource.query(RELEASE_ABANDONED, [Object.keys(this.tasks)]);
  }
}
