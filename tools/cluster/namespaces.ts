import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runProgram } from '../../src/app/sandbox/servers/programs.js';
import { SetupError } from '../../src/platform/setup-error.js';
import type { Launch } from './daemon.js';
import type { Network } from './network.js';
import { findServer } from './programs.js';

const BRIDGE = 'hub';
const TABLE = 'ip faults';

/** Packets that are lost on their way to one machine. Neither end is told. */
export interface Loss {
  from: string[];
  to: string;
  /** All of them, if this is not given. */
  percent?: number;
}

/** A network namespace for each machine, all on one bridge. */
export class Namespaces implements Network {
  readonly prefix = '10.213.0';
  readonly range = `${this.prefix}.0/24`;
  readonly hubAddress = `${this.prefix}.254`;
  /** By address, the file that each machine's namespace is mounted on. */
  private readonly files = new Map<string, string>();

  private constructor() {}

  /** Refuses to touch a network that is in use, such as the host's. A new namespace has only a loopback that is down. */
  static async inHub(): Promise<Namespaces> {
    if ((await runProgram('ip', ['-oneline', 'link', 'show', 'up'])) !== '')
      throw new SetupError("The cluster's bridge can only be made in a new network namespace.");
    const namespaces = new Namespaces();
    await ip('link set lo up');
    await ip(`link add ${BRIDGE} up type bridge`);
    await ip(`address add ${namespaces.hubAddress}/24 dev ${BRIDGE}`);
    return namespaces;
  }

  /** Every machine's. */
  get addresses(): string[] {
    return [...this.files.keys()];
  }

  sourceOf(address: string): string {
    return address;
  }

  async open(addresses: string[], folder: string): Promise<void> {
    // A bridge otherwise takes its hardware address from a port, and changes it as ports are added.
    await ip(`link set ${BRIDGE} address 02:00:00:00:00:fe`);
    for (const [index, address] of addresses.entries()) {
      const file = join(folder, `${address}.net`);
      writeFileSync(file, '');
      await runProgram('unshare', [`--net=${file}`, 'true']);
      this.files.set(address, file);
      await ip(`link add port${index} up master ${BRIDGE} type veth peer name eth0 netns`, file);
      for (const command of ['link set lo up', 'link set eth0 up', `address add ${address}/24 dev eth0`])
        await this.runOn(address, 'ip', ...command.split(' '));
    }
  }

  on(address: string, { command, options: { uid, gid, ...options } }: Launch): Launch {
    // Only root may enter a namespace, so the user changes afterwards.
    const asUser = uid === undefined ? [] : [`--setuid=${uid}`, `--setgid=${gid}`];
    return { command: [findServer('nsenter') as string, this.entering(address), ...asUser, ...command], options };
  }

  /** Drops these packets until `work` ends. Throws if none was dropped, as the loss then proved nothing. */
  async losing(losses: Loss[], work: () => Promise<void>): Promise<void> {
    const machines = [...new Set(losses.map(({ to }) => to))];
    const onEach = (script: (address: string) => string): Promise<string[]> =>
      Promise.all(machines.map((address) => this.runOn(address, 'nft', script(address))));
    try {
      await onEach((address) => tableOf(losses.filter(({ to }) => to === address)));
      await work();
      const tables = await onEach(() => `list table ${TABLE}`);
      if (!tables.some((table) => /counter packets [1-9]/.test(table))) throw new Error('No packet was dropped.');
    } finally {
      await onEach(() => 'flush ruleset');
    }
  }

  async close(): Promise<void> {
    const files = [...this.files.values()];
    this.files.clear();
    if (files.length > 0) await runProgram('umount', files);
  }

  private runOn(address: string, ...command: string[]): Promise<string> {
    return runProgram('nsenter', [this.entering(address), ...command]);
  }

  private entering(address: string): string {
    const file = this.files.get(address);
    if (file === undefined) throw new Error(`No machine has the address ${address}.`);
    return `--net=${file}`;
  }
}

const ip = (command: string, ...more: string[]): Promise<string> => runProgram('ip', [...command.split(' '), ...more]);

/** Packets are dropped as they arrive. One that was dropped as it left would give its sender an error. */
function tableOf(losses: Loss[]): string {
  const rules = losses.map(({ from, percent }) => {
    const share = percent === undefined ? '' : `numgen random mod 100 < ${percent}`;
    return `add rule ${TABLE} input ip saddr { ${from.join(', ')} } ${share} counter drop`;
  });
  return [`add table ${TABLE}`, `add chain ${TABLE} input { type filter hook input priority 0; }`, ...rules].join('; ');
}
