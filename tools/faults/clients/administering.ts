import { setTimeout as sleep } from 'node:timers/promises';
import type { Credentials } from '../../bench/calls.js';
import type { Person } from '../world.js';
import type { Job, Session } from './session.js';

function adjust(session: Session, { id }: Person): Promise<unknown> {
  const { random } = session;
  const [kind, amount] = [random.pick(['bonus', 'adjustment'] as const), 1 + random.below(20)];
  const more = { type: kind.toUpperCase(), amount: kind === 'bonus' ? amount : -amount };
  return session.run(session.prepare({ kind, memberId: id, amount }, '/admin/adjustments', session.staff, more));
}

/** A little less than the first shop gives out. */
function topUp(session: Session): Promise<unknown> {
  const { clientId } = session.world.shops[0] as Credentials;
  const given = { kind: 'top_up', clientId, amount: 1 + session.random.below(90) } as const;
  return session.run(session.prepare(given, `/admin/partners/${clientId}/budget`, session.staff));
}

/** That shop's budget is often near zero, so this races its earns for the last Sparks. */
function lowerBudget(session: Session): Promise<unknown> {
  const { clientId } = session.world.shops[0] as Credentials;
  const given = { kind: 'budget_reduction', clientId, amount: 1 + session.random.below(10) } as const;
  return session.run(session.prepare(given, `/admin/partners/${clientId}/budget/reductions`, session.staff));
}

/** One client at a time, so that each of the two calls changes something, and a webhook is due for it. */
function suspendBriefly(session: Session, { id }: Person): Promise<void> {
  const { memory, caller, staff } = session;
  return memory.alone(`suspending ${id}`, async () => {
    for (const kind of ['suspend', 'unsuspend'] as const) {
      await caller.send(...session.prepare({ kind, memberId: id }, `/admin/members/${id}/${kind}`, staff));
      await sleep(20);
    }
  });
}

async function merge(session: Session, { id }: Person): Promise<void> {
  const { spareIds, history } = session.world;
  // So that the spare accounts last the run.
  const isDue = session.random.below(Math.ceil(Math.sqrt(history.operations.length) / 50)) === 0;
  const target = isDue ? spareIds.pop() : undefined;
  if (!target) return;
  const given = { kind: 'merge', memberId: id, target } as const;
  await session.caller.send(...session.prepare(given, `/admin/members/${id}/merge`, session.staff, { userId: target }));
}

export const administering: Job = [
  [4, adjust, 'released'],
  [3, topUp, 'released'],
  [1, lowerBudget],
  [1, suspendBriefly, 'released'],
  [1, merge, 'released'],
];
