import { receiptOf } from '../history.js';
import type { Counter } from '../shops.js';
import type { Person } from '../world.js';
import { showCode } from './dialling.js';
import type { Job, Session } from './session.js';

const HOLD_LIFE = { expiresInSeconds: 20 };

function pay(session: Session, kind: 'spend' | 'hold', { id, shop: { clientId }, bearer }: Person): Promise<unknown> {
  const given = { kind, memberId: id, clientId, amount: 1 + session.random.below(60) };
  const sender = { authorization: bearer, branch: session.counterOf(clientId).branch };
  return session.run(session.prepare(given, kind === 'spend' ? '/sparks/spend' : '/sparks/holds', sender, HOLD_LIFE));
}

async function payAtTill(session: Session, { id, phone }: Person, counter: Counter): Promise<void> {
  const parties = { memberId: id, clientId: counter.clientId };
  // A code has no reason, so it is known by an amount that no other of the member's has. It must be within their balance.
  const most = 29 + session.memory.next(`till codes ${id}`);
  const asked = session.prepare({ kind: 'till_code', ...parties, amount: most }, '/sparks/till-codes', counter);
  const tillCode = await session.runForCode(asked, phone);
  if (!tillCode) return;
  const given = { kind: 'hold', ...parties, amount: 1 + session.random.below(30) } as const;
  await session.run(session.prepare(given, '/sparks/holds', counter, { tillCode, ...HOLD_LIFE }));
}

/** Two of the shop's counters race to use the code, and now and then one asks for more than it allows. */
async function payWithShownCode(session: Session, person: Person, counter: Counter): Promise<void> {
  const { random } = session;
  const most = 1 + random.below(30);
  const shown = await showCode(session, person, counter, most);
  if (!shown) return;
  const { clientId } = counter;
  const hold = (sender: Counter): Promise<unknown> => {
    const asked = { memberId: person.id, clientId, target: shown.key, amount: 1 + random.below(most + 2) };
    const fields = { tillCode: shown.code, ...HOLD_LIFE };
    return session.run(session.prepare({ kind: 'hold', ...asked }, '/sparks/holds', sender, fields));
  };
  await Promise.all([hold(counter), hold(session.counterOf(clientId))]);
}

async function closeHold(session: Session): Promise<void> {
  const { random } = session;
  const hold = session.recent('hold');
  if (!hold) return;
  const kind = random.pick(['capture', 'capture', 'release'] as const);
  const amount = kind === 'capture' ? random.pick([undefined, 1 + random.below(30)]) : undefined;
  const { memberId, clientId } = hold;
  const target = receiptOf(hold)?.hold?.id;
  const sent = session.prepare(
    { kind, memberId, clientId, target, amount },
    `/sparks/holds/${target}/${kind}`,
    session.counterOf(clientId),
  );
  // Its entry has the hold's reason, so it is known by its reference.
  Object.assign(sent[1].body as object, { reference: sent[0].key });
  await session.run(sent);
}

export const paying: Job = [
  [20, (session, person) => pay(session, 'spend', person), 'released'],
  [10, (session, person) => pay(session, 'hold', person), 'released'],
  [9, closeHold, 'released'],
  [1, payAtTill, 'released'],
  [1, payWithShownCode],
];
