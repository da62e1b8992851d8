import DataLoader from 'dataloader';

const MAX_KEYS_PER_CALL = 1000;

/**
 * Lets the requests that arrive in one turn of the event loop share one round trip. Nothing is cached: every
 * caller's answer is read after it asked, so a change is seen at once by every process.
 */
export function batchedCall<Key, Value>(
  callForAll: (keys: readonly Key[]) => Promise<Value[]>,
): (key: Key) => Promise<Value> {
  const loader = new DataLoader(callForAll, {
    cache: false,
    maxBatchSize: MAX_KEYS_PER_CALL,
    batchScheduleFn: (dispatch) => setImmediate(dispatch),
  });
  return (key) => loader.load(key);
}

/** Like `batchedCall`, but keys also gather while a call is under way, so that a flood makes calls larger, not more. */
export function serialBatchedCall<Key, Value>(
  callForAll: (keys: readonly Key[]) => Promise<Value[]>,
): (key: Key) => Promise<Value> {
  let latest: Promise<unknown> = Promise.resolve();
  const loader = new DataLoader((keys: readonly Key[]) => (latest = callForAll(keys)), {
    cache: false,
    maxBatchSize: MAX_KEYS_PER_CALL,
    batchScheduleFn: (dispatch) => setImmediate(() => void latest.then(dispatch, dispatch)),
  });
  return (key) => loader.load(key);
}

/** Like `batchedCall`, for a read that takes no key. */
export function batchedRead<Value>(read: () => Promise<Value>, batched = batchedCall): () => Promise<Value> {
  const call = batched(async (asks: readonly true[]) => Array<Value>(asks.length).fill(await read()));
  return () => call(true);
}
