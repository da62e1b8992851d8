import { SECOND_MS } from '../../../platform/clock.js';

const RECENT_MS = SECOND_MS;

/** Whether more than one caller has written in the last second. */
export class ContentionTracker {
  private latest = { caller: NaN, atMs: -Infinity };
  private anotherAtMs = -Infinity;

  record(caller: number, nowMs: number): void {
    if (caller !== this.latest.caller) this.anotherAtMs = this.latest.atMs;
    this.latest.caller = caller;
    this.latest.atMs = nowMs;
  }

  isContended(nowMs: number): boolean {
    return Math.abs(nowMs - this.anotherAtMs) < RECENT_MS;
  }
}
