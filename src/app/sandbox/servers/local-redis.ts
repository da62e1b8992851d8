import { spawn } from 'node:child_process';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { messageOf } from '../../../platform/errors.js';
import { reservePort } from '../../../platform/http/ports.js';
import { commandOf, readLines, waitUntil, type LocalServer } from './processes.js';
import {
  binFoldersIn,
  foldersOnPath,
  HOMEBREW_FOLDERS,
  installFromConda,
  isProgram,
  runProgram,
  type Say,
} from './programs.js';

const TIMEOUT_MS = 10_000;
const START_TRIES = 3;

export interface LocalRedisOptions {
  home: string;
  programsDir: string;
  password: string;
  say: Say;
}

export type LocalRedis = LocalServer & { program: string };

/** Starts Redis or Valkey, or reuses one that is running in `home`. Undefined if neither is available. */
export async function startRedis(options: LocalRedisOptions): Promise<LocalRedis | undefined> {
  const program = await findRedis(options);
  if (!program) return undefined;
  const folder = join(options.home, 'redis');
  let running = runningIn(folder);
  for (let tries = 0; !running && tries < START_TRIES; tries += 1) running = await start(program, folder, options);
  if (!running) {
    options.say(`Redis did not start: ${readLines(join(folder, 'log')).at(-1) ?? 'it wrote no log'}`);
    return undefined;
  }
  const { pid, port } = running;
  const version = /v=(\S+)/.exec(await runProgram(program, ['--version']))?.[1];
  return {
    url: `redis://:${options.password}@127.0.0.1:${port}`,
    description: `${program.includes('valkey-server') ? 'Valkey' : 'Redis'} ${version} (${program})`,
    program,
    stop: async () => {
      if (runningIn(folder)?.pid === pid) process.kill(pid, 'SIGTERM');
      await waitUntil(() => commandOf(pid) === undefined, TIMEOUT_MS);
    },
  };
}

async function findRedis({ programsDir, say }: LocalRedisOptions): Promise<string | undefined> {
  const prefix = join(programsDir, 'redis');
  const homebrew = HOMEBREW_FOLDERS.flatMap((parent) => binFoldersIn(parent, /^(redis|valkey)$/));
  const search = (): string | undefined =>
    [...foldersOnPath(), ...homebrew, join(prefix, 'bin')]
      .flatMap((folder) => [join(folder, 'redis-server'), join(folder, 'valkey-server')])
      .find(isProgram);
  if (!search()) await installFromConda('redis-server', prefix, say).catch((error) => say(messageOf(error)));
  return search();
}

/** Redis shows its address in its process's title, which tells ours from a later process with the same ID. */
function runningIn(folder: string): { pid: number; port: number } | undefined {
  const pid = Number(readLines(join(folder, 'pid'))[0]);
  const port = Number(readLines(join(folder, 'redis.conf'))[0]?.split(' ')[1]);
  return commandOf(pid)?.includes(`127.0.0.1:${port}`) ? { pid, port } : undefined;
}

async function start(
  program: string,
  folder: string,
  { password }: LocalRedisOptions,
): Promise<ReturnType<typeof runningIn>> {
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  for (const name of ['pid', 'log']) rmSync(join(folder, name), { force: true });
  const settings = [
    `port ${await reservePort()}`,
    'bind 127.0.0.1',
    `requirepass ${password}`,
    'pidfile pid',
    'logfile log',
  ];
  // Redis is only a cache here, so it saves nothing to disk and may evict any key.
  const asCache = ['save ""', 'maxmemory 256mb', 'maxmemory-policy allkeys-lfu', 'lfu-decay-time 0'];
  writeFileSync(join(folder, 'redis.conf'), [...settings, ...asCache, ''].join('\n'), { mode: 0o600 });
  // Detached, so that Ctrl-C does not reach it before the service has finished its writes.
  const child = spawn(program, ['redis.conf'], { cwd: folder, detached: true, stdio: 'ignore' });
  child.on('error', () => undefined).unref();
  const isReady = (): boolean => readLines(join(folder, 'log')).some((line) => /ready to accept/i.test(line));
  await waitUntil(() => child.exitCode !== null || isReady(), TIMEOUT_MS);
  return runningIn(folder);
}
