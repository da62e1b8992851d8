import { spawn, type ChildProcess, type SpawnOptions } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, openSync } from 'node:fs';
import { readLines } from '../../src/app/sandbox/servers/processes.js';
import { runProgram } from '../../src/app/sandbox/servers/programs.js';

const STOP_WITHIN_MS = 30_000;

export interface Launch {
  command: [program: string, ...args: string[]];
  options: SpawnOptions;
}

/** For a program that ends by itself. Gives what it printed, and throws if it fails. */
export const runToEnd = ({ command: [program, ...args], options: { cwd, env, uid, gid } }: Launch): Promise<string> =>
  runProgram(program, args, { cwd, env, uid, gid });

/** One server that can be stopped, killed and started again. */
export class Daemon {
  /** Each time that it ended without being told to. */
  readonly deaths: string[] = [];
  private child: ChildProcess | undefined;

  constructor(
    readonly name: string,
    /** Asked at each start. */
    private readonly launch: () => Launch,
    readonly logFile: string,
  ) {}

  start(): void {
    if (this.child) return;
    const { command, options } = this.launch();
    const [program, ...args] = command;
    const log = openSync(this.logFile, 'a');
    // Detached, so that Ctrl-C does not reach the servers before they can be stopped in order.
    const child = spawn(program, args, { ...options, detached: true, stdio: ['ignore', log, log] });
    closeSync(log);
    this.child = child;
    child.on('exit', (code, signal) => {
      if (this.child !== child) return;
      this.child = undefined;
      this.deaths.push(
        `${this.name} ended by itself (${signal ?? code}):\n${readLines(this.logFile).slice(-8).join('\n')}`,
      );
    });
  }

  signal(signal: NodeJS.Signals): void {
    this.child?.kill(signal);
  }

  async stop(signal: NodeJS.Signals = 'SIGTERM'): Promise<void> {
    const { child } = this;
    this.child = undefined;
    if (!child?.kill(signal)) return;
    child.kill('SIGCONT');
    const deadline = setTimeout(() => child.kill('SIGKILL'), STOP_WITHIN_MS);
    await once(child, 'exit');
    clearTimeout(deadline);
  }
}
