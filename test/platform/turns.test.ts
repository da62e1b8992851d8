import { setImmediate as nextTurn } from 'node:timers/promises';
import { Turns } from '../../src/platform/turns.js';

const queue = { perCaller: 5, total: 6, maxWaitMs: 60_000 };

it('serves waiting callers in rotation, however many requests each has queued', async () => {
  const [turns, served] = [new Turns({ turns: { perCaller: 1, total: 1 }, queue }), []];
  await Promise.all([...'aaaabbc'].map((caller) => turns.run(caller, async () => served.push(caller))));
  expect([served.join(''), turns.load]).toEqual(['aabcaba', { turns: 0, bytes: 0, waiting: 0 }]);
});

it('starts only a few waiting requests in each pass of the event loop', async () => {
  const turns = new Turns({ turns: { perCaller: 5, total: 5 }, queue, startsPerPass: 2 });
  const running = [...'aaaaa'].map((caller) => turns.takeNow(caller));
  const waiting = [...'bbbbb'].map((caller) => turns.take(caller));
  for (const turn of running) turn.end();
  const started = [];
  for (let pass = 0; pass < 3; pass += 1) started.push(await nextTurn().then(() => turns.load.turns));
  expect([started, (await Promise.all(waiting)).length]).toEqual([[2, 4, 5], 5]);
});

it('refuses past a full queue, but still takes one request from a new caller', async () => {
  const turns = new Turns({ turns: { perCaller: 1, total: 1 }, queue });
  const first = turns.takeNow('a');
  const waiting = [...'aaaaab'].map((caller) => turns.run(caller, async () => caller));
  expect(() => turns.take('a')).toThrow('unavailable');
  expect(() => turns.take('b')).toThrow('unavailable');
  waiting.push(turns.run('c', async () => 'c'));
  first.end();
  expect(await Promise.all(waiting)).toHaveLength(7);
});

it('refuses a caller whose turn does not come, and forgets them', async () => {
  const turns = new Turns({ turns: { perCaller: 1, total: 1 }, queue: { ...queue, maxWaitMs: 1 } });
  turns.takeNow('a');
  await expect(turns.take('b')).rejects.toThrow('unavailable');
  expect(turns.load).toEqual({ turns: 1, bytes: 0, waiting: 0 });
});

it('keeps a reserve for each caller when the total is reached', () => {
  const turns = new Turns({ turns: { perCaller: 3, total: 3 }, reservedPerCaller: 1 });
  for (const caller of 'aaab') turns.takeNow(caller);
  expect([...'abc'].map((caller) => turns.hasRoom(caller))).toEqual([false, false, true]);
});

it('counts bytes after their turn, against their caller and against all', async () => {
  const turns = new Turns({ turns: { perCaller: 9, total: 9 }, bytes: { perCaller: 10, total: 15 }, queue });
  const unread = turns.takeNow('a');
  unread.keepOnly(11);
  expect([turns.hasRoom('a'), turns.hasRoom('b', 4), turns.hasRoom('b', 5)]).toEqual([false, true, false]);
  const next = turns.take('a');
  await nextTurn();
  expect(turns.load).toEqual({ turns: 0, bytes: 11, waiting: 1 });
  unread.end();
  unread.end();
  await next;
  expect(turns.load).toEqual({ turns: 1, bytes: 0, waiting: 0 });
});
