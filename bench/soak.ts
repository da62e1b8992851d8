import { measureBatches, type Shop } from './earns.js';
import { median, printTable } from './report.js';
import type { Rig } from './rig.js';
import type { SignedInMember } from './signed-in-member.js';
import { newTokensFor } from './tokens.js';
import { giveSparksToSpend, measureMix } from './writes.js';

const MINUTES = 10;
const STARTS = 3;

/** Start-up, and then memory minute by minute: 50 seconds of the mix and 10 of batches in each. */
export async function soak(rig: Rig, shop: Shop, members: SignedInMember[]): Promise<void> {
  await giveSparksToSpend(rig, shop, members);
  const starts: number[] = [];
  while (starts.length < STARTS) {
    await rig.service.stop();
    starts.push(await rig.service.start());
  }
  console.log(
    `Start-up: ${median(starts).toFixed(1)} s, or ${rig.firstStartSeconds.toFixed(1)} s with an empty database to migrate.`,
  );

  const tokens = await newTokensFor(members);
  const memory: string[] = [];
  while (memory.length < MINUTES) {
    await measureMix(rig, shop, tokens, 50);
    await measureBatches(rig, shop, 10);
    memory.push(String(rig.service.memoryMb('now')));
  }
  printTable(['Minute', ...memory.map((_, index) => String(index + 1))], [['MB', ...memory]]);
}
