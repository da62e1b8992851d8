import { EventEmitter } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { run, type RunnerOptions, type WorkerEvents } from 'graphile-worker';
import { SECOND_MS } from '../clock.js';
import type { Log } from '../log.js';

const RESTART_DELAY_MS = SECOND_MS;

/**
 * By default the library records a job's end without waiting, so a database outage at that moment is an unhandled
 * rejection, which ends the process. With these it stops its runner instead, and we start another.
 */
const RECORD_IN_BATCHES = { worker: { completeJobBatchDelay: 0, failJobBatchDelay: 0 } };

interface Runner {
  /** Resolves once it takes no more jobs, whatever the cause. */
  ended: Promise<void>;
  stop(): Promise<void>;
}

/**
 * graphile-worker 0.17 can stay up and yet run nothing, in two ways. If its first look for a job fails, it keeps that
 * failure and gives it to every later look. And if two records of a job's end fail together, it never finishes stopping.
 */
async function startRunner(options: RunnerOptions): Promise<Runner> {
  const events = new EventEmitter() as WorkerEvents;
  let hasLooked = false;
  for (const success of ['worker:getJob:empty', 'job:start'] as const) events.once(success, () => (hasLooked = true));
  const firstLookFailed = new Promise<void>((resolve) =>
    events.on('worker:getJob:error', () => hasLooked || resolve()),
  );
  const recordFailed = new Promise<void>((resolve) => events.once('pool:fatalError', () => resolve()));

  const runner = await run({ ...options, events, noHandleSignals: true, preset: RECORD_IN_BATCHES });
  // It rejects if the runner has already stopped by itself.
  const stop = (): Promise<void> => Promise.race([runner.stop().catch(() => undefined), recordFailed]);
  // After a failed record it stops its workers by itself, but may leave a timer that would keep the process alive.
  void Promise.race([firstLookFailed, recordFailed]).then(stop);
  return { ended: Promise.race([runner.promise.catch(() => undefined), recordFailed]), stop };
}

/** Runs jobs until the returned function is called, through any outage. Only the first start may fail. */
export async function keepRunning(options: RunnerOptions, log: Log): Promise<() => Promise<void>> {
  const stopping = new AbortController();
  let runner: Runner | undefined = await startRunner(options);

  async function supervise(): Promise<void> {
    for (;;) {
      await runner?.ended;
      const isWanted = await sleep(RESTART_DELAY_MS, true, { signal: stopping.signal }).catch(() => false);
      if (!isWanted) return;
      if (runner) log.warn('Jobs have stopped. They will start again once the database answers.');
      runner = await startRunner(options).catch(() => undefined);
      if (stopping.signal.aborted) return runner?.stop();
    }
  }

  const supervising = supervise();
  return async () => {
    stopping.abort();
    await Promise.all([runner?.stop(), supervising]);
  };
}
