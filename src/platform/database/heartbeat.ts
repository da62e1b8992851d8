import { setTimeout as sleep } from 'node:timers/promises';
import type pg from 'pg';
import { SECOND_MS } from '../clock.js';

const EVERY_MS = 2 * SECOND_MS;
const MAX_MISSES = 2;

/**
 * Breaks the client's connection once its server stops answering `ping`, which must use another connection. By itself a
 * client cannot tell a long query from a frozen server. Returns the function that stops the pings.
 */
export function breakIfServerIsSilent(client: pg.ClientBase, ping: () => Promise<unknown>): () => void {
  const stopper = new AbortController();
  const { signal } = stopper;
  async function watch(): Promise<void> {
    for (let misses = 0; misses < MAX_MISSES;) {
      await sleep(EVERY_MS, undefined, { signal });
      misses = await ping().then(
        () => 0,
        () => misses + 1,
      );
    }
    if (!signal.aborted) (client as pg.Client).connection.stream.destroy();
  }
  // It rejects only when it is stopped.
  watch().catch(() => undefined);
  return () => stopper.abort();
}
