import { setImmediate as nextTurn } from 'node:timers/promises';
import { Inject, Injectable, type OnApplicationShutdown } from '@nestjs/common';
import pg from 'pg';
import { Clock, SECOND_MS } from '../../platform/clock.js';
import { Connections } from '../../platform/database/connection.js';
import { isOutage } from '../../platform/database/errors.js';
import { LOG, type Log } from '../../platform/log.js';
import { unavailable } from '../../platform/refusal.js';
import { codeOf } from '../../platform/setup-error.js';
import { AnswerCache } from '../answer-cache.js';
import { callerOf, type Command } from '../commands.js';
import type { Result } from '../settle.js';
import { commitBatch, type SettledBatch } from './batch.js';
import { FairQueue } from './fair-queue.js';

const MAX_BATCH_SIZE = 500;
const QUEUE_LIMITS = { perLane: 2000, total: 5000, reservedPerLane: 50 };
/** By then the caller has given up or retried, and the work would only delay those who have not. */
const MAX_WAIT_MS = 10 * SECOND_MS;
const DEADLOCK = '40P01';

interface Waiting {
  command: Command;
  queuedAtMs: number;
  answer: (result: Result) => void;
}

/** Group commit: whatever gathers while one transaction runs goes into the next. */
@Injectable()
export class Writer implements OnApplicationShutdown {
  private readonly queue = new FairQueue<Waiting>(QUEUE_LIMITS);
  private readonly pool: pg.Pool;
  private draining: Promise<void> | undefined;
  private isClosed = false;

  constructor(
    connections: Connections,
    private readonly cache: AnswerCache,
    private readonly clock: Clock,
    @Inject(LOG) private readonly log: Log,
  ) {
    this.pool = connections.openPool({ max: 1, idleTimeoutMillis: 0, application_name: 'brightspark writer' });
  }

  /** Resolves once the command's batch is durable. It never rejects: a failure is an `unavailable` refusal. */
  submit(command: Command): Promise<Result> {
    return new Promise((answer) => {
      if (this.isClosed) return answer(unavailable('The service is stopping.'));
      const isQueued = this.queue.offer(callerOf(command), { command, queuedAtMs: this.clock.nowMs(), answer });
      if (!isQueued) return answer(unavailable('Too many writes are waiting.'));
      this.draining ??= this.drain();
    });
  }

  async onApplicationShutdown(): Promise<void> {
    this.isClosed = true;
    await this.draining;
    await this.pool.end();
  }

  private async drain(): Promise<void> {
    // No timer: only requests that have already arrived join the first batch.
    await nextTurn();
    while (this.queue.size > 0) {
      const batch = this.withoutOverdue(this.queue.take(MAX_BATCH_SIZE));
      if (batch.length > 0) await this.commitOrSplit(batch);
    }
    this.draining = undefined;
  }

  private withoutOverdue(batch: Waiting[]): Waiting[] {
    const oldestMs = this.clock.nowMs() - MAX_WAIT_MS;
    for (const { queuedAtMs, answer } of batch) {
      if (queuedAtMs < oldestMs) answer(unavailable('This write waited too long for its turn.'));
    }
    return batch.filter(({ queuedAtMs }) => queuedAtMs >= oldestMs);
  }

  /** A batch that the database rejects is halved until the command at fault is alone. */
  private async commitOrSplit(batch: Waiting[]): Promise<void> {
    try {
      const { results, answers } = await this.commit(batch.map(({ command }) => command));
      this.cache.keep(answers);
      results.forEach((result, index) => batch[index]?.answer(result));
    } catch (error) {
      if (batch.length > 1 && isSurelyRolledBack(error)) {
        const half = Math.ceil(batch.length / 2);
        await this.commitOrSplit(batch.slice(0, half));
        await this.commitOrSplit(batch.slice(half));
        return;
      }
      this.log[isOutage(error) ? 'warn' : 'error']({ err: error, writes: batch.length }, 'A commit failed.');
      for (const { answer } of batch) answer(unavailable('The write could not be confirmed.'));
    }
  }

  private async commit(commands: Command[]): Promise<SettledBatch> {
    const client = await this.pool.connect();
    try {
      const settled = await commitBatch(client, commands, this.clock);
      client.release();
      return settled;
    } catch (error) {
      // Closing the connection ends its transaction, in whatever state the failure left it.
      client.release(true);
      throw error;
    }
  }
}

/**
 * Only an error from PostgreSQL itself shows that nothing was committed. After a lost connection the batch may be
 * in the books, and running it again would double every command that has no key.
 */
function isSurelyRolledBack(error: unknown): boolean {
  if (!(error instanceof pg.DatabaseError) || error.severity === 'FATAL' || error.severity === 'PANIC') return false;
  return !isOutage(error) || codeOf(error) === DEADLOCK;
}
