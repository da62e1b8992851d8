import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runProgram } from '../../src/app/sandbox/servers/programs.js';
import { randomHex } from '../../src/platform/crypto/secrets.js';
import { countRows, type Rig } from './rig.js';

export const CONNECTIONS = 64;

export interface Measure {
  perSecond: number;
  p50Ms: number;
  p99Ms: number;
}

/** Lua for a new random key each time. */
const keysOf = (run: string): string => `
  math.randomseed(${parseInt(run.slice(0, 7), 16)})
  local sent = 0
  local function key()
    sent = sent + 1
    return string.format('%08x-${run}-%010d', math.random(0x7fffffff), sent)
  end\n`;

const REPORT = `
function done(summary, latency)
  local errors = summary.errors
  io.write(string.format('\\n{"seconds":%f,"answers":%d,"failures":%d,"p50Ms":%f,"p99Ms":%f}\\n',
    summary.duration / 1e6, summary.requests, errors.connect + errors.read + errors.write + errors.status + errors.timeout,
    latency:percentile(50) / 1000, latency:percentile(99) / 1000))
end`;

/** Keeps every connection busy with the requests that a Lua script makes, which may call `key()`. Any failed request spoils the round. */
export async function runWrk(
  rig: Rig,
  lua: string,
  seconds: number,
  connections = CONNECTIONS,
): Promise<Measure & { seconds: number }> {
  const script = join(rig.folder, 'load.lua');
  writeFileSync(script, keysOf(randomHex(8)) + lua + REPORT);
  const output = await runProgram('wrk', ['-t1', `-c${connections}`, `-d${seconds}s`, '-s', script, rig.url]);
  const report = JSON.parse(output.split('\n').at(-1) ?? '') as Record<'seconds' | 'answers' | 'failures', number> &
    Omit<Measure, 'perSecond'>;
  if (report.failures > 0) throw new Error(`${report.failures} requests failed:\n${output}`);
  if (report.answers === 0) throw new Error(`No request was answered:\n${output}`);
  return { ...report, perSecond: report.answers / report.seconds };
}

/** Gives the rate at which `table` grew. */
export async function measureRows(
  rig: Rig,
  table: string,
  lua: string,
  seconds: number,
  connections?: number,
): Promise<Measure> {
  const before = await countRows(rig, table);
  const load = await runWrk(rig, lua, seconds, connections);
  return { ...load, perSecond: ((await countRows(rig, table)) - before) / load.seconds };
}

export function luaList(items: string[]): string {
  return `{${items.map((item) => `"${item}"`).join(',')}}`;
}
