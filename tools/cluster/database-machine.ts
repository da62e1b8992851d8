import { join } from 'node:path';
import { Redis } from 'ioredis';
import { commandOf, readLines } from '../../src/app/sandbox/servers/processes.js';
import type { Owner } from '../../src/app/sandbox/servers/server-home.js';
import { setUpMachine, type Values } from './configuration.js';
import { Daemon } from './daemon.js';
import type { Programs } from './programs.js';

const FILES = ['etcd.yml', 'patroni.yml', 'pgbouncer.ini', 'pgbouncer-users.txt', 'redis.conf', 'sentinel.conf'];

/** etcd, PostgreSQL under Patroni, PgBouncer, Redis and its Sentinel, at one address. */
export class DatabaseMachine {
  readonly daemons: Record<'etcd' | 'patroni' | 'pgbouncer' | 'redis' | 'sentinel', Daemon>;

  constructor(
    readonly name: string,
    readonly address: string,
    private readonly folder: string,
    private readonly values: Values,
    { programs, owner }: { programs: Programs; owner: Owner },
  ) {
    const PRIMARY_LINE = address === values.DB1 ? '' : `replicaof ${values.DB1} 6379`;
    setUpMachine(folder, FILES, { ...values, NAME: name, ADDRESS: address, PRIMARY_LINE }, owner);
    const options = { ...owner, cwd: folder, env: { PATH: process.env.PATH, HOME: folder, LC_ALL: 'C.UTF-8' } };
    const daemon = (what: string, ...command: [string, ...string[]]): Daemon =>
      new Daemon(`${what} on ${name}`, () => ({ command, options }), join(folder, `${what}.log`));
    this.daemons = {
      etcd: daemon('etcd', programs.etcd, '--config-file', 'etcd.yml'),
      patroni: daemon('patroni', programs.patroni, 'patroni.yml'),
      pgbouncer: daemon('pgbouncer', programs.pgbouncer, 'pgbouncer.ini'),
      redis: daemon('redis', programs['redis-server'], './redis.conf'),
      sentinel: daemon('sentinel', programs['redis-server'], './sentinel.conf', '--sentinel'),
    };
  }

  start(): void {
    for (const daemon of Object.values(this.daemons)) daemon.start();
  }

  /** SIGKILL for the server and all of its processes at once, as when the power goes. */
  killPostgres(): void {
    const dataDir = join(this.folder, 'postgres');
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
