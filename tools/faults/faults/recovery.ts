import { setTimeout as sleep } from 'node:timers/promises';
import type { Cluster } from '../../cluster/cluster.js';
import type { Caller } from '../caller.js';

const PATIENCE_MS = 120_000;
const POLL_MS = 250;

/** Throws `failure` if the condition never holds. A condition that throws does not hold yet. */
export async function until(isSo: () => Promise<boolean> | boolean, failure: string): Promise<void> {
  const deadlineMs = Date.now() + PATIENCE_MS;
  const holds = async (): Promise<boolean> => isSo();
  while (!(await holds().catch(() => false))) {
    if (Date.now() > deadlineMs) throw new Error(failure);
    await sleep(POLL_MS);
  }
}

/** A request can fail well after the harm has ended. It must not hang, nor be blamed on the next fault. */
export async function recover(cluster: Cluster, caller: Caller): Promise<void> {
  await cluster.mend();
  await until(() => caller.isCalm(), 'Requests went on failing after the harm had ended.');
  // A leader that lost touch with etcd may have stepped down meanwhile.
  await cluster.mend();
}
