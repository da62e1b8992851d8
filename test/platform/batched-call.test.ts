import { setImmediate as nextTurn } from 'node:timers/promises';
import { sharedCall } from '../../src/platform/batched-call.js';

it('shares a call among those who asked before it began, and with nobody who asks later', async () => {
  let open;
  const gate = new Promise((resolve) => (open = resolve));
  let calls = 0;
  const find = sharedCall(async (key) => {
    const call = (calls += 1);
    await gate;
    return `${key}${call}`;
  });
  const early = [find('a'), find('b'), find('a')];
  await nextTurn();
  const late = find('a');
  open();
  expect(await Promise.all([...early, late])).toEqual(['a1', 'b2', 'a1', 'a3']);
});
