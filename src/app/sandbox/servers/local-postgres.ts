import { appendFileSync, chownSync, existsSync, mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { reservePort } from '../../../platform/http/ports.js';
import { SetupError } from '../../../platform/setup-error.js';
import { findPostgres, type PostgresBuild } from './find-postgres.js';
import { commandOf, readLines, waitUntil, type LocalServer } from './processes.js';
import { runProgram, type Say } from './programs.js';
import { postgresOwner, type Owner } from './server-home.js';

const USER = 'sparks';
const START_TRIES = 3;
const SETTLE_TIMEOUT_MS = 60_000;
const CONFIGURATION = `
listen_addresses = '127.0.0.1'
unix_socket_directories = ''
max_connections = 200
`;

export interface LocalPostgresOptions {
  /** A folder from `serverHome`. */
  home: string;
  programsDir: string;
  password: string;
  say: Say;
  /** More lines for `postgresql.conf`, if the cluster has to be made. */
  settings?: string[];
}

/** Starts the cluster in `home`, making it first if need be. One that is already running there is used as it is. */
export async function startPostgres(options: LocalPostgresOptions): Promise<LocalServer & { binDir: string }> {
  const owner = await postgresOwner();
  const folder = join(options.home, 'postgres');
  const [major] = readLines(join(folder, 'data', 'PG_VERSION')).map(Number);
  const build = await findPostgres({ ...options, owner, major });
  const cluster = new Cluster(folder, build, owner);
  if (major === undefined) await cluster.create(options.password, options.settings);
  const port = (await cluster.runningPort()) ?? (await cluster.start());
  return {
    url: `postgres://${USER}:${options.password}@127.0.0.1:${port}/postgres`,
    description: `PostgreSQL ${build.version} (${build.source}, in ${build.binDir})`,
    binDir: build.binDir,
    stop: () => cluster.stop(),
  };
}

class Cluster {
  private readonly dataDir: string;
  private readonly pidFile: string;

  constructor(
    private readonly folder: string,
    private readonly build: PostgresBuild,
    private readonly owner: Owner,
  ) {
    this.dataDir = join(folder, 'data');
    this.pidFile = join(this.dataDir, 'postmaster.pid');
  }

  /** The cluster is made in a temporary folder and then renamed, so that an interrupted start leaves no half-made cluster. */
  async create(password: string, settings: string[] = []): Promise<void> {
    const [draft, passwordFile] = [`${this.dataDir}.new`, join(this.folder, 'password')];
    mkdirSync(this.folder, { recursive: true, mode: 0o700 });
    rmSync(draft, { recursive: true, force: true });
    writeFileSync(passwordFile, password, { mode: 0o600 });
    const { uid, gid } = this.owner;
    if (uid !== undefined && gid !== undefined)
      for (const path of [this.folder, passwordFile]) chownSync(path, uid, gid);
    try {
      const access = ['-U', USER, '-A', 'scram-sha-256', '--pwfile', passwordFile];
      await this.run('initdb', ['-D', draft, '-E', 'UTF8', '--locale=C', ...access]);
    } finally {
      rmSync(passwordFile);
    }
    appendFileSync(join(draft, 'postgresql.conf'), CONFIGURATION + settings.join('\n'));
    renameSync(draft, this.dataDir);
  }

  /** Waits for a server that is starting or stopping. */
  async runningPort(): Promise<number | undefined> {
    await waitUntil(() => !this.isRunning() || readLines(this.pidFile)[7]?.trim() === 'ready', SETTLE_TIMEOUT_MS);
    return this.isRunning() ? Number(readLines(this.pidFile)[3]) : undefined;
  }

  /** Starts on a free port, to avoid any other PostgreSQL. It retries if the port is taken in the meantime. */
  async start(): Promise<number> {
    const logFile = join(this.folder, 'log');
    for (let tries = 1; ; tries += 1) {
      // A killed server leaves its PID file, which PostgreSQL would trust if another process now had that ID.
      if (!this.isRunning()) rmSync(this.pidFile, { force: true });
      rmSync(logFile, { force: true });
      const port = await reservePort();
      try {
        await this.run('pg_ctl', ['start', '-w', '-D', this.dataDir, '-l', logFile, '-o', `-p ${port}`]);
        return port;
      } catch (cause) {
        if (tries === START_TRIES) {
          const reason = readLines(logFile).slice(-3).join('\n') || (cause as Error).message;
          throw new SetupError(`PostgreSQL did not start:\n${reason}`, { cause });
        }
        // A killed server's child processes take a moment to exit.
        await sleep(tries * 500);
      }
    }
  }

  async stop(): Promise<void> {
    if (this.isRunning()) await this.run('pg_ctl', ['stop', '-w', '-m', 'fast', '-D', this.dataDir]);
  }

  private isRunning(): boolean {
    return existsSync(this.pidFile) && (commandOf(Number(readLines(this.pidFile)[0]))?.includes(this.dataDir) ?? false);
  }

  private run(program: string, args: string[]): Promise<string> {
    // A bare environment: the user's PG* variables and locale are meant for other servers.
    const env = { PATH: process.env.PATH, LC_ALL: 'C' };
    return runProgram(join(this.build.binDir, program), args, { ...this.owner, cwd: this.folder, env });
  }
}
