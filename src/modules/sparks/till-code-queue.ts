import { setImmediate as nextTurn } from 'node:timers/promises';
import { SECOND_MS, type Clock } from '../../platform/clock.js';
import { LOCK_RETRY_MS } from '../../platform/database/errors.js';
import type { Outcome } from '../../platform/envelope.js';
import { msg } from '../../platform/i18n/message.js';
import { unavailable } from '../../platform/refusal.js';
import { giveWayToTills } from '../../platform/time-slices.js';
import type { TillCodeResult } from '../ledger/holds/till-code.js';
import type { IssueTillCode } from '../ledger/operations/till-code.js';

/** A batch holds its partner's lock, which that partner's tills need, so it is kept small. */
const MAX_BATCH_SIZE = 50;
/** Each batch uses one connection. With two, a partner whose batch waits for a lock does not stop the others. */
export const MAX_BATCHES_AT_ONCE = 2;
const MAX_QUEUED_PER_PARTNER = 1000;
const MAX_WAIT_MS = 10 * SECOND_MS;

export interface PendingCode {
  clientId: string;
  command: Omit<IssueTillCode, 'codeHash'>;
  queuedAtMs: number;
  /** An earlier try found one of its accounts locked. */
  wasBlocked?: true;
  resolve(outcome: Outcome<TillCodeResult>): void;
  reject(error: unknown): void;
}

/** Requests that were rolled back, and must be tried again. */
export interface Unsettled {
  /** Rolled back for the sake of others. */
  free: PendingCode[];
  /** They need an account that something else has locked. */
  blocked: PendingCode[];
}

/** Settles requests of one partner. If it throws, the whole batch fails. */
type BatchHandler = (batch: [PendingCode, ...PendingCode[]]) => Promise<Unsettled>;

/** Gathers requests for till codes into batches. Partners take turns, and each has one batch under way at a time. */
export class TillCodeQueue {
  /** In the order of their turns. */
  private readonly lanes = new Map<number, PendingCode[]>();
  private readonly busyPartnerIds = new Set<number>();

  constructor(
    private readonly handle: BatchHandler,
    private readonly clock: Clock,
  ) {}

  submit(clientId: string, command: PendingCode['command']): Promise<Outcome<TillCodeResult>> {
    return new Promise((resolve, reject) => {
      this.enqueue({ clientId, command, queuedAtMs: this.clock.nowMs(), resolve, reject });
    });
  }

  private enqueue(pending: PendingCode): void {
    const { partnerId } = pending.command;
    const lane = this.lanes.get(partnerId) ?? [];
    if (lane.length >= MAX_QUEUED_PER_PARTNER) return pending.reject(unavailable(msg('unavailable.queueFull')));
    lane.push(pending);
    this.lanes.set(partnerId, lane);
    this.startBatches();
  }

  private startBatches(): void {
    for (const [partnerId, lane] of this.lanes) {
      if (this.busyPartnerIds.size === MAX_BATCHES_AT_ONCE) return;
      if (this.busyPartnerIds.has(partnerId)) continue;
      this.busyPartnerIds.add(partnerId);
      void this.runBatch(partnerId, lane);
    }
  }

  private async runBatch(partnerId: number, lane: PendingCode[]): Promise<void> {
    // No timer: only requests that have already arrived join the batch.
    await nextTurn();
    await giveWayToTills();
    const [first, ...others] = this.takeBatch(lane);
    try {
      if (first) this.putBack(lane, await this.handle([first, ...others]));
    } catch (error) {
      for (const pending of [first, ...others]) pending?.reject(error);
    }
    this.lanes.delete(partnerId);
    if (lane.length > 0) this.lanes.set(partnerId, lane);
    this.busyPartnerIds.delete(partnerId);
    this.startBatches();
  }

  private takeBatch(lane: PendingCode[]): PendingCode[] {
    const oldestMs = this.clock.nowMs() - MAX_WAIT_MS;
    const batch: PendingCode[] = [];
    for (const pending of lane.splice(0, MAX_BATCH_SIZE)) {
      if (pending.queuedAtMs < oldestMs) pending.reject(unavailable(msg('unavailable.queueTimeout')));
      else batch.push(pending);
    }
    return batch;
  }

  private putBack(lane: PendingCode[], { free, blocked }: Unsettled): void {
    lane.unshift(...free);
    for (const pending of blocked) setTimeout(() => this.enqueue({ ...pending, wasBlocked: true }), LOCK_RETRY_MS);
  }
}
