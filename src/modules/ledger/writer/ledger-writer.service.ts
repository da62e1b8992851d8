import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import { Inject, Injectable, type OnApplicationShutdown } from '@nestjs/common';
import pg from 'pg';
import { Clock, SECOND_MS } from '../../../platform/clock.js';
import { Connections } from '../../../platform/database/connection.js';
import { isOutage, STALLED_MS } from '../../../platform/database/errors.js';
import { codeOf } from '../../../platform/errors.js';
import { msg } from '../../../platform/i18n/message.js';
import { LOG, type Log } from '../../../platform/log.js';
import { Monitor } from '../../../platform/monitoring/monitor.js';
import { unavailable } from '../../../platform/refusal.js';
import type { CommandOutcome } from '../apply-command.js';
import { callerOf, Command } from '../commands.js';
import { IdempotencyCache } from '../idempotency-cache.service.js';
import { commitBatch } from './batch.js';
import { findBlocked } from './blocked.js';
import { ContentionTracker } from './contention-tracker.js';
import { FairQueue } from './fair-queue.js';
import { PendingCommand } from './pending-command.js';

const MAX_BATCH_SIZE = 500;

/** While others are writing too, one caller's backlog goes in small parts, so that they never wait for a long commit. */
const SHARE_IN_COMPANY = 25;

const QUEUE_LIMITS = { perLane: 2000, total: 5000, reservedPerLane: 50 };
/** By then the caller has given up or retried, and the work would only delay those who have not. */
const MAX_WAIT_MS = 10 * SECOND_MS;
const SET_ASIDE_MS = SECOND_MS;
const DEADLOCK = '40P01';
const LOCK_TIMEOUT = '55P03';

/** Group commit: whatever gathers while one transaction runs goes into the next. */
@Injectable()
export class LedgerWriter implements OnApplicationShutdown {
  private readonly queue = new FairQueue<PendingCommand>(QUEUE_LIMITS);
  private readonly company = new ContentionTracker();
  private readonly pool: pg.Pool;
  private readonly lockRetries = new Set<Promise<void>>();
  private draining: Promise<void> | undefined;
  private isClosed = false;
  private committingSinceMs = Infinity;

  constructor(
    connections: Connections,
    private readonly cache: IdempotencyCache,
    private readonly clock: Clock,
    private readonly monitor: Monitor,
    @Inject(LOG) private readonly log: Log,
  ) {
    monitor.watch('sparks_queue_depth', 'Writes that wait for a commit.', () => this.queue.size);
    this.pool = connections.openPool({ max: 1, idleTimeoutMillis: 0, application_name: 'brightspark writer' });
  }

  /**
   * Resolves once the command's batch is durable. It never rejects: a failure is an `unavailable` refusal.
   * If `knownResult` comes while the command still waits for its turn, that is its answer.
   */
  submit(command: Command, knownResult?: Promise<CommandOutcome | undefined>): Promise<CommandOutcome> {
    return new Promise((answer) => {
      const waiting = new PendingCommand(command, this.clock.nowMs(), answer);
      if (this.isClosed) waiting.answer(unavailable(msg('unavailable.stopping')));
      else if (waiting.queuedAtMs - this.committingSinceMs > STALLED_MS)
        waiting.answer(unavailable(msg('unavailable.stalled')));
      else this.enqueue(waiting);
      void knownResult?.then((result) => waiting.offer(result));
    });
  }

  async onApplicationShutdown(): Promise<void> {
    this.isClosed = true;
    while (this.draining || this.lockRetries.size > 0) await Promise.all([this.draining, ...this.lockRetries]);
    await this.pool.end();
  }

  private enqueue(waiting: PendingCommand): void {
    this.company.note(callerOf(waiting.command), this.clock.nowMs());
    if (this.queue.offer(callerOf(waiting.command), waiting)) this.draining ??= this.drain();
    else waiting.answer(unavailable(msg('unavailable.queueFull')));
  }

  private async drain(): Promise<void> {
    // No timer: only requests that have already arrived join the first batch.
    await nextTurn();
    while (this.queue.size > 0) await this.commitOrSplit(this.takeBatch());
    this.draining = undefined;
  }

  private takeBatch(): PendingCommand[] {
    const share = this.company.isShared(this.clock.nowMs()) ? SHARE_IN_COMPANY : MAX_BATCH_SIZE;
    const batch = this.queue.take(MAX_BATCH_SIZE, share);
    const oldestMs = this.clock.nowMs() - MAX_WAIT_MS;
    for (const waiting of batch) {
      if (waiting.queuedAtMs < oldestMs) waiting.answer(unavailable(msg('unavailable.queueTimeout')));
    }
    return batch.filter((waiting) => waiting.take());
  }

  /** A batch that the database rejects is halved until the command at fault is alone. */
  private async commitOrSplit(batch: PendingCommand[]): Promise<void> {
    if (batch.length === 0) return;
    const commands = batch.map(({ command }) => command);
    try {
      const { results, answers } = await this.commit(commands);
      this.monitor.batchSize.observe(batch.length);
      // After the next batch has set off, so that PostgreSQL works while these answers are written.
      setImmediate(() => {
        this.cache.keep(answers);
        results.forEach((result, index) => batch[index]?.answer(result));
      });
    } catch (error) {
      if (codeOf(error) === LOCK_TIMEOUT) return this.commitAroundLocks(batch, commands);
      if (batch.length > 1 && isSurelyRolledBack(error)) {
        const half = Math.ceil(batch.length / 2);
        await this.commitOrSplit(batch.slice(0, half));
        await this.commitOrSplit(batch.slice(half));
        return;
      }
      this.log[isOutage(error) ? 'warn' : 'error']({ err: error, writes: batch.length }, 'A commit failed.');
      for (const waiting of batch) waiting.answer(unavailable(msg('unavailable.unconfirmed')));
    }
  }

  private async commit(commands: Command[]): ReturnType<typeof commitBatch> {
    const stopTimer = this.monitor.commitSeconds.startTimer();
    this.committingSinceMs = this.clock.nowMs();
    try {
      return await this.withClient((client) => commitBatch(client, commands, this.clock));
    } finally {
      this.committingSinceMs = Infinity;
      stopTimer();
    }
  }

  /** Commands for an account that something else is holding go back in the queue later, and the rest go ahead. */
  private async commitAroundLocks(batch: PendingCommand[], commands: Command[]): Promise<void> {
    const isBlocked = await this.withClient((client) => findBlocked(client, commands)).catch((): boolean[] => []);
    // If no account is to blame, as when a whole table is locked, they all wait.
    const free = isBlocked.includes(true) ? batch.filter((_, index) => !isBlocked[index]) : [];
    const blocked = batch.filter((waiting) => !free.includes(waiting));
    this.log.warn({ writes: blocked.length }, 'Writes are waiting for a lock that something else holds.');
    for (const waiting of blocked) waiting.putBack();
    const aside = sleep(SET_ASIDE_MS).then(() => {
      this.lockRetries.delete(aside);
      for (const waiting of blocked) this.enqueue(waiting);
    });
    this.lockRetries.add(aside);
    await this.commitOrSplit(free);
  }

  private async withClient<Done>(work: (client: pg.ClientBase) => Promise<Done>): Promise<Done> {
    const client = await this.pool.connect();
    try {
      const done = await work(client);
      client.release();
      return done;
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
