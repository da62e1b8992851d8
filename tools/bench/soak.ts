import { measureBatches, type Shop } from './earns.js';
import { median, printTable } from './report.js';
import type { Rig } from './rig.js';
import type { SignedInMember } from './signed-in-member.js';
import { newTokensFor } from './tokens.js';
import { giveSparksToSpend, measureMix } from './writes.js';

const MINUTES = 10;
const STARTS = 3;

export async function timeStarts({ service, firstStartSeconds }: Rig): Promise<void> {
  const starts: number[] = [];
  while (starts.length < STARTS) {
    await service.stop();
    starts.push(await service.start());
  }
  console.log(
    `\nReady in ${median(starts).toFixed(1)} s, or ${firstStartSeconds.toFixed(1)} s with an empty database to migrate.`,
  );
}

/** Memory minute by minute: 50 seconds of the mix and 10 of batches in each. */
export async function soak(rig: Rig, shop: Shop, members: SignedInMember[]): Promise<void> {
  await giveSparksToSpend(rig, shop, members);

  const tokens = await newTokensFor(members);
  const memory: string[] = [];
  while (memory.length < MINUTES) {
    await measureMix(rig, shop, tokens, 50);
    await measureBatches(rig, shop, 10);
    memory.push(String(rig.service.memoryMb('now')));
  }
  printTable(['Minute', ...memory.map((_, index) => String(index + 1))], [['MB', ...memory]]);
}
