import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { untilStopped } from '../../src/app/cli/until-stopped.js';
import { runProgram } from '../../src/app/sandbox/servers/programs.js';
import { messageOf } from '../../src/platform/errors.js';
import { findServer, serverPath } from './programs.js';

const IN_HUB = 'BRIGHTSPARK_IN_HUB';
const PROGRAMS = { ip: 'iproute2', nft: 'nftables', unshare: 'util-linux', nsenter: 'util-linux' };

/** When the first process of these namespaces ends, the kernel removes every process, link and mount in them. */
const UNSHARE = ['--net', '--ipc', '--mount', '--pid', '--fork', '--kill-child', '--mount-proc'];

const TRIAL = `
  ip link add hub type bridge && ip link add one type veth peer name other &&
  nft 'add table ip trial; add chain ip trial input { type filter hook input priority 0; };
    add rule ip trial input numgen random mod 2 0 counter drop'`;

/** The hub is a set of namespaces that holds this program and its cluster, and has no link to the host's network. */
export const isInHub = (): boolean => process.env[IN_HUB] === 'true';

/** Undefined if a hub can be made. */
export async function whyNoHub(): Promise<string | undefined> {
  if (process.getuid?.() !== 0) return 'network namespaces need root';
  const missing = new Set(Object.entries(PROGRAMS).flatMap(([name, source]) => (findServer(name) ? [] : [source])));
  if (missing.size > 0) return `network namespaces need more programs: apt-get install ${[...missing].join(' ')}`;
  return runProgram('unshare', [...UNSHARE, 'sh', '-c', TRIAL], { env: { PATH: serverPath() } }).then(
    () => undefined,
    (error) => `network namespaces cannot be made here (${messageOf(error)})`,
  );
}

/** Runs this program again, with the same arguments, in a new hub. Gives its exit code. */
export async function runInHub(): Promise<number> {
  // The shell stays as the first process, to reap the orphans that a killed PostgreSQL leaves. Node.js would not.
  const shell = ['sh', '-c', '"$@"; exit $?', 'sh'];
  const hub = spawn(
    'unshare',
    [...UNSHARE, ...shell, process.execPath, ...process.execArgv, ...process.argv.slice(1)],
    {
      env: { ...process.env, PATH: serverPath(), [IN_HUB]: 'true' },
      detached: true,
      stdio: ['pipe', 'inherit', 'inherit'],
    },
  );
  void untilStopped().then(() => hub.stdin.destroy());
  const [code] = (await once(hub, 'exit')) as [number | null];
  return code ?? 1;
}

/** In the hub, resolves once the program outside has been told to stop, or has been killed. */
export async function untilHubCloses(): Promise<void> {
  await once(process.stdin.resume(), 'end');
}
