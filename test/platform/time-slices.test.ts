import { nextSlice } from '../../src/platform/time-slices.js';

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
