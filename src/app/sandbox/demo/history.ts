import { DataSource } from 'typeorm';
import { LinksService } from '../../../modules/members/links.service.js';
import { PartnerAdmin } from '../../../modules/operator/partner-admin.service.js';
import { ProgrammeService } from '../../../modules/programme/programme.service.js';
import { TillUses } from '../../../modules/shops/till-uses.service.js';
import type { Services } from '../../../platform/platform.module.js';
import { alertSteps } from './alert-steps.js';
import { addCards } from './cards.js';
import { addCounters, type Counters } from './counters.js';
import { addHelp } from './help.js';
import { claimSteps } from './claim-steps.js';
import { offerSteps } from './offer-steps.js';
import { addShop, type DemoAddresses } from './partners.js';
import { addCrowd, addStaff, DEMO_DEVELOPER, memberWithEmail } from './people.js';
import { DEMO_MEMBER_SHOPS, planHistory, PROGRAMME_AGE_MS } from './plan.js';
import { refusedSteps } from './refused-steps.js';
import { SEED_ACTOR } from './seed-actor.js';
import type { SettableClock } from './settable-clock.js';
import { DEMO_SHOPS, GROCER, NEW_APP, type DemoShop } from './shops.js';
import { fundingOf, staffSteps } from './staff-steps.js';
import type { PartnerIds } from './step.js';
import { tillSteps } from './till-steps.js';
import { transferSteps } from './transfer-steps.js';
import { unlessRefused } from './unless-refused.js';
import { voucherSteps } from './voucher-steps.js';

const PLASTIC_CARD_HOLDERS = 24;

/** There is no welcome bonus, so that a newcomer's first earn gives just the Sparks that they sent. */
const TIERS_AND_BONUSES = {
  tiers: [
    { name: 'Silver', from: 1000 },
    { name: 'Gold', from: 5000 },
  ],
  birthdayBonus: 50,
  referralBonus: 50,
};

/** Each step commits whole, so the latest of these times shows how far an interrupted start got. */
const LAST_RECORDED = `
  SELECT greatest(
    (SELECT max(created_at) FROM entries WHERE member_id IS NOT NULL), (SELECT max(created_at) FROM holds),
    (SELECT max(created_at) FROM audit_log JOIN audit_outcomes ON audit_id = id)
  ) AS at`;

/** Makes the shops, the staff, the members and their half year. After an interruption it goes on where it stopped. */
export async function seedHistory(
  services: Services,
  clock: SettableClock,
  demoMember: { id: string; createdAt: Date },
  addresses: DemoAddresses,
): Promise<void> {
  const openedAtMs = demoMember.createdAt.getTime();
  const plan = planHistory(Math.min(openedAtMs + PROGRAMME_AGE_MS, clock.nowMs()), demoMember.id);
  const partnerIds: PartnerIds = new Map();
  const counters = new Map<DemoShop, Counters>();

  const [staff, developerId] = await clock.at(openedAtMs, async () => {
    for (const shop of DEMO_SHOPS) {
      const { id } = await addShop(services, shop, fundingOf(shop, plan).opening, addresses);
      partnerIds.set(shop.clientId, id);
      counters.set(shop, await addCounters(services, shop, id));
      if (DEMO_MEMBER_SHOPS.includes(shop))
        await services.get(LinksService).consent(demoMember.id, id, ['openid', 'sparks']);
    }
    await addHelp(services, addresses.publicUrl);
    await addCrowd(services, plan.crowd, partnerIds);
    return [await addStaff(services), await memberWithEmail(services, DEMO_DEVELOPER, 'Demo Developer')] as const;
  });

  const [{ at: lastRecorded }] = await services.get(DataSource).query<[{ at: Date | null }]>(LAST_RECORDED);
  const steps = [
    ...offerSteps(services, plan, partnerIds.get(GROCER.clientId) as number),
    ...tillSteps(services, plan, partnerIds, counters),
    ...voucherSteps(services, plan, demoMember.id, partnerIds, counters),
    ...refusedSteps(services, plan, demoMember.id, counters.get(GROCER)),
    ...claimSteps(services, plan, demoMember.id),
    ...transferSteps(services, plan),
    ...alertSteps(services, plan, partnerIds, counters),
    ...staffSteps(services, plan, staff),
  ]
    .filter(({ atMs }) => atMs > (lastRecorded?.getTime() ?? 0))
    .sort((a, b) => a.atMs - b.atMs);
  for (const step of steps) await clock.at(step.atMs, () => unlessRefused(step.run()));
  await services.get(TillUses).save();
  await services.get(ProgrammeService).update(TIERS_AND_BONUSES);

  const holders = [...plan.crowd.slice(0, PLASTIC_CARD_HOLDERS), demoMember].map(({ id }) => id);
  await clock.at(plan.today.minus({ days: 45 }).toMillis(), () => unlessRefused(addCards(services, holders)));

  for (const { clientId } of [...DEMO_MEMBER_SHOPS, NEW_APP])
    await unlessRefused(services.get(PartnerAdmin).setOwner(SEED_ACTOR, clientId, developerId, true));
}
