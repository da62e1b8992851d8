import { mapGivingWay, nextSlice, noteTillWrite } from '../../src/platform/time-slices.js';

it('gives each turn of the event loop to one of 20 long tasks, in rotation', async () => {
  const steps = [];
  let turn = 0;
  let counting = setImmediate(function count() {
    turn += 1;
    counting = setImmediate(count);
  });
  async function work(task) {
    for (let step = 0; step < 3; step += 1) {
      await nextSlice();
      steps.push({ task, turn });
      const endMs = performance.now() + 2;
      while (performance.now() < endMs);
    }
  }
  const tasks = [...Array(20).keys()];
  await Promise.all(tasks.map(work));
  clearImmediate(counting);
  expect(steps.map(({ task }) => task)).toEqual([...tasks, ...tasks, ...tasks]);
  expect(new Set(steps.map((step) => step.turn)).size).toBe(60);
});

it('maps in order beside an active till, and reports an early failure only at the end', async () => {
  const started = [];
  async function double(item) {
    noteTillWrite();
    started.push(item);
    const endMs = performance.now() + 2;
    while (performance.now() < endMs);
    if (item < 0) throw new Error('Negative');
    return 2 * item;
  }
  expect(await mapGivingWay([1, 2, 3], double)).toEqual([2, 4, 6]);
  await expect(mapGivingWay([-1, 4, 5], double)).rejects.toThrow('Negative');
  expect(started).toEqual([1, 2, 3, -1, 4, 5]);
});
