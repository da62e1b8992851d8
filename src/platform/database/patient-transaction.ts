import { setTimeout as sleep } from 'node:timers/promises';
import type { DataSource, EntityManager } from 'typeorm';
import { codeOf } from '../errors.js';
import { LOCK_RETRY_MS, LOCK_TIMEOUT } from './errors.js';

/** With the ledger's wait of a second for a lock, this is about as long as a write may wait in the writer's queue. */
const MAX_TRIES = 5;

/** A transaction that starts again if its wait for a lock ran out. `work` must change nothing outside the database. */
export function patientTransaction<Result>(
  dataSource: DataSource,
  work: (manager: EntityManager) => Promise<Result>,
): Promise<Result> {
  return retryOnLockTimeout(() => dataSource.transaction(work));
}

/** `attempt` must end its own transaction, so that it holds no lock or connection during the pause. */
export async function retryOnLockTimeout<Result>(attempt: () => Promise<Result>): Promise<Result> {
  for (let tries = 1; ; tries += 1) {
    try {
      return await attempt();
    } catch (error) {
      if (codeOf(error) !== LOCK_TIMEOUT || tries === MAX_TRIES) throw error;
      await sleep(LOCK_RETRY_MS);
    }
  }
}
