import { bestClientCount, createBaseline, measureBaseline } from './baseline.js';
import { writeChart, type Pair } from './chart.js';
import { BATCH_SIZE, measureBatches, measureEarns, openNeighbour, type Shop } from './earns.js';
import type { Options } from './options.js';
import { cellsOf, median, printTable, rate } from './report.js';
import { setFlushDelay, type Rig } from './rig.js';
import type { Measure } from './wrk.js';

const WARM_UP_SECONDS = 10;
const PARTNERS = 10;

type Work = Record<string, (seconds: number) => Promise<Measure>>;

async function workByDisk(rig: Rig, shop: Shop): Promise<{ flushDelayMicroseconds: number; work: Work }[]> {
  const shops = [shop];
  while (shops.length < PARTNERS) shops.push(await openNeighbour(rig, shop));
  const single = (seconds: number): Promise<Measure> => measureEarns(rig, shop, seconds);
  const work: Work = {
    'Single earns': single,
    [`Batches of ${BATCH_SIZE}`]: (seconds) => measureBatches(rig, shop, seconds),
    [`Batches, ${PARTNERS} partners`]: (seconds) => measureBatches(rig, shop, seconds, shops),
  };
  return [
    { flushDelayMicroseconds: 0, work },
    { flushDelayMicroseconds: 1000, work: { 'Single earns, 1 ms flush': single } },
  ];
}

async function printBytesPerKey({ database }: Rig): Promise<void> {
  const { rows } = await database.query<{ bytes: string }>(
    `SELECT pg_total_relation_size('idempotency_records') / count(*) AS bytes FROM idempotency_records`,
  );
  console.log(`\nA key takes ${rows[0]?.bytes} bytes, with its indexes.`);
}

/** The service and the baseline take turns, so that whatever else the machine does falls on both. */
export async function compareWithBaseline(rig: Rig, shop: Shop, { rounds, seconds, chart }: Options): Promise<void> {
  await createBaseline(rig);
  await measureEarns(rig, shop, WARM_UP_SECONDS);
  const rows: string[][] = [];
  const pairs: Pair[] = [];
  for (const { flushDelayMicroseconds, work } of await workByDisk(rig, shop)) {
    await setFlushDelay(rig, flushDelayMicroseconds);
    const clients = await bestClientCount(rig);
    const kinds = Object.entries(work).map(([name, measure]) => ({ name, measure, measures: [] as Measure[] }));
    const baseline: number[] = [];
    for (let round = 0; round < rounds; round += 1) {
      for (const { measure, measures } of kinds) measures.push(await measure(seconds));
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
  await printBytesPerKey(rig);
  if (chart) writeChart(chart, pairs);
}
