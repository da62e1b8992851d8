import { chownSync, mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { findPostgres } from '../../src/app/sandbox/servers/find-postgres.js';
import { startPostgres } from '../../src/app/sandbox/servers/local-postgres.js';
import { runProgram } from '../../src/app/sandbox/servers/programs.js';
import { postgresOwner, serverHome } from '../../src/app/sandbox/servers/server-home.js';
import { query } from './database.js';

const undo = [];
afterAll(async () => {
  for (const step of undo.reverse()) await step();
});

/** A folder that PostgreSQL's user can write to, removed after the tests. */
export async function serversFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'brightspark-test-'));
  const [home, owner] = [serverHome(folder), await postgresOwner()];
  if (owner.uid !== undefined) chownSync(home, owner.uid, owner.gid);
  undo.push(() => [home, folder].forEach((path) => rmSync(path, { recursive: true, force: true })));
  return { home, owner };
}

const programsDir = () => join(serverHome(resolve('.sparks')), 'programs');

export async function postgresProgram(name) {
  const { binDir } = await findPostgres({
    programsDir: programsDir(),
    owner: {},
    major: undefined,
    say: () => undefined,
  });
  return join(binDir, name);
}

/** A server for tests that change a whole server. Given `copyOf`, it starts from a base backup of that one. */
export async function ownPostgres({ settings = [], copyOf = undefined, flags = [] } = {}) {
  const { home, owner } = await serversFolder();
  const dataDir = join(home, 'postgres', 'data');
  if (copyOf) {
    mkdirSync(join(home, 'postgres'));
    if (owner.uid !== undefined) chownSync(join(home, 'postgres'), owner.uid, owner.gid);
    const args = ['-d', copyOf.url, '-D', dataDir, '--checkpoint=fast', ...flags];
    await runProgram(await postgresProgram('pg_basebackup'), args, { ...owner, cwd: '/', env: {} });
  }
  const server = {
    url: '',
    dataDir,
    stop: undefined,
    query: (sql, values?) => query(server.url, sql, values),
    drop: () => undefined,
    async start() {
      const started = await startPostgres({
        home,
        programsDir: programsDir(),
        password: 'for-this-test',
        say: () => undefined,
        settings,
      });
      undo.push(started.stop);
      return Object.assign(server, { url: started.url, stop: started.stop });
    },
    async set(name, value) {
      await server.query(`ALTER SYSTEM SET ${name} = '${value}'`);
      await server.query('SELECT pg_reload_conf()');
    },
  };
  return server;
}
