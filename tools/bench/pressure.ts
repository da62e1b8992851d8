import { measureBatches, measureEarns, openNeighbour, type Shop } from './earns.js';
import type { Length } from './options.js';
import { earnAtRate, percentile, type Paced } from './paced.js';
import { Rounds } from './report.js';
import { countRows, type Rig } from './rig.js';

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

  async function overload(perSecond: number): Promise<void> {
    const before = await countRows(rig, 'entries');
    const [{ sinceSent, seconds: took }, quiet] = await Promise.all([
      earnAtRate(rig, shop, perSecond, seconds),
      earnAtRate(rig, neighbour, QUIET_PER_SECOND, seconds),
    ]);
    if ([...sinceSent.keys()].some((status) => ![201, 429, 503].includes(status)))
      throw new Error('Overload gave another answer than 429 or 503.');
    const noteAnswers = (name: string, status: number, count: number): void => {
      const times = sinceSent.get(status);
      note(name, { perSecond: count / took, p50Ms: percentile(times, 0.5), p99Ms: percentile(times, 0.99) });
    };
    const committed = (await countRows(rig, 'entries')) - before - (quiet.latencies.get(201)?.length ?? 0);
    noteAnswers('Three times the peak: committed', 201, committed);
    noteAnswers('Three times the peak: refused', 503, sinceSent.get(503)?.length ?? 0);
    note('A quiet partner, beside that', { perSecond: QUIET_PER_SECOND, ...accepted(quiet) });
    console.log(`Earns that were due in ${seconds} s, at three times the peak, took ${took.toFixed(1)} s to send.`);
  }

  for (let round = 0; round < rounds; round += 1) {
    const peak = await measureEarns(rig, shop, seconds);
    note('The peak', peak);
    await paced('Half the peak', shop, peak.perSecond / 2);

    await overload(3 * peak.perSecond);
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
