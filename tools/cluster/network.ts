import { randomInt } from 'node:crypto';
import type { Launch } from './daemon.js';

/** What joins the cluster's machines to each other, and to this process. */
export interface Network {
  /** The first three parts of each machine's address. */
  readonly prefix: string;
  /** Covers every address that a machine may call from. */
  readonly range: string;
  /** Where the machines reach a server of this process. */
  readonly hubAddress: string;
  /** The address that this machine's calls come from. */
  sourceOf(address: string): string;
  /** Makes these machines. Any files that it needs go in `folder`. */
  open(addresses: string[], folder: string): Promise<void>;
  /** The same program, run on that machine. */
  on(address: string, launch: Launch): Launch;
  close(): Promise<void>;
}

/** Needs no rights, because on Linux all of 127.0.0.0/8 is already there. */
export function loopback(): Network {
  return {
    prefix: `127.${randomInt(10, 250)}.${randomInt(250)}`,
    range: '127.0.0.0/8',
    hubAddress: '127.0.0.1',
    sourceOf: () => '127.0.0.1',
    open: () => Promise.resolve(),
    on: (_address, launch) => launch,
    close: () => Promise.resolve(),
  };
}
