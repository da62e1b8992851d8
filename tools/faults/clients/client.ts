import type { Person } from '../world.js';
import { administering } from './administering.js';
import { correcting } from './correcting.js';
import { earning } from './earning.js';
import { joining } from './joining.js';
import { paying } from './paying.js';
import { purchasing } from './purchasing.js';
import { redeeming } from './redeeming.js';
import { sending } from './sending.js';
import type { Job, Session } from './session.js';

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

const JOBS = [earning, purchasing, paying, correcting, administering, joining, redeeming, sending, repeating];

const STEPS = JOBS.flat().flatMap((each) => Array.from({ length: each[0] }, () => each));
const RELEASED_STEPS = STEPS.filter(([, , mark]) => mark === 'released');

/** Makes a write of any kind. Early members are picked far more often than late ones. */
export async function takeStep(session: Session): Promise<void> {
  const { world, random } = session;
  const person = world.people[random.below(1 + random.below(world.people.length))] as Person;
  const [, step] = random.pick(world.isExtended ? STEPS : RELEASED_STEPS);
  await step(session, person, random.pick(world.counters));
}
