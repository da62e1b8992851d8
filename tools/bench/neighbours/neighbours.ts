import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { waitUntil } from '../../../src/app/sandbox/servers/processes.js';
import { MINUTE_MS } from '../../../src/platform/clock.js';
import { callAsOperator } from '../calls.js';
import { MEMBERS, openNeighbour, type Shop } from '../earns.js';
import { makeLogFiles } from '../log-files.js';
import type { Options } from '../options.js';
import { earnAtRate, percentile, type Paced } from '../paced.js';
import { printTable, whole } from '../report.js';
import { withRig, type Rig } from '../rig.js';
import { HEAVY_CALLERS } from './callers.js';
import type { Order, Tally } from './load.js';
import { startReceiver } from './receiver.js';
import { openSite, type Site } from './site.js';
import { WEBHOOK_FIGURES } from './webhooks.js';

const TILL_PER_SECOND = 100;
const HEAD = [
  'Beside',
  "The till's 503s",
  'Other failures',
  'Its p50',
  'Its p99',
  'Times the quiet p99',
  'Longest event-loop delay',
  'Memory',
  "The caller's answers",
];

/** Runs each heavy caller beside another partner's steady till, on a service of its own with a heap of 512 MB. */
export async function compareNeighbours(options: Options): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'brightspark-bench-'));
  const delaysFile = join(folder, 'delays');
  writeFileSync(delaysFile, '');
  const receiver = await startReceiver();
  const serviceSettings = {
    NODE_OPTIONS: `--max-old-space-size=512 --import ${new URL('./loop-delay.js', import.meta.url).href}`,
    BENCH_DELAYS_FILE: delaysFile,
    SPARKS_WEBHOOK_ALLOWED_RANGES: '127.0.0.1/32',
  };
  try {
    await withRig(
      async (rig) => {
        await makeLogFiles(rig);
        await compare(await openSite(rig, receiver), delaysFile, options);
      },
      { serviceSettings },
    );
  } finally {
    receiver.close();
    rmSync(folder, { recursive: true });
  }
}

async function compare(site: Site, delaysFile: string, { callers, seconds }: Options): Promise<void> {
  const { rig, heavy, memberIds } = site;
  const till = await openNeighbour(rig, { ...heavy, memberIds: memberIds.slice(-MEMBERS) });
  await rig.database.query('CHECKPOINT');
  await earnAtRate(rig, till, 5 * TILL_PER_SECOND, 3);
  const rows: string[][] = [];
  const figures: string[] = [];
  // Measured twice, and the lower counts, because one stall in a quiet run would flatter every ratio.
  let quietMs = percentile((await earnAtRate(rig, till, TILL_PER_SECOND, seconds)).latencies.get(201), 0.99);
  for (const name of ['nobody', ...callers]) {
    const loads = (await HEAVY_CALLERS[name]?.(site)) ?? [];
    const sinceMs = Date.now();
    const [[{ latencies }, tally], figure] = await Promise.all([
      beside(rig, till, { url: rig.url, loads, seconds }),
      WEBHOOK_FIGURES[name]?.(site, seconds),
    ]);
    if (figure) figures.push(figure);
    const all = [...latencies.values()].flat().sort((a, b) => a - b);
    const [accepted = 0, refused = 0] = [201, 503].map((status) => latencies.get(status)?.length);
    const p99Ms = percentile(all, 0.99);
    if (name === 'nobody') quietMs = Math.min(quietMs, p99Ms);
    const row = [
      name,
      whole(refused),
      whole(all.length - accepted - refused),
      `${percentile(all, 0.5).toFixed(1)} ms`,
      `${p99Ms.toFixed(1)} ms`,
      (p99Ms / quietMs).toFixed(1),
      longestDelaySince(sinceMs, delaysFile),
      `${rig.service.memoryMb('now') ?? '?'} MB`,
      Object.entries(tally)
        .map(([status, count]) => `${whole(count)} × ${status}`)
        .join(', '),
    ];
    console.log(`${rows.push(row)}. ${row.join('; ')}`);
    await untilIdle(rig);
  }
  printTable(HEAD, rows);
  for (const figure of figures) console.log(`\n${figure}`);
  console.log(`\nPeak memory of that service: ${rig.service.memoryMb('peak') ?? 'unknown'} MB.`);
  const { ok } = await callAsOperator<{ ok: boolean }>(rig, 'GET', '/ledger/verify');
  if (!ok) throw new Error('The books do not verify after the heavy callers.');
}

/** The caller's thread is started beforehand. It sends nothing until the till does, so the till meets its first burst. */
async function beside(rig: Rig, till: Shop, order: Order): Promise<[Paced, Tally]> {
  const thread = new Worker(new URL('./load-thread.js', import.meta.url), { workerData: order });
  await once(thread, 'message');
  const [paced, [tally]] = await Promise.all([
    earnAtRate(rig, till, TILL_PER_SECOND, order.seconds, () => thread.postMessage('go')),
    once(thread, 'message') as Promise<[Tally]>,
  ]);
  await thread.terminate();
  return [paced, tally];
}

function longestDelaySince(sinceMs: number, file: string): string {
  const lines = readFileSync(file, 'utf8')
    .split('\n')
    .map((line) => line.split(' ').map(Number));
  const delays = lines.flatMap(([atMs = 0, delayMs = 0]) => (atMs - delayMs >= sinceMs ? [delayMs] : []));
  return delays.length > 0 ? `${whole(Math.max(...delays))} ms` : 'Under 10 ms';
}

/** Work that was under way when its caller hung up would otherwise count against the next caller. */
async function untilIdle({ url, operatorKey }: Rig): Promise<void> {
  const isIdle = async (): Promise<boolean> => {
    const answer = await fetch(`${url}/metrics`, { headers: { authorization: `Bearer ${operatorKey}` } });
    return !/^sparks_turns_\w+\{class="(?!probe)\w+"\} [1-9]/m.test(await answer.text());
  };
  if (!(await waitUntil(isIdle, 2 * MINUTE_MS))) throw new Error('The service still has requests under way.');
}
