import { receiptOf, type Kind } from '../history.js';
import type { Job, Session } from './session.js';

/** At any of the partner's counters. An original that has a reference is named by it half of the time. */
async function correct(session: Session, originalKind: Kind, kind: 'reversal' | 'refund'): Promise<void> {
  const { random } = session;
  const original = session.recent(originalKind);
  if (!original) return;
  const { memberId, clientId, reference, branch } = original;
  const target = receiptOf(original)?.transaction?.id;
  const counter = session.counterOf(clientId);
  const originalBranch = branch === counter.branch ? undefined : (branch ?? '');
  await session.run(
    session.prepare(
      { kind, memberId, clientId, target, amount: random.pick([undefined, 1 + random.below(12)]) },
      kind === 'reversal' ? '/sparks/reverse' : '/sparks/refund',
      counter,
      reference && random.below(2) === 0 ? { reference, originalBranch } : { transactionId: target },
    ),
  );
}

export const correcting: Job = [
  [7, (session) => correct(session, 'earn', 'reversal'), 'released'],
  [4, (session) => correct(session, 'spend', 'refund'), 'released'],
  [2, (session) => correct(session, 'redeem', 'refund')],
];
