import { Ledger } from '../../modules/ledger/ledger.service.js';
import { NO_NOTES } from '../../modules/ledger/transaction.js';
import { LinksService } from '../../modules/members/links.service.js';
import { FinanceAdmin } from '../../modules/operator/finance-admin.service.js';
import { PartnerAdmin } from '../../modules/operator/partner-admin.service.js';
import { PartnersService } from '../../modules/partners/partners.service.js';
import { RewardsService } from '../../modules/rewards/rewards.service.js';
import { Clock, DAY_MS, MINUTE_MS } from '../../platform/clock.js';
import type { Services } from '../../platform/platform.module.js';
import { DEMO_SHOPS, rewardsOf, type DemoShop } from './demo-shops.js';
import { SEED_ACTOR } from './seed-actor.js';

const DAYS_OF_HISTORY = 170;
const SPEND_EVERY_DAYS = 19;
const SHOP_BUDGET = 100_000;

/** A clock that can be set back, so that past demo entries go through the real ledger and its rules. */
export class RewindableClock extends Clock {
  backMs = 0;

  override nowMs(): number {
    return super.nowMs() - this.backMs;
  }
}

/** Creates shops with rewards, and half a year of the member's transactions. Does nothing if the shops exist. */
export async function seedHistory(services: Services, clock: RewindableClock, memberId: string): Promise<void> {
  if ((await services.get(PartnersService).findAll(DEMO_SHOPS.map(({ clientId }) => clientId))).length > 0) return;
  try {
    clock.backMs = (DAYS_OF_HISTORY + 1) * DAY_MS;
    const shops = [];
    for (const shop of DEMO_SHOPS) shops.push({ ...shop, partnerId: await seedShop(services, shop, memberId) });

    const ledger = services.get(Ledger);
    const common = { memberId, key: undefined, denial: undefined, occurredAt: undefined };
    for (let day = 1; day <= DAYS_OF_HISTORY; day += 1) {
      clock.backMs = (DAYS_OF_HISTORY + 1 - day) * DAY_MS - ((day * 97) % 300) * MINUTE_MS;
      for (const { partnerId, habit } of shops.filter((shop) => day % shop.habit[2] === 1)) {
        const [reason, sparks] = habit;
        const notes = { ...NO_NOTES, eventType: 'purchase', reason };
        await ledger.submit({ operation: 'earn', ...common, partnerId, amount: sparks + ((day * 13) % 41), notes });
      }
      const shop = day % SPEND_EVERY_DAYS === 0 ? shops[(day / SPEND_EVERY_DAYS) % shops.length] : undefined;
      if (!shop?.rewards[0]) continue;
      const [reason, amount] = shop.rewards[0];
      await ledger.submit({
        operation: 'spend',
        ...common,
        partnerId: shop.partnerId,
        amount,
        notes: { ...NO_NOTES, reason },
      });
    }
  } finally {
    clock.backMs = 0;
  }
}

async function seedShop(services: Services, shop: DemoShop, memberId: string): Promise<number> {
  const { clientId, name, description } = shop;
  await services
    .get(PartnerAdmin)
    .create(SEED_ACTOR, { name, description, redirectUris: [], budget: SHOP_BUDGET }, clientId);
  const partner = await services.get(PartnersService).get(clientId);
  for (const reward of rewardsOf(shop)) await services.get(RewardsService).create(partner, reward);
  await services.get(FinanceAdmin).setRate(SEED_ACTOR, clientId, {
    from: '2020-01-01',
    currency: 'USD',
    perSparkIssued: '0.01',
    perSparkRedeemed: '0.009',
  });
  await services.get(LinksService).consent(memberId, partner.id, ['openid', 'sparks']);
  return partner.id;
}
