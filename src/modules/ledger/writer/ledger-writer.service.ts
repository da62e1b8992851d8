import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import { Inject, Injectable, type OnApplicationShutdown } from '@nestjs/common';
import pg from 'pg';
import { Clock, SECOND_MS } from '../../../platform/clock.js';
import { type Client, withClient } from '../../../platform/database/client.js';
import { Connections } from '../../../platform/database/connection.js';
import { DEADLOCK, isOutage, LOCK_RETRY_MS, LOCK_TIMEOUT, STALLED_MS } from '../../../platform/database/errors.js';
import { codeOf } from '../../../platform/errors.js';
import { msg } from '../../../platform/i18n/message.js';
import { LOG, type Log } from '../../../platform/log.js';
import { Monitor } from '../../../platform/monitoring/monitor.js';
import { unavailable } from '../../../platform/refusal.js';
import type { Decision } from '../apply-command.js';
import { callerOf, Command, type KeyedCommand, weightOf } from '../commands.js';
import { IdempotencyCache } from '../idempotency/idempotency-cache.service.js';
import type { Replay } from '../idempotency/record.js';
import type { BatchState } from '../state/batch-state.js';
import { beginBatch, commitBatch, type CommittedBatch } from './batch.js';
import { findBlocked } from './blocked.js';
import { ContentionTracker } from './contention-tracker.js';
import { FairQueue } from './fair-queue.js';
import { PendingCommand } from './pending-command.js';

const MAX_BATCH_SIZE = 500;
/** Nothing else runs while a batch is decided, so one of long receipts under many campaigns has fewer commands. */
const MAX_BATCH_WEIGHT = 50_000;

/**
 * While a till writes beside other callers, a commit takes at most this many from each, so that it never waits for their
 * backlog. Whoever submits no more than this at once counts as a till.
 */
const SHARE_UNDER_CONTENTION = 25;

/** When the queue is full, each caller can still queue `reservedPerLane`, so a flood cannot shut others out. */
const QUEUE_LIMITS = { perLane: 2000, total: 5000, reservedPerLane: 50, weightPerTake: MAX_BATCH_WEIGHT };
/** By then the caller has given up or retried, and the work would only delay those who have not. */
const MAX_WAIT_MS = 10 * SECOND_MS;

/** Group commit: whatever gathers while one transaction runs goes into the next. */
@Injectable()
export class LedgerWriter implements OnApplicationShutdown {
  private readonly queue = new FairQueue<PendingCommand>(QUEUE_LIMITS, ({ command }) => weightOf(command));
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
    // Past any pooler, where its statements stay prepared and its batches can overlap.
    this.pool = connections.direct.openPool({ max: 1, idleTimeoutMillis: 0, application_name: 'brightspark writer' });
  }

  async submit(command: Command): Promise<Decision> {
    return (await this.submitAll([command]))[0] as Decision;
  }

  /**
   * Resolves once every command's batch is durable. It never rejects: a failure is an `unavailable` refusal.
   * If `findCached` brings a replay for a command that is still queued, the command resolves with that instead.
   */
  submitAll(
    commands: Command[],
    findCached?: (commands: KeyedCommand[]) => Promise<(Replay | undefined)[]>,
  ): Promise<Decision[]> {
    return new Promise((resolve) => {
      const group = PendingCommand.group(commands, this.clock.nowMs(), resolve);
      void findCached?.(group).then((replays) => replays.forEach((replay, index) => group[index]?.offerReplay(replay)));
      for (const pending of group) {
        this.contention.record(callerOf(pending.command), group.length <= SHARE_UNDER_CONTENTION, pending.queuedAtMs);
        if (this.isClosed) pending.resolve(unavailable(msg('unavailable.stopping')));
        else if (pending.queuedAtMs - this.committingSinceMs > STALLED_MS)
          pending.resolve(unavailable(msg('unavailable.stalled')));
        else this.enqueue(pending);
      }
    });
  }

  async onApplicationShutdown(): Promise<void> {
    this.isClosed = true;
    while (this.draining || this.lockRetries.size > 0) await Promise.all([this.draining, ...this.lockRetries]);
    await this.pool.end();
  }

  private enqueue(pending: PendingCommand): void {
    if (this.queue.offer(callerOf(pending.command), pending)) this.draining ??= this.drain();
    else pending.resolve(unavailable(msg('unavailable.queueFull')));
  }

  private async drain(): Promise<void> {
    // No timer: only requests that have already arrived join the first batch.
    await nextTurn();
    while (this.queue.size > 0) await this.commitInTurn(this.takeBatch(), () => this.takeBatch());
    this.draining = undefined;
  }

  private takeBatch(): PendingCommand[] {
    const share = this.contention.isContended(this.clock.nowMs()) ? SHARE_UNDER_CONTENTION : MAX_BATCH_SIZE;
    return this.claim(this.queue.take(MAX_BATCH_SIZE, share));
  }

  private claim(batch: PendingCommand[]): PendingCommand[] {
    const oldestMs = this.clock.nowMs() - MAX_WAIT_MS;
    for (const pending of batch) {
      if (pending.queuedAtMs < oldestMs) pending.resolve(unavailable(msg('unavailable.queueTimeout')));
    }
    return batch.filter((pending) => pending.take());
  }

  /**
   * Commits a batch, and then those that `takeNext` gives. The next batch's locks and reads are sent right behind the
   * COMMIT before them, so PostgreSQL never waits in between. They run after it, and see only what it really committed.
   */
  private async commitInTurn(first: PendingCommand[], takeNext = (): PendingCommand[] => []): Promise<void> {
    if (first.length === 0) return;
    let [batch, next]: [PendingCommand[], PendingCommand[]] = [first, []];
    try {
      this.committingSinceMs = this.clock.nowMs();
      await withClient(this.pool, async (client) => {
        let loading = this.begin(client, batch);
        while (loading) {
          const stopTimer = this.monitor.commitSeconds.startTimer();
          const committing = commitBatch(client, batch, await loading);
          // A pooler may hand its server connection to somebody else at the COMMIT.
          next = (client as Client).isPooled ? [] : takeNext();
          loading = this.begin(client, next);
          this.respond(batch, await committing.finally(stopTimer));
          [batch, next] = [next, []];
          this.committingSinceMs = this.clock.nowMs();
        }
      }).finally(() => (this.committingSinceMs = Infinity));
    } catch (error) {
      // Nothing of the next batch has been written, so it starts again, in its turn.
      for (const pending of next) pending.putBack();
      await this.recover(batch, error);
      await this.commitInTurn(this.claim(next));
    }
  }

  private begin(client: pg.ClientBase, batch: PendingCommand[]): Promise<BatchState> | undefined {
    if (batch.length === 0) return undefined;
    const loading = beginBatch(client, batch, this.clock);
    // Nobody waits for it if the batch before it fails.
    loading.catch(() => undefined);
    return loading;
  }

  private respond(batch: PendingCommand[], { decisions, keys }: CommittedBatch): void {
    this.monitor.batchSize.observe(batch.length);
    // Deferred until the next batch has been sent, so that PostgreSQL works while these responses are written.
    setImmediate(() => {
      this.cache.store(keys);
      decisions.forEach((decision, index) => batch[index]?.resolve(decision));
    });
  }

  /** A batch that the database rejects is halved until the command at fault is alone. */
  private async recover(batch: PendingCommand[], error: unknown): Promise<void> {
    if (codeOf(error) === LOCK_TIMEOUT) return this.commitAroundLocks(batch);
    if (batch.length > 1 && isSurelyRolledBack(error)) {
      const half = Math.ceil(batch.length / 2);
      await this.commitInTurn(batch.slice(0, half));
      await this.commitInTurn(batch.slice(half));
      return;
    }
    this.log[isOutage(error) ? 'warn' : 'error']({ err: error, writes: batch.length }, 'A commit failed.');
    for (const pending of batch) pending.resolve(unavailable(msg('unavailable.unconfirmed')));
  }

  /** Commands for an account that something else is holding go back in the queue later, and the rest go ahead. */
  private async commitAroundLocks(batch: PendingCommand[]): Promise<void> {
    const isBlocked = await withClient(this.pool, (client) => findBlocked(client, batch, this.clock.nowMs())).catch(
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
    await this.commitInTurn(free);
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
