import type { Counter } from '../shops.js';
import type { Person } from '../world.js';
import type { Sent } from './memory.js';
import type { Job, Session } from './session.js';

type Shopper = Pick<Person, 'id' | 'phone' | 'card'>;

/** The fields that name a member by ID, phone or card. */
export const nameOf = ({ random }: Session, { id, phone, card }: Shopper): object => ({
  userId: undefined,
  ...random.pick([{ userId: id }, { userId: id }, { phone }, card ? { card } : { phone }]),
});

export function earn(session: Session, person: Shopper, counter: Counter): Sent {
  const { clientId, branch } = counter;
  const reference = session.nextNumber('receipt', clientId, branch);
  return session.prepare(
    { kind: 'earn', memberId: person.id, clientId, amount: 1 + session.random.below(30), reference },
    '/sparks/earn',
    counter,
    { eventType: 'purchase', ...nameOf(session, person) },
  );
}

/** Staff may later credit one that a cap, a budget or a till's limit refused. */
async function earnOnce(session: Session, person: Person, counter: Counter): Promise<void> {
  const sent = earn(session, person, counter);
  await session.run(sent);
  if (/cap_reached|budget_exceeded|limit_reached/.test(sent[0].refusal ?? '')) session.memory.keepRefusedEarn(sent);
}

function earnMany(session: Session, _: Person, counter: Counter): Promise<void> {
  const { caller, random, world } = session;
  return caller.sendBatch(
    'earns',
    Array.from({ length: 8 }, () => earn(session, random.pick(world.people), counter)),
  );
}

export const earning: Job = [
  [26, earnOnce, 'released'],
  [2, earnMany, 'released'],
];
