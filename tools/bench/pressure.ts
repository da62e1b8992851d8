import { measureBatches, measureEarns, openNeighbour, type Shop } from './earns.js';
import type { Length } from './options.js';
import { earnAtRate, percentile, type Paced } from './paced.js';
import { Rounds } from './report.js';
import { countRows, type Rig } from './rig.js';
import type { Measure } from './wrk.js';

const QUIET_PER_SECOND = 100;

/** A request that was refused counts as never answered. */
function accepted({ latencies }: Paced): { p50Ms: number; p99Ms: number } {
  const refused = [...latencies].flatMap(([status, times]) => (status === 201 ? [] : times.map(() => Infinity)));
  const all = [...(latencies.get(201) ?? []), ...refused];
  if (refused.length > 0) console.log(`${refused.length} of ${all.length} earns below the peak were refused.`);
  return { p50Ms: percentile(all, 0.5), p99Ms: percentile(all, 0.99) };
}

/** Latency at fixed rates of arrival: at half the peak, beside another partner's flood, at three times the peak, and after that. */
export async function comparePressures(rig: Rig, shop: Shop, { rounds, seconds }: Length): Promise<void> {
  const neighbour = await openNeighbour(rig, shop);
  await measureEarns(rig, shop, 5);
  const results = new Rounds();
  const note = results.note.bind(results);
  const paced = async (name: string, by: Shop, perSecond: number): Promise<unknown> =>
    note(name, { perSecond, ...accepted(await earnAtRate(rig, by, perSecond, seconds)) });

  for (let round = 0; round < rounds; round += 1) {
    const peak = await measureEarns(rig, shop, seconds);
    note('The peak', peak);
    await paced('Half the peak', shop, peak.perSecond / 2);

    const before = await countRows(rig, 'entries');
    const { latencies, seconds: took } = await earnAtRate(rig, shop, 3 * peak.perSecond, seconds);
    if ([...latencies.keys()].some((status) => ![201, 429, 503].includes(status)))
      throw new Error('Overload gave another answer than 429 or 503.');
    const timesOf = (status: number): Omit<Measure, 'perSecond'> => ({
      p50Ms: percentile(latencies.get(status), 0.5),
      p99Ms: percentile(latencies.get(status), 0.99),
    });
    note('Three times the peak: committed', {
      perSecond: ((await countRows(rig, 'entries')) - before) / took,
      ...timesOf(201),
    });
    note('Three times the peak: refused', { perSecond: (latencies.get(503)?.length ?? 0) / took, ...timesOf(503) });
    await paced('Half the peak, straight after', shop, peak.perSecond / 2);

    await paced('A quiet partner', neighbour, QUIET_PER_SECOND);
    const [flood] = await Promise.all([
      measureBatches(rig, shop, seconds),
      paced('The same, beside a flood of batches', neighbour, QUIET_PER_SECOND),
    ]);
    note('That flood', flood);
  }
  results.print('Load', 'Earns a second');
}
