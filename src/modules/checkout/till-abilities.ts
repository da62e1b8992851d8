import { checkPartnerRight, checkTillRight, type PartnerActor } from '../partners/rights.js';

export type TillAbilities = Record<'earn' | 'purchase' | 'join' | 'pay' | 'voucher' | 'return', boolean>;

/** What the cashier's page offers. The use cases make the same checks. `pay` includes looking up a balance. */
export function abilitiesOf(till: PartnerActor): TillAbilities {
  return {
    earn: !checkPartnerRight(till, 'canEarn'),
    purchase: !checkPartnerRight(till, 'canEarn', 'purchase'),
    join: !checkPartnerRight(till, 'canEnrol'),
    pay: !checkPartnerRight(till, 'canSpend'),
    voucher: !checkTillRight(till, 'spend'),
    return: !checkTillRight(till, 'correct'),
  };
}
