import { delimiter, dirname, join } from 'node:path';
import { Redis } from 'ioredis';
import { commandOf, readLines } from '../../src/app/sandbox/servers/processes.js';
import type { Owner } from '../../src/app/sandbox/servers/server-home.js';
import { setUpMachine, type Values } from './configuration.js';
import { Daemon, runToEnd } from './daemon.js';
import { Disk } from './disk.js';
import type { Network } from './network.js';
import type { Programs } from './programs.js';

const FILES = ['etcd.yml', 'pgbouncer.ini', 'pgbouncer-users.txt', 'redis.conf', 'sentinel.conf'];

/** etcd, PostgreSQL under Patroni, PgBouncer, Redis and its Sentinel, at one address. */
export class DatabaseMachine {
  readonly daemons: Record<'etcd' | 'patroni' | 'pgbouncer' | 'redis' | 'sentinel', Daemon>;
  /** Holds Patroni's files and PostgreSQL's data, but no log. Until it is mounted, it is a plain folder. */
  readonly disk: Disk;
  readonly dataDir: string;
  /** Runs a script as the servers' user, with the cluster's values as its variables. It ends at its first failure. */
  readonly shell: (script: string) => Promise<string>;
  private readonly values: Values;
  private readonly owner: Owner;

  constructor(
    readonly name: string,
    readonly address: string,
    private readonly folder: string,
    values: Values,
    { programs, owner, network }: { programs: Programs; owner: Owner; network: Network },
  ) {
    const PRIMARY_LINE = address === values.DB1 ? '' : `replicaof ${values.DB1} 6379`;
    this.disk = new Disk(join(folder, 'disk'));
    this.dataDir = join(this.disk.folder, 'postgres');
    this.values = { ...values, NAME: name, ADDRESS: address, PRIMARY_LINE };
    this.owner = owner;
    const options = { ...owner, cwd: folder, env: { PATH: process.env.PATH, HOME: folder, LC_ALL: 'C.UTF-8' } };
    const daemon = (what: string, ...command: [string, ...string[]]): Daemon =>
      new Daemon(`${what} on ${name}`, () => network.on(address, { command, options }), join(folder, `${what}.log`));
    const PATH = [programs.postgresBinDir, dirname(programs.patroni), process.env.PATH].join(delimiter);
    const env = { ...options.env, ...this.values, PATH, CONFIG_DIR: this.disk.folder, PGDATA: this.dataDir };
    this.shell = (script) =>
      runToEnd(network.on(address, { command: ['sh', '-ec', script], options: { ...options, env } }));
    this.daemons = {
      etcd: daemon('etcd', programs.etcd, '--config-file', 'etcd.yml'),
      patroni: daemon('patroni', programs.patroni, join(this.disk.folder, 'patroni.yml')),
      pgbouncer: daemon('pgbouncer', programs.pgbouncer, 'pgbouncer.ini'),
      redis: daemon('redis', programs['redis-server'], './redis.conf'),
      sentinel: daemon('sentinel', programs['redis-server'], './sentinel.conf', '--sentinel'),
    };
  }

  async setUp({ hasDisk }: { hasDisk: boolean }): Promise<void> {
    setUpMachine(this.folder, FILES, this.values, this.owner);
    if (hasDisk) await this.disk.mount();
    setUpMachine(this.disk.folder, ['patroni.yml'], this.values, this.owner);
  }

  start(): void {
    for (const daemon of Object.values(this.daemons)) daemon.start();
  }

  /** SIGKILL for the server and all of its processes at once, as when the power goes. */
  killPostgres(): void {
    const { dataDir } = this;
    const pid = Number(readLines(join(dataDir, 'postmaster.pid'))[0]);
    if (!commandOf(pid)?.includes(dataDir)) return;
    process.kill(pid, 'SIGSTOP');
    const children = (readLines(`/proc/${pid}/task/${pid}/children`)[0] ?? '').split(' ').filter(Boolean);
    for (const each of [...children.map(Number), pid]) process.kill(each, 'SIGKILL');
  }

  async kill(): Promise<void> {
    const ends = Object.values(this.daemons).map((daemon) => daemon.stop('SIGKILL'));
    this.killPostgres();
    await Promise.all(ends);
  }

  /** One command to its Redis, or to its Sentinel. */
  async askRedis(which: 'redis' | 'sentinel', ca: string, command: string, ...args: string[]): Promise<unknown> {
    const place = { host: this.address, port: which === 'redis' ? 6379 : 26379, password: this.values.REDIS_PASSWORD };
    const redis = new Redis({ ...place, tls: { ca }, retryStrategy: null, commandTimeout: 2000, connectTimeout: 2000 });
    redis.on('error', () => undefined);
    return redis.call(command, ...args).finally(() => redis.disconnect());
  }
}
