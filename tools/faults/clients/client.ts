import { countsOf } from '../checker/coverage.js';
import type { History } from '../history.js';
import type { Person } from '../world.js';
import { administering } from './administering.js';
import { cashiering } from './cashiering.js';
import { correcting } from './correcting.js';
import { crediting } from './crediting.js';
import { dialling } from './dialling.js';
import { earning } from './earning.js';
import { joining } from './joining.js';
import { paying } from './paying.js';
import { purchasing } from './purchasing.js';
import { recalling } from './recalling.js';
import { redeeming } from './redeeming.js';
import { sending } from './sending.js';
import type { Job, Session } from './session.js';

const MOST_FURTHER_OPERATIONS = 10_000;
const OPERATIONS_PER_LOOK = 200;

const repeating: Job = [
  [
    8,
    async ({ memory, caller, random }) => {
      const sent = memory.recent('any');
      if (sent.length > 0) await caller.send(...random.pick(sent));
    },
    'released',
  ],
];

const JOBS = [
  earning,
  purchasing,
  paying,
  correcting,
  administering,
  joining,
  redeeming,
  sending,
  recalling,
  crediting,
  cashiering,
  dialling,
  repeating,
];

const STEPS = JOBS.flat().flatMap((each) => Array.from({ length: each[0] }, () => each));
const RELEASED_STEPS = STEPS.filter(([, , mark]) => mark === 'released');

/** Makes a write of any kind. Early members are picked far more often than late ones. */
export async function takeStep(session: Session): Promise<void> {
  const { world, random } = session;
  const person = world.people[random.below(1 + random.below(world.people.length))] as Person;
  const [, step] = random.pick(world.isExtended ? STEPS : RELEASED_STEPS);
  await step(session, person, random.pick(world.counters));
}

/** Tells whether clients should go on past the run's `planned` operations, because some rare kind has yet to be accepted. */
export function untilCovered({ operations }: History, planned: number): () => boolean {
  let [limit, nextLook, isCovered] = [0, 0, false];
  return () => {
    if (operations.length < planned) return true;
    limit ||= operations.length + MOST_FURTHER_OPERATIONS;
    if (!isCovered && operations.length >= nextLook) {
      nextLook = operations.length + OPERATIONS_PER_LOOK;
      // A file's rows are accepted only at the end.
      isCovered = countsOf(operations).every(({ way, accepted }) => accepted > 0 || way === 'file');
    }
    return !isCovered && operations.length < limit;
  };
}
