import { receiptOf, type Kind, type Operation } from '../history.js';
import type { Job, Session } from './session.js';

const PATHS = { reversal: 'reversals', refund: 'refunds', bonus_undo: 'undos', adjustment_undo: 'undos' };

type Correction = keyof typeof PATHS;

function asked(session: Session, original: Operation, kind: Correction): Pick<Operation, 'kind'> & Partial<Operation> {
  const { random } = session;
  const { memberId, clientId } = original;
  const target = receiptOf(original)?.transaction?.id;
  return { kind, memberId, clientId, target, amount: random.pick([undefined, 1 + random.below(12)]) };
}

/** At any of the partner's counters. An original that has a reference is named by it half of the time. */
export async function correct(session: Session, original: Operation, kind: Correction): Promise<void> {
  const { clientId, reference, branch } = original;
  const given = asked(session, original, kind);
  const counter = session.counterOf(clientId);
  const originalBranch = branch === counter.branch ? undefined : (branch ?? '');
  await session.run(
    session.prepare(
      given,
      kind === 'reversal' ? '/sparks/reverse' : '/sparks/refund',
      counter,
      reference && session.random.below(2) === 0 ? { reference, originalBranch } : { transactionId: given.target },
    ),
  );
}

async function correctAsStaff(session: Session, original: Operation, kind: Correction): Promise<void> {
  const given = asked(session, original, kind);
  await session.run(session.prepare(given, `/admin/${PATHS[kind]}`, session.staff, { transactionId: given.target }));
}

const ofRecent =
  (originalKind: Kind, kind: Correction, send = correct) =>
  async (session: Session): Promise<void> => {
    const original = session.recent(originalKind);
    if (original) await send(session, original, kind);
  };

export const correcting: Job = [
  [7, ofRecent('earn', 'reversal'), 'released'],
  [4, ofRecent('spend', 'refund'), 'released'],
  [2, ofRecent('redeem', 'refund')],
  [1, ofRecent('earn', 'reversal', correctAsStaff)],
  [1, ofRecent('spend', 'refund', correctAsStaff)],
  [1, ofRecent('bonus', 'bonus_undo', correctAsStaff)],
  [1, ofRecent('adjustment', 'adjustment_undo', correctAsStaff)],
];
