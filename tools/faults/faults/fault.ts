import type { Caller } from '../caller.js';
import type { ClientPool } from '../clients/pool.js';
import type { Random } from '../random.js';

export interface Fault {
  name: string;
  /** For one that takes too long to strike in every round. */
  everyNthRound?: number;
  /** Resolves once the harm is done and mended. Throws if the harm did not happen. */
  strike(caller: Caller, random: Random, clients: ClientPool): Promise<void>;
  mayFailRequests: boolean;
  /** What it brings to an end, so that the limits of a day or a month start again. */
  ends?: 'day' | 'month';
  /** Where the machine cannot give this, the fault is left out. */
  needs?: 'namespaces' | 'disks';
}
