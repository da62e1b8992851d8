import { receiptOf } from '../history.js';
import { referralCodeOf } from '../members.js';
import type { Counter } from '../shops.js';
import type { Person } from '../world.js';
import { earn } from './earning.js';
import type { Job, Session } from './session.js';

/** A stranger joins, is handed a card, and earns. Most say that this person brought them. */
async function join(session: Session, friend: Person, counter: Counter): Promise<void> {
  const card = session.world.spareCards.pop();
  if (!card) return;
  const { clientId } = counter;
  const phone = `+26371${2_000_000 + session.memory.next('strangers')}`;
  const started = session.prepare({ kind: 'enrolment', clientId, phone }, '/enrolments', counter, { phone });
  const code = await session.runForCode(started, phone);
  if (!code) return;
  const path = `/enrolments/${receiptOf(started[0])?.enrolment?.id}/confirm`;
  const target = session.random.below(4) > 0 ? friend.id : undefined;
  const referralCode = target && referralCodeOf(session.world.people.indexOf(friend));
  const joined = await session.run(
    session.prepare({ kind: 'join', clientId, phone, card, target }, path, counter, { code, card, referralCode }),
  );
  const id = joined && receiptOf(joined)?.userId;
  if (id) await session.run(earn(session, { id, phone, card }, counter));
}

export const joining: Job = [[2, join]];
