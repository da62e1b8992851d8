import { bestClientCount, createBaseline, measureBaseline } from './baseline.js';
import { writeChart, type Pair } from './chart.js';
import { BATCH_SIZE, measureBatches, measureEarns, type Shop } from './earns.js';
import type { Options } from './options.js';
import { cellsOf, median, printTable, rate } from './report.js';
import { setFlushDelay, type Rig } from './rig.js';
import type { Measure } from './wrk.js';

const WARM_UP_SECONDS = 10;
const DISKS: { flushDelayMicroseconds: number; work: Record<string, typeof measureBatches> }[] = [
  { flushDelayMicroseconds: 0, work: { 'Single earns': measureEarns, [`Batches of ${BATCH_SIZE}`]: measureBatches } },
  { flushDelayMicroseconds: 1000, work: { 'Single earns, 1 ms flush': measureEarns } },
];

/** The service and the baseline take turns, so that whatever else the machine does falls on both. */
export async function compareWithBaseline(rig: Rig, shop: Shop, { rounds, seconds, chart }: Options): Promise<void> {
  await createBaseline(rig);
  await measureEarns(rig, shop, WARM_UP_SECONDS);
  const rows: string[][] = [];
  const pairs: Pair[] = [];
  for (const { flushDelayMicroseconds, work } of DISKS) {
    await setFlushDelay(rig, flushDelayMicroseconds);
    const clients = await bestClientCount(rig);
    const kinds = Object.entries(work).map(([name, measure]) => ({ name, measure, measures: [] as Measure[] }));
    const baseline: number[] = [];
    for (let round = 0; round < rounds; round += 1) {
      for (const { measure, measures } of kinds) measures.push(await measure(rig, shop, seconds));
      baseline.push(await measureBaseline(rig, clients, seconds));
    }
    for (const { name, measures } of kinds) {
      const pair = { name, ours: median(measures.map((round) => round.perSecond)), baseline: median(baseline) };
      pairs.push(pair);
      rows.push([name, ...cellsOf(measures), rate(baseline), String(clients), (pair.ours / pair.baseline).toFixed(1)]);
    }
  }
  await setFlushDelay(rig, 0);
  printTable(['Work', 'Earns a second', 'p50', 'p99', 'Baseline', 'Its clients', 'Ratio'], rows);
  if (chart) writeChart(chart, pairs);
}
