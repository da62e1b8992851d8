import type { Cluster } from '../../cluster/cluster.js';
import type { Fault } from './fault.js';
import { processFaults } from './processes.js';

export function faultsOf(cluster: Cluster): Fault[] {
  return [
    // One line for each file of this folder.
    ...processFaults(cluster),
  ];
}
