import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { openSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { waitUntil } from '../../src/app/sandbox/servers/processes.js';
import { SetupError } from '../../src/platform/setup-error.js';

/** `sparks serve` as in production, writing a log line for every request. */
export class Service {
  private child: ChildProcess | undefined;

  constructor(
    private readonly env: Record<string, string>,
    private readonly url: string,
    private readonly logFile: string,
  ) {}

  /** Gives the seconds until it was ready. */
  async start(): Promise<number> {
    const [log, startedMs] = [openSync(this.logFile, 'a'), performance.now()];
    const profile = process.env.BENCH_PROFILE ? ['--cpu-prof', `--cpu-prof-dir=${process.env.BENCH_PROFILE}`] : [];
    const args = [...profile, resolve('bin/sparks.js'), 'serve'];
    this.child = spawn(process.execPath, args, { env: this.env, stdio: ['ignore', log, log] });
    const isReady = async (): Promise<boolean> =>
      (await fetch(`${this.url}/health/ready`).catch(() => null))?.ok ?? false;
    if (!(await waitUntil(isReady, 30_000))) throw new SetupError(readFileSync(this.logFile, 'utf8').slice(-2000));
    return (performance.now() - startedMs) / 1000;
  }

  async stop(signal?: NodeJS.Signals): Promise<void> {
    if (this.child?.kill(signal)) await once(this.child, 'exit');
  }

  memoryMb(which: Memory): number | undefined {
    return this.child && memoryOf(this.child, which);
  }
}

const FIELDS = { now: 'VmRSS', peak: 'VmHWM' };
type Memory = keyof typeof FIELDS;

/** Resident memory, as the kernel counts it. Only Linux gives it. */
export function memoryOf({ pid }: ChildProcess, which: Memory): number | undefined {
  if (process.platform !== 'linux') return undefined;
  const status = readFileSync(`/proc/${pid}/status`, 'utf8');
  return Math.round((Number(new RegExp(`${FIELDS[which]}:\\s*(\\d+)`).exec(status)?.[1]) * 1024) / 1e6);
}
