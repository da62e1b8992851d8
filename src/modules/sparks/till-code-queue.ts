import { setImmediate as nextTurn } from 'node:timers/promises';
import { SECOND_MS, type Clock } from '../../platform/clock.js';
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
  resolve(outcome: Outcome<TillCodeResult>): void;
  reject(error: unknown): void;
}

/** Settles requests of one partner, and returns those that must be tried again. If it throws, the whole batch fails. */
type BatchHandler = (batch: [PendingCode, ...PendingCode[]]) => Promise<PendingCode[]>;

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
      const lane = this.lanes.get(command.partnerId) ?? [];
      if (lane.length >= MAX_QUEUED_PER_PARTNER) throw unavailable(msg('unavailable.queueFull'));
      lane.push({ clientId, command, queuedAtMs: this.clock.nowMs(), resolve, reject });
      this.lanes.set(command.partnerId, lane);
      this.startBatches();
    });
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
    const oldestMs = this.clock.nowMs() - MAX_WAIT_MS;
    while (lane[0] && lane[0].queuedAtMs < oldestMs) lane.shift()?.reject(unavailable(msg('unavailable.queueTimeout')));

    const [first, ...others] = lane.splice(0, MAX_BATCH_SIZE);
    try {
      if (first) lane.unshift(...(await this.handle([first, ...others])));
    } catch (error) {
      for (const pending of [first, ...others]) pending?.reject(error);
    }
    this.lanes.delete(partnerId);
    if (lane.length > 0) this.lanes.set(partnerId, lane);
    this.busyPartnerIds.delete(partnerId);
    this.startBatches();
  }
}
