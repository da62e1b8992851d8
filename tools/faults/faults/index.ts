import type { Cluster } from '../../cluster/cluster.js';
import { clockFaults } from './clocks.js';
import { diskFaults } from './disk.js';
import type { Fault } from './fault.js';
import { networkFaults } from './network.js';
import { processFaults } from './processes.js';
import { restoreFaults } from './restore.js';

export function faultsOf(cluster: Cluster): Fault[] {
  return [
    // One line for each file of this folder.
    ...processFaults(cluster),
    ...networkFaults(cluster),
    ...diskFaults(cluster),
    ...clockFaults(cluster),
    ...restoreFaults(cluster),
  ];
}
