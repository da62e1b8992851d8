import { receiptOf, type Reward } from '../history.js';
import type { Person } from '../world.js';
import type { Job, Session } from './session.js';

/** All clients want the same reward of a shop until it is time for the next, so they race for the last in stock. */
function redeem(session: Session, { id, shop: { clientId }, bearer }: Person): Promise<unknown> {
  const { history, operationsPerReward } = session.world;
  const own = history.rewards.filter((reward) => reward.clientId === clientId);
  const reward = own[Math.floor(history.operations.length / operationsPerReward) % own.length] as Reward;
  const given = { kind: 'redeem', memberId: id, clientId, target: reward.id, amount: reward.costSparks } as const;
  return session.run(session.prepare(given, `/rewards/${reward.id}/redeem`, { authorization: bearer }));
}

async function close(session: Session, verb: 'use' | 'cancel', isByStaff = false): Promise<void> {
  const redemption = session.recent('redeem');
  if (!redemption) return;
  const { memberId, clientId, amount } = redemption;
  const { id: target, code } = receiptOf(redemption)?.voucher ?? {};
  const given = { kind: `${verb}_voucher`, memberId, clientId, target, amount } as const;
  await session.run(
    isByStaff
      ? session.prepare(given, `/admin/vouchers/${target}/cancel`, session.staff)
      : session.prepare(given, `/vouchers/${verb}`, session.counterOf(clientId), { code }),
  );
}

export const redeeming: Job = [
  [8, redeem],
  [2, (session) => close(session, 'use')],
  [2, (session) => close(session, 'cancel')],
  [1, (session) => close(session, 'cancel', true)],
];
