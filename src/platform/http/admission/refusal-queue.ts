import { areTillsActive, nextSlice } from '../../time-slices.js';
import { Turns } from '../../turns.js';

const MAX_WAITING = 1024;
const MAX_WAIT_MS = 250;

/** One turn, so that a flood of refusals has one place in the line for time slices. */
const queue = new Turns({
  turns: { perCaller: 1, total: 1 },
  queue: { perCaller: MAX_WAITING, total: MAX_WAITING, maxWaitMs: MAX_WAIT_MS },
});

/**
 * A request that is refused before its turn is under no class's limits, and its sender can send the next at once. So
 * while tills are active its response waits for a time slice. It is sent anyway if the queue is slow or full.
 */
export async function paceRefusal(): Promise<void> {
  if (areTillsActive()) await queue.run('', nextSlice).catch(() => undefined);
}
