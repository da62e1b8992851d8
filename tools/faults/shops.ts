import { call, type Credentials } from '../bench/calls.js';
import type { Reach } from '../bench/rig.js';
import type { Reward } from './history.js';

/** The most that is allowed, so that no voucher lapses as the run's months go by. */
const VOUCHER_DAYS = 730;

/** A place where a partner trades: a till, or its own secret at a branch or at none. */
export interface Counter extends Credentials {
  branch?: string;
  tillId?: string;
  dailyLimit?: number;
}

/** Every shop has the same branch codes. One of its two tills in the first branch has the limit. */
export async function openCounters(stage: Reach, shop: Credentials, dailyLimit: number): Promise<Counter[]> {
  const { clientId, authorization } = shop;
  for (const code of ['HRE', 'BYO']) await call(stage, authorization, 'POST', '/branches', { code, name: code });
  const counters: Counter[] = [
    { clientId, authorization },
    { clientId, authorization, branch: 'BYO' },
  ];
  for (const terms of [{ branch: 'HRE', dailyLimit }, { branch: 'HRE' }, { branch: 'BYO' }]) {
    const fields = { name: `Till ${counters.length}`, ...terms };
    const { till } = await call<{ till: { id: string; secret: string } }>(
      stage,
      authorization,
      'POST',
      '/tills',
      fields,
    );
    counters.push({ clientId, authorization: `Basic ${btoa(`${till.id}:${till.secret}`)}`, tillId: till.id, ...terms });
  }
  return counters;
}

export async function offerRewards(stage: Reach, shop: Credentials, count: number): Promise<Reward[]> {
  const rewards: Reward[] = [];
  for (let index = 0; index < count; index += 1) {
    const terms = {
      name: `Loaf ${index}`,
      costSparks: 4 + (index % 7),
      stock: 4 + (index % 3),
      perMemberLimit: 1 + (index % 2),
    };
    const fields = { fulfilment: 'voucher', validDays: VOUCHER_DAYS, ...terms };
    const { reward } = await call<{ reward: { id: string } }>(stage, shop.authorization, 'POST', '/rewards', fields);
    rewards.push({ id: reward.id, clientId: shop.clientId, ...terms });
  }
  return rewards;
}
