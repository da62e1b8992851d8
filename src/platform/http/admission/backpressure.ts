// The hold is real time, as its purpose is to spare the processor, so it does not come from the injected clock.
import { SECOND_MS } from '../../clock.js';

const AT_ONCE_PER_SECOND = 200;
const MAX_HELD = 4096;

/**
 * Slows a flood by its own connections. A refusal costs about a third of an earn, so a sender who is refused at once, and
 * sends again at once, can take most of the processor. A connection carries no further request until it has its answer.
 */
export class Backpressure {
  private secondEndsAtMs = 0;
  private refusals = 0;
  private held = 0;

  /** Refuses now, unless many were refused in this second. Then it holds the refusal for the second that it asks to wait. */
  refuse(send: () => void): void {
    const nowMs = performance.now();
    if (nowMs >= this.secondEndsAtMs) [this.secondEndsAtMs, this.refusals] = [nowMs + SECOND_MS, 0];
    this.refusals += 1;
    if (this.refusals <= AT_ONCE_PER_SECOND || this.held >= MAX_HELD) return send();
    this.held += 1;
    setTimeout(() => {
      this.held -= 1;
      send();
    }, SECOND_MS);
  }
}
