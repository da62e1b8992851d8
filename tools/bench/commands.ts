import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { resolve } from 'node:path';
import type { Rig } from './rig.js';
import { memoryOf } from './service.js';

export interface Timed {
  seconds: number;
  peakMb: number;
  stdout: string;
}

/** Runs `sparks` to its end. Any exit status but 0 ends the benchmark. */
export async function timeCommand(rig: Rig, args: string[]): Promise<Timed> {
  const startedMs = performance.now();
  const child = spawn(process.execPath, [resolve('bin/sparks.js'), ...args], {
    env: rig.env,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  let [peakMb, stdout] = [0, ''];
  child.stdout.on('data', (bytes: Buffer) => (stdout += bytes.toString()));
  const watch = setInterval(() => {
    try {
      peakMb = memoryOf(child, 'peak') || peakMb;
    } catch {
      // It has just ended.
    }
  }, 50);
  const [status] = (await once(child, 'close')) as [number];
  clearInterval(watch);
  if (status !== 0) throw new Error(`sparks ${args.join(' ')} failed: ${stdout}`);
  return { seconds: (performance.now() - startedMs) / 1000, peakMb, stdout };
}

export const costOf = ({ seconds, peakMb }: Timed): string => `${seconds.toFixed(1)} s, ${peakMb} MB`;
