import { setTimeout as sleep } from 'node:timers/promises';
import { run, type Runner, type RunnerOptions } from 'graphile-worker';
import { SECOND_MS } from '../clock.js';
import type { Log } from '../log.js';

const RESTART_DELAY_MS = SECOND_MS;

/**
 * By default the library records a job's end without waiting, so a database outage at that moment is an unhandled
 * rejection, which ends the process. With these it stops its runner instead, and we start another.
 */
const RECORD_IN_BATCHES = { worker: { completeJobBatchDelay: 0, failJobBatchDelay: 0 } };

/** Runs jobs until the returned function is called, through any outage. Only the first start may fail. */
export async function keepRunning(options: RunnerOptions, log: Log): Promise<() => Promise<void>> {
  const start = (): Promise<Runner> => run({ ...options, noHandleSignals: true, preset: RECORD_IN_BATCHES });
  const stopping = new AbortController();
  let runner: Runner | undefined = await start();

  async function supervise(): Promise<void> {
    for (;;) {
      await runner?.promise.catch(() => undefined);
      const isWanted = await sleep(RESTART_DELAY_MS, true, { signal: stopping.signal }).catch(() => false);
      if (!isWanted) return;
      if (runner) log.warn('Jobs have stopped. They will start again once the database answers.');
      runner = await start().catch(() => undefined);
      if (stopping.signal.aborted) return stopRunner();
    }
  }

  // It rejects if the runner has already stopped by itself.
  const stopRunner = async (): Promise<void> => runner?.stop().catch(() => undefined);
  const supervising = supervise();
  return async () => {
    stopping.abort();
    await Promise.all([stopRunner(), supervising]);
  };
}
