import { setImmediate as nextTurn } from 'node:timers/promises';

const SLICE_MS = 1;

let sliceEndsAtMs = 0;
let lastInLine: Promise<void> = Promise.resolve();

/**
 * Long work awaits this between its steps. All such work in the process shares one millisecond of each turn of the
 * event loop, first come first served, so a hundred large responses delay other requests no more than one does.
 * A slice is real time spent working, so it does not come from the injected clock.
 */
export async function nextSlice(): Promise<void> {
  if (performance.now() < sliceEndsAtMs) return;
  lastInLine = lastInLine.then(async () => {
    await nextTurn();
    sliceEndsAtMs = performance.now() + SLICE_MS;
  });
  await lastInLine;
}
