import { setFlagsFromString } from 'node:v8';

/**
 * V8 reads these flags as it runs, so they can be set after start-up. Remove one when `npm run bench -- --only earns,soak`
 * shows the same rate and peak memory without it, on every version of Node that we support.
 */
export function tuneHeap(): void {
  // On a machine with much memory, V8 would let the heap grow to four times its live size before collecting it.
  setFlagsFromString('--heap-growing-percent=50');
  // Objects that wait for a commit look long-lived, so V8 would allocate them in the old heap. There they would keep
  // each request alive until a full collection.
  setFlagsFromString('--no-allocation-site-pretenuring');
  // So little survives a minor collection that waking more threads, on cores that PostgreSQL needs, saves no time.
  setFlagsFromString('--no-parallel-scavenge');
}
