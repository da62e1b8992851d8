import { BATCH_SIZE, measureBatches, measureEarns, openShop } from './earns.js';
import { makeLogFiles } from './log-files.js';
import type { Length } from './options.js';
import { Rounds } from './report.js';
import { withRig, type Rig } from './rig.js';

const WARM_UP_SECONDS = 15;

/** One busy partner at a service of one process and at a service of two, each new and with a database of its own. */
export function compareProcesses(length: Length): Promise<void> {
  return withRig((one) =>
    withRig((two) => compare({ 'one process': one, 'two processes': two }, length), {
      serviceSettings: { SPARKS_WORKERS: '2' },
    }),
  );
}

async function compare(rigs: Record<string, Rig>, { rounds, seconds }: Length): Promise<void> {
  const sites = [];
  for (const [name, rig] of Object.entries(rigs)) {
    await makeLogFiles(rig);
    const shop = await openShop(rig);
    await measureEarns(rig, shop, WARM_UP_SECONDS);
    sites.push({ name, rig, shop });
  }
  const results = new Rounds();
  const work = { 'Single earns': measureEarns, [`Batches of ${BATCH_SIZE}`]: measureBatches };
  for (const [kind, measure] of Object.entries(work)) {
    for (let round = 0; round < rounds; round += 1) {
      for (const { name, rig, shop } of sites) results.note(`${kind}, ${name}`, await measure(rig, shop, seconds));
    }
  }
  results.print('Work', 'Earns a second');
}
