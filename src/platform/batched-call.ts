import { setImmediate as nextTurn } from 'node:timers/promises';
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

/** Lets those who ask for one key in one turn of the event loop share a call. It starts after the last of them asked. */
export function sharedCall<Value>(call: (key: string) => Promise<Value>): (key: string) => Promise<Value> {
  const due = new Map<string, Promise<Value>>();
  async function callSoon(key: string): Promise<Value> {
    await nextTurn();
    due.delete(key);
    return call(key);
  }
  return (key) => {
    const result = due.get(key) ?? callSoon(key);
    due.set(key, result);
    return result;
  };
}

/** A batched call's answer: each key's row, in the order of the keys. */
export function inOrderOf<Key, Row>(
  keys: readonly Key[],
  rows: readonly Row[],
  keyOf: (row: Row) => Key,
): (Row | undefined)[] {
  const byKey = new Map(rows.map((row) => [keyOf(row), row]));
  return keys.map((key) => byKey.get(key));
}
