import { delimiter, join } from 'node:path';
import { findPostgres } from '../../src/app/sandbox/servers/find-postgres.js';
import { findOnPath, foldersOnPath, isProgram, type Say } from '../../src/app/sandbox/servers/programs.js';
import type { Owner } from '../../src/app/sandbox/servers/server-home.js';
import { SetupError } from '../../src/platform/setup-error.js';

/** Each with the Debian packages that bring it. */
const PACKAGES = {
  etcd: 'etcd-server',
  patroni: 'patroni python3-etcd python3-idna',
  pgbouncer: 'pgbouncer',
  haproxy: 'haproxy',
  'redis-server': 'redis-server',
  openssl: 'openssl',
};

export type Programs = Record<keyof typeof PACKAGES, string> & { postgresBinDir: string };

/** Debian keeps some servers off an ordinary user's path. */
export const findServer = (name: string): string | undefined =>
  findOnPath(name) ?? [join('/usr/sbin', name)].find(isProgram);

export const serverPath = (): string => [...foldersOnPath(), '/usr/sbin'].join(delimiter);

export async function findPrograms(programsDir: string, owner: Owner, say: Say): Promise<Programs> {
  if (process.platform !== 'linux')
    throw new SetupError('The cluster needs Linux, where all of 127.0.0.0/8 is loopback.');
  const missing = Object.entries(PACKAGES).flatMap(([name, packages]) => (findServer(name) ? [] : [packages]));
  if (missing.length > 0) throw new SetupError(`The cluster needs more programs: apt-get install ${missing.join(' ')}`);
  const { binDir: postgresBinDir } = await findPostgres({ programsDir, owner, major: undefined, say });
  return {
    ...Object.fromEntries(Object.keys(PACKAGES).map((name) => [name, findServer(name)])),
    postgresBinDir,
  } as Programs;
}
