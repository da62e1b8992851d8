import { SECOND_MS } from '../../../platform/clock.js';

const RECENT_MS = SECOND_MS;

/** Whether, in the last second, more than one caller has written and one of them was a till. */
export class ContentionTracker {
  private latest = { caller: NaN, atMs: -Infinity };
  private anotherAtMs = -Infinity;
  private tillAtMs = -Infinity;

  record(caller: number, isTill: boolean, nowMs: number): void {
    if (caller !== this.latest.caller) this.anotherAtMs = this.latest.atMs;
    if (isTill) this.tillAtMs = nowMs;
    this.latest.caller = caller;
    this.latest.atMs = nowMs;
  }

  isContended(nowMs: number): boolean {
    return Math.abs(nowMs - Math.min(this.anotherAtMs, this.tillAtMs)) < RECENT_MS;
  }
}
