import { setFlagsFromString } from 'node:v8';

/** V8 reads these as it goes, so they can be set in a running process. */
export function tuneHeap(): void {
  // On a machine with much memory, the heap would grow to four times what is live before it is collected.
  setFlagsFromString('--heap-growing-percent=50');
  // Whatever waits for a commit looks long-lived. V8 would start making it in the old heap, where it keeps each
  // request alive until a full collection.
  setFlagsFromString('--no-allocation-site-pretenuring');
  // So little survives that waking other threads, on cores that PostgreSQL is using, costs more than they save.
  setFlagsFromString('--no-parallel-scavenge');
}
