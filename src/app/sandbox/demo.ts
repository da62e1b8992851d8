import { Authenticators } from '../../modules/auth/staff/authenticators.service.js';
import { Balances } from '../../modules/ledger/balances.service.js';
import { Ledger } from '../../modules/ledger/ledger.service.js';
import { NO_NOTES } from '../../modules/ledger/transaction.js';
import { MembersService } from '../../modules/members/members.service.js';
import { PartnerAdmin } from '../../modules/operator/partner-admin.service.js';
import { StaffAdmin } from '../../modules/operator/staff-admin.service.js';
import type { Partner } from '../../modules/partners/partner.entity.js';
import { PartnersService } from '../../modules/partners/partners.service.js';
import type { Services } from '../../platform/platform.module.js';
import { Refusal } from '../../platform/refusal.js';
import { seedHistory, type RewindableClock } from './demo-history.js';
import { SEED_ACTOR } from './seed-actor.js';

export const DEMO_CLIENT_ID = 'demo-shop';
export const EXAMPLE_SHOP_ID = 'example-shop';
export const DEMO_ADMIN = 'admin@sandbox.example';
const DEMO_PHONE = '+263770000001';
const DEMO_BUDGET = 1_000_000;
const WELCOME_SPARKS = 100;

export interface Demo {
  clientId: string;
  clientSecret: string | undefined;
  memberId: string;
  phone: string;
  balance: number;
}

export function demoCallbackUrl(publicUrl: string): string {
  return `${publicUrl}/sandbox/callback`;
}

/** Makes whatever is missing of the demo partner, the demo member and their Sparks. Safe to run again. */
export async function seedDemo(services: Services, clock: RewindableClock, publicUrl: string): Promise<Demo> {
  const profile = { name: 'Demo Shop', description: 'A made-up shop for trying BrightSpark.' };
  const partner = await demoPartner(services, DEMO_CLIENT_ID, profile, demoCallbackUrl(publicUrl));
  const members = services.get(MembersService);
  const { id: memberId } =
    (await members.findBy({ kind: 'phone', value: DEMO_PHONE })) ??
    (await members.create({ phone: DEMO_PHONE, name: 'Demo Member', links: [DEMO_CLIENT_ID] }));

  await seedHistory(services, clock, memberId);
  await seedAdmin(services);

  const notes = { ...NO_NOTES, eventType: 'welcome', reason: 'Welcome to Demo Shop', reference: 'welcome' };
  const earn = { partnerId: partner.id, memberId, amount: WELCOME_SPARKS, notes };
  try {
    await services
      .get(Ledger)
      .submit({ operation: 'earn', ...earn, key: undefined, occurredAt: undefined, denial: undefined });
  } catch (error) {
    // On later starts the reference is taken, or somebody trying things out has ended the link.
    if (!(error instanceof Refusal) || error.code === 'unavailable') throw error;
  }

  const { sparksBalance: balance } = await services.get(Balances).ofMember(memberId);
  const clientSecret = services.get(PartnersService).secretOf(partner);
  return { clientId: DEMO_CLIENT_ID, clientSecret, memberId, phone: DEMO_PHONE, balance };
}

/** Creates the demo administrator with an authenticator, whose codes the sandbox shows. */
async function seedAdmin(services: Services): Promise<void> {
  const [members, authenticators] = [services.get(MembersService), services.get(Authenticators)];
  if (await members.findBy({ kind: 'email', value: DEMO_ADMIN })) return;
  const { id } = await members.create({ email: DEMO_ADMIN, name: 'Demo Admin' });
  await services.get(StaffAdmin).setRole(SEED_ACTOR, id, 'admin');
  await authenticators.secretToSetUp(id);
  await authenticators.confirmWithoutCode(id);
}

/** Creates or updates a demo partner, with `callbackUrl` as its first redirect URI. */
export async function demoPartner(
  services: Services,
  clientId: string,
  profile: { name: string; description: string },
  callbackUrl: string,
): Promise<Partner> {
  const partners = services.get(PartnersService);
  const existing = await partners.find(clientId);
  if (existing) {
    // The callback's port may have changed since the last start.
    const others = existing.redirectUris.filter((uri) => !uri.endsWith(new URL(callbackUrl).pathname));
    return (await partners.update(clientId, { redirectUris: [callbackUrl, ...others] })).partner;
  }
  await services
    .get(PartnerAdmin)
    .create(SEED_ACTOR, { ...profile, redirectUris: [callbackUrl], budget: DEMO_BUDGET }, clientId);
  return partners.get(clientId);
}
