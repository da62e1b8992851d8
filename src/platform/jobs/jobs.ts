import { Inject, Injectable, type BeforeApplicationShutdown } from '@nestjs/common';
import { run, type Runner } from 'graphile-worker';
import type pg from 'pg';
import { Connections } from '../database/connection.js';
import { LOG, type Log } from '../log.js';
import { jobLogger } from './job-tables.js';

const CONCURRENCY = 4;

/** Background work, queued in PostgreSQL, so that each job runs on one process however many there are. */
@Injectable()
export class Jobs implements BeforeApplicationShutdown {
  private readonly purges: (() => Promise<void>)[] = [];
  private running: { runner: Runner; pool: pg.Pool } | undefined;

  constructor(
    private readonly connections: Connections,
    @Inject(LOG) private readonly log: Log,
  ) {}

  /** Adds to the housekeeping that runs every five minutes. */
  onPurge(deleteExpired: () => Promise<void>): void {
    this.purges.push(deleteExpired);
  }

  async purge(): Promise<void> {
    for (const deleteExpired of this.purges) await deleteExpired();
  }

  async start(): Promise<void> {
    const pool = this.connections.openPool({ max: CONCURRENCY });
    const runner = await run({
      pgPool: pool,
      logger: jobLogger(this.log),
      concurrency: CONCURRENCY,
      noHandleSignals: true,
      taskList: { purge: () => this.purge() },
      crontab: '*/5 * * * * purge ?max=1&jobKey=purge',
    });
    this.running = { runner, pool };
  }

  async beforeApplicationShutdown(): Promise<void> {
    await this.running?.runner.stop();
    await this.running?.pool.end();
  }
}
