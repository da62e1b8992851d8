import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import { Inject, Injectable, type OnApplicationShutdown } from '@nestjs/common';
import pg from 'pg';
import { Clock, SECOND_MS } from '../../../platform/clock.js';
import { withClient } from '../../../platform/database/client.js';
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

/** While several callers write, a commit takes at most this many from each, so that none waits for another's backlog. */
const SHARE_UNDER_CONTENTION = 25;

/** When the queue is full, each caller can still queue `reservedPerLane`, so a flood cannot shut others out. */
const QUEUE_LIMITS = { perLane: 2000, total: 5000, reservedPerLane: 50 };
/** By then the caller has given up or retried, and the work would only delay those who have not. */
const MAX_WAIT_MS = 10 * SECOND_MS;
const LOCK_RETRY_MS = SECOND_MS;
const DEADLOCK = '40P01';
const LOCK_TIMEOUT = '55P03';

/** Group commit: whatever gathers while one transaction runs goes into the next. */
@Injectable()
export class LedgerWriter implements OnApplicationShutdown {
  private readonly queue = new FairQueue<PendingCommand>(QUEUE_LIMITS);
  private readonly contention = new ContentionTracker();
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
   * If `cachedOutcome` arrives while the command is still queued, the command resolves with that instead.
   */
  submit(command: Command, cachedOutcome?: Promise<CommandOutcome | undefined>): Promise<CommandOutcome> {
    return new Promise((resolve) => {
      const pending = new PendingCommand(command, this.clock.nowMs(), resolve);
      if (this.isClosed) pending.resolve(unavailable(msg('unavailable.stopping')));
      else if (pending.queuedAtMs - this.committingSinceMs > STALLED_MS)
        pending.resolve(unavailable(msg('unavailable.stalled')));
      else this.enqueue(pending);
      void cachedOutcome?.then((result) => pending.offerReplay(result));
    });
  }

  async onApplicationShutdown(): Promise<void> {
    this.isClosed = true;
    while (this.draining || this.lockRetries.size > 0) await Promise.all([this.draining, ...this.lockRetries]);
    await this.pool.end();
  }

  private enqueue(pending: PendingCommand): void {
    this.contention.record(callerOf(pending.command), this.clock.nowMs());
    if (this.queue.offer(callerOf(pending.command), pending)) this.draining ??= this.drain();
    else pending.resolve(unavailable(msg('unavailable.queueFull')));
  }

  private async drain(): Promise<void> {
    // No timer: only requests that have already arrived join the first batch.
    await nextTurn();
    while (this.queue.size > 0) await this.commitOrSplit(this.takeBatch());
    this.draining = undefined;
  }

  private takeBatch(): PendingCommand[] {
    const share = this.contention.isContended(this.clock.nowMs()) ? SHARE_UNDER_CONTENTION : MAX_BATCH_SIZE;
    const batch = this.queue.take(MAX_BATCH_SIZE, share);
    const oldestMs = this.clock.nowMs() - MAX_WAIT_MS;
    for (const pending of batch) {
      if (pending.queuedAtMs < oldestMs) pending.resolve(unavailable(msg('unavailable.queueTimeout')));
    }
    return batch.filter((pending) => pending.take());
  }

  /** A batch that the database rejects is halved until the command at fault is alone. */
  private async commitOrSplit(batch: PendingCommand[]): Promise<void> {
    if (batch.length === 0) return;
    const commands = batch.map(({ command }) => command);
    try {
      const { outcomes, keys } = await this.commit(commands);
      this.monitor.batchSize.observe(batch.length);
      // Deferred until the next batch has been sent, so that PostgreSQL works while these responses are written.
      setImmediate(() => {
        this.cache.store(keys);
        outcomes.forEach((result, index) => batch[index]?.resolve(result));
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
      for (const pending of batch) pending.resolve(unavailable(msg('unavailable.unconfirmed')));
    }
  }

  private async commit(commands: Command[]): ReturnType<typeof commitBatch> {
    const stopTimer = this.monitor.commitSeconds.startTimer();
    this.committingSinceMs = this.clock.nowMs();
    try {
      return await withClient(this.pool, (client) => commitBatch(client, commands, this.clock));
    } finally {
      this.committingSinceMs = Infinity;
      stopTimer();
    }
  }

  /** Commands for an account that something else is holding go back in the queue later, and the rest go ahead. */
  private async commitAroundLocks(batch: PendingCommand[], commands: Command[]): Promise<void> {
    const isBlocked = await withClient(this.pool, (client) => findBlocked(client, commands, this.clock.nowMs())).catch(
      (): boolean[] => [],
    );
    // If no account is to blame, as when a whole table is locked, they all wait.
    const free = isBlocked.includes(true) ? batch.filter((_, index) => !isBlocked[index]) : [];
    const blocked = batch.filter((pending) => !free.includes(pending));
    this.log.warn({ writes: blocked.length }, 'Writes are waiting for a lock that something else holds.');
    for (const pending of blocked) pending.putBack();
    const retry = sleep(LOCK_RETRY_MS).then(() => {
      this.lockRetries.delete(retry);
      for (const pending of blocked) this.enqueue(pending);
    });
    this.lockRetries.add(retry);
    await this.commitOrSplit(free);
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
