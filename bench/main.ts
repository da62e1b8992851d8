import { cpus } from 'node:os';
import { SetupError } from '../src/platform/setup-error.js';
import { findOnPath } from '../src/sandbox/servers/programs.js';
import { bestClientCount, createBaseline, measureBaseline } from './baseline.js';
import { callAsOperator } from './calls.js';
import { compareDirectorySizes } from './directory.js';
import { measureEarns, MEMBERS, openShop, type Shop } from './earns.js';
import { compareImports } from './imports.js';
import { readOptions, type Length, type Options } from './options.js';
import { comparePressures } from './pressure.js';
import { cellsOf, median, printTable, rate } from './report.js';
import { setFlushDelay, withRig, type Rig } from './rig.js';
import type { SignedInMember } from './signed-in-member.js';
import { measureBalances, measureEmptyRoute, measureRefreshes, membersOf, newTokensFor } from './tokens.js';
import { compareWrites } from './writes.js';
import { CONNECTIONS, type Measure } from './wrk.js';

const WARM_UP_SECONDS = 5;
const DISKS = [
  { name: 'As it is', flushDelayMicroseconds: 0 },
  { name: '1 ms flush', flushDelayMicroseconds: 1000 },
];

/** The two take turns, so that whatever else the machine does falls on both. */
async function compareEarns(rig: Rig, shop: Shop, { rounds, seconds }: Length): Promise<string[]> {
  const clients = await bestClientCount(rig);
  const ours: Measure[] = [];
  const baseline: number[] = [];
  for (let round = 0; round < rounds; round += 1) {
    ours.push(await measureEarns(rig, shop, seconds));
    baseline.push(await measureBaseline(rig, clients, seconds));
  }
  const ratio = median(ours.map((round) => round.perSecond)) / median(baseline);
  return [...cellsOf(ours), rate(baseline), String(clients), ratio.toFixed(1)];
}

async function compareTokenWork(rig: Rig, shop: Shop, members: SignedInMember[], length: Length): Promise<string[][]> {
  const { rounds, seconds } = length;
  const work: Record<'Empty route' | 'Balance read' | 'Refresh', Measure[]> = {
    'Empty route': [],
    'Balance read': [],
    Refresh: [],
  };
  for (let round = 0; round < rounds; round += 1) {
    const tokens = await newTokensFor(members);
    work['Empty route'].push(await measureEmptyRoute(rig, seconds));
    work['Balance read'].push(await measureBalances(rig, tokens, seconds));
    work.Refresh.push(await measureRefreshes(rig, shop, tokens, seconds));
  }
  return Object.entries(work).map(([name, measures]) => [name, ...cellsOf(measures)]);
}

async function compareDisks(rig: Rig, shop: Shop, length: Length): Promise<void> {
  await createBaseline(rig);
  await measureEarns(rig, shop, WARM_UP_SECONDS);
  const rows: string[][] = [];
  for (const disk of DISKS) {
    await setFlushDelay(rig, disk.flushDelayMicroseconds);
    rows.push([disk.name, ...(await compareEarns(rig, shop, length))]);
  }
  await setFlushDelay(rig, 0);
  printTable(['Disk', 'Earns a second', 'p50', 'p99', 'Baseline', 'Its clients', 'Ratio'], rows);
}

async function run(rig: Rig, { parts, ...length }: Options): Promise<void> {
  console.log(`${cpus().length} cores (${cpus()[0]?.model}), Node ${process.versions.node}, ${rig.servers.join(', ')}`);
  console.log(`${CONNECTIONS} connections, ${MEMBERS} members, ${length.rounds} rounds of ${length.seconds} s`);
  const shop = await openShop(rig);
  // First, so that earns are measured in a process that has served sign-ins, as a real one has.
  const members = membersOf(rig, shop);
  await newTokensFor(members);

  const measures: Record<Options['parts'][number], () => Promise<void>> = {
    earns: () => compareDisks(rig, shop, length),
    tokens: async () =>
      printTable(['Work', 'Requests a second', 'p50', 'p99'], await compareTokenWork(rig, shop, members, length)),
    writes: () => compareWrites(rig, shop, members, length),
    pressure: () => comparePressures(rig, shop, length),
    imports: () => compareImports(rig),
    directory: () => compareDirectorySizes(rig, length),
  };
  for (const part of parts) {
    console.log(`\nMeasuring ${part}…`);
    await measures[part]();
  }

  const { ok, entries } = await callAsOperator<{ ok: boolean; entries: number }>(rig, 'GET', '/ledger/verify');
  if (!ok) throw new Error('The books do not verify after the benchmark.');
  console.log(`\nThe books verify: ${entries} entries.`);
  console.log(`Peak memory of the server process: ${rig.peakMemoryMb() ?? 'unknown'} MB.`);
}

try {
  const options = readOptions();
  if (!findOnPath('wrk')) throw new SetupError('The benchmark needs wrk: `apt-get install wrk` or `brew install wrk`.');
  await withRig((rig) => run(rig, options));
} catch (error) {
  console.error(error instanceof SetupError ? error.message : error);
  process.exitCode = 1;
}
