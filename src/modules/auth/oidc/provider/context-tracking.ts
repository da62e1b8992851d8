import type { AsyncLocalStorage } from 'node:async_hooks';

// The provider does not export this store. If a new version moves it, only speed is lost, and a test fails.
const STORE_MODULE = 'oidc-provider/lib/helpers/als.js';
const { default: store } = (await import(STORE_MODULE).catch(() => ({}))) as { default?: AsyncLocalStorage<unknown> };

let callsUnderWay = 0;

/**
 * The provider keeps its request in an `AsyncLocalStorage`. Before Node 24, the first use of one makes every later promise
 * in the process slower, a till's too. So it is turned off between the provider's calls, and each call turns it on again.
 */
export function trackedOnlyWhileRunning<Args extends unknown[]>(
  handle: (...args: Args) => Promise<void>,
): (...args: Args) => Promise<void> {
  return async (...args) => {
    callsUnderWay += 1;
    try {
      await handle(...args);
    } finally {
      callsUnderWay -= 1;
      if (callsUnderWay === 0) store?.disable();
    }
  };
}
