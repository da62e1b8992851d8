// Slices and rests are real time spent working or idle, so they do not come from the injected clock.
import { performance } from 'node:perf_hooks';
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';

const SLICE_MS = 1;
const TILLS_ACTIVE_FOR_MS = 1000;
/** Busy tills may never leave the event loop idle, so a rest also ends after this long, or after this many of their writes. */
const MAX_REST = { ms: 20, tillWrites: 3 };
const MAX_UTILISATION = 0.75;
const SPARE_TIME = { idleMs: 20, maxWaitMs: 500 };

let sliceEndsAtMs = 0;
let loopAtLastSlice = performance.eventLoopUtilization();
let tillWritesSinceSlice = 0;
let lastTillWriteMs = -Infinity;
let lastInLine: Promise<void> = Promise.resolve();

export function noteTillWrite(): void {
  lastTillWriteMs = performance.now();
  tillWritesSinceSlice += 1;
}

export const areTillsActive = (): boolean => performance.now() - lastTillWriteMs < TILLS_ACTIVE_FOR_MS;

/**
 * Long work awaits this between its steps. All such work in the process shares one millisecond of each turn of the
 * event loop, first come first served, so a hundred large responses delay other requests no more than one does.
 * While tills are active it also rests between slices, which leaves the processor to them and to PostgreSQL.
 */
export async function nextSlice(): Promise<void> {
  if (performance.now() < sliceEndsAtMs) return;
  lastInLine = lastInLine.then(async () => {
    await nextTurn();
    if (areTillsActive()) await rest();
    loopAtLastSlice = performance.eventLoopUtilization();
    tillWritesSinceSlice = 0;
    sliceEndsAtMs = performance.now() + SLICE_MS;
  });
  await lastInLine;
}

/** A `map` that lets other requests run between its items. */
export async function mapInSlices<Item, Result>(items: Item[], map: (item: Item) => Result): Promise<Result[]> {
  const results: Result[] = [];
  for (const item of items) {
    await nextSlice();
    results.push(map(item));
  }
  return results;
}

/** For work that may run at full speed while no till is active. */
export const giveWayToTills = (): Promise<void> | undefined => (areTillsActive() ? nextSlice() : undefined);

/**
 * For work that goes on for minutes, which even in slices would take a third of a busy process. While tills are active it
 * waits until the event loop has had 20 ms with nothing to do, so the busier they are, the slower the work goes.
 */
export async function waitForSpareTime(): Promise<void> {
  const [loop, endsAtMs] = [performance.eventLoopUtilization(), performance.now() + SPARE_TIME.maxWaitMs];
  while (
    areTillsActive() &&
    performance.eventLoopUtilization(loop).idle < SPARE_TIME.idleMs &&
    performance.now() < endsAtMs
  ) {
    await sleep(SPARE_TIME.idleMs);
  }
}

/** Like `Promise.all` of a `map`, but it gives way to tills between starting one item and the next. */
export async function mapGivingWay<Item, Result>(
  items: Item[],
  start: (item: Item, index: number) => Promise<Result> | Result,
): Promise<Result[]> {
  const results: (Promise<Result> | Result)[] = [];
  for (const [index, item] of items.entries()) {
    if (areTillsActive()) await nextSlice();
    const result = start(item, index);
    // A failure is reported at the end. Until then it must not count as unhandled.
    if (result instanceof Promise) result.catch(() => undefined);
    results.push(result);
  }
  return Promise.all(results);
}

/**
 * Waits until the event loop has been idle for a quarter of the time since the last slice began. That also pays for what a
 * slice only set off, such as parsing a query's rows and writing the response.
 */
async function rest(): Promise<void> {
  const endsAtMs = performance.now() + MAX_REST.ms;
  while (
    performance.eventLoopUtilization(loopAtLastSlice).utilization > MAX_UTILISATION &&
    tillWritesSinceSlice < MAX_REST.tillWrites &&
    performance.now() < endsAtMs
  ) {
    await sleep(1);
  }
}
