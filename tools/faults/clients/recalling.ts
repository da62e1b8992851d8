import { setTimeout as sleep } from 'node:timers/promises';
import { receiptOf, serviceNowMs, type Operation } from '../history.js';
import { correct } from './correcting.js';
import type { Job, Session } from './session.js';

const MINUTE_MS = 60_000;
const RACING_REVERSALS = 4;
const FIRST_STEP_WITHIN_MS = 3000;

interface Progress {
  recall: { status: string; progress: { earns: number } };
}

/** Recalls what that earn's partner has given since, while its tills reverse the same earns. Half of the periods end in the future. */
async function recallSince(session: Session, earns: Operation[], scope: Partial<Operation>): Promise<Operation> {
  const { random } = session;
  const [{ clientId, firstSentMs: fromMs }] = earns as [Operation];
  const period = { fromMs, toMs: Math.max(fromMs, serviceNowMs(session.world.history)) + random.pick([0, MINUTE_MS]) };
  const fields = { clientId, tillId: scope.target, from: new Date(fromMs), to: new Date(period.toMs) };
  const sent = session.prepare({ kind: 'recall', clientId, period, ...scope }, '/admin/recalls', session.staff, fields);
  const raced = random.shuffled(earns).slice(0, RACING_REVERSALS);
  await Promise.all([session.run(sent), ...raced.map((earn) => correct(session, earn, 'reversal'))]);
  return sent[0];
}

/** Of one till or one member. */
async function recallFew(session: Session): Promise<void> {
  const earn = session.recent('earn');
  if (!earn || session.random.below(2) === 0) return;
  await recallSince(session, [earn], earn.tillId ? { target: earn.tillId } : { memberId: earn.memberId });
}

/** Recalls enough of one shop's earns to take several commits. Resolves after the first, so that a fault can cut it short. */
export async function beginLargeRecall(session: Session): Promise<void> {
  const { memory, world, random } = session;
  const { clientId } = random.pick(world.shops);
  const earns = memory.recent('earn').flatMap(([earn]) => (earn.clientId === clientId ? earn : []));
  if (earns.length === 0) return;
  const operation = await recallSince(session, earns, {});
  const id = receiptOf(operation)?.recall?.id;
  for (const deadline = performance.now() + FIRST_STEP_WITHIN_MS; id && performance.now() < deadline; await sleep(25)) {
    const recall = (await session.askAsStaff<Progress>(`/admin/recalls/${id}`))?.recall;
    if (recall?.status !== 'running') return;
    operation.wasUnderWay = recall.progress.earns > 0;
    if (operation.wasUnderWay) return;
  }
}

export const recalling: Job = [[1, recallFew]];
