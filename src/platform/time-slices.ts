import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';

const SLICE_MS = 1;
const REST_MS = 1;
const TILLS_ACTIVE_FOR_MS = 1000;

let sliceEndsAtMs = 0;
let lastTillWriteMs = -Infinity;
let lastInLine: Promise<void> = Promise.resolve();

export function noteTillWrite(): void {
  lastTillWriteMs = performance.now();
}

export const areTillsActive = (): boolean => performance.now() - lastTillWriteMs < TILLS_ACTIVE_FOR_MS;

/**
 * Long work awaits this between its steps. All such work in the process shares one millisecond of each turn of the
 * event loop, first come first served, so a hundred large responses delay other requests no more than one does.
 * While tills are active it also rests between slices, which leaves the processor to them and to PostgreSQL.
 * A slice is real time spent working, so it does not come from the injected clock.
 */
export async function nextSlice(): Promise<void> {
  if (performance.now() < sliceEndsAtMs) return;
  lastInLine = lastInLine.then(async () => {
    await nextTurn();
    if (areTillsActive()) await sleep(REST_MS);
    sliceEndsAtMs = performance.now() + SLICE_MS;
  });
  await lastInLine;
}
