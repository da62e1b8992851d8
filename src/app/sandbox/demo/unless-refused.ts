import { isFinalRefusal } from '../../../platform/refusal.js';

/** A refusal is no fault here: the step was done before an interruption, or somebody has changed the sandbox since. */
export async function unlessRefused(work: Promise<unknown>): Promise<void> {
  await work.catch((error: unknown) => {
    if (!isFinalRefusal(error)) throw error;
  });
}
