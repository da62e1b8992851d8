import type { Caller } from '../caller.js';
import type { Random } from '../random.js';

export interface Fault {
  name: string;
  /** Resolves once the harm is done and mended. Throws if the harm did not happen. */
  strike(caller: Caller, random: Random): Promise<void>;
  mayFailRequests: boolean;
  /** Where the machine cannot give this, the fault is left out. */
  needs?: 'namespaces' | 'disks';
}
