import { DataSource } from 'typeorm';
import { Balances } from '../../../modules/ledger/balances.service.js';
import { Ledger } from '../../../modules/ledger/ledger.service.js';
import { NO_NOTES } from '../../../modules/ledger/transaction.js';
import { MembersService } from '../../../modules/members/members.service.js';
import { PartnersService } from '../../../modules/partners/partners.service.js';
import { TRANSFER_SCOPE } from '../../../modules/partners/scopes.js';
import { ProgrammeService } from '../../../modules/programme/programme.service.js';
import { Pins } from '../../../modules/pins/pins.service.js';
import type { Services } from '../../../platform/platform.module.js';
import { addCountersIfNone } from './counters.js';
import { moveHelp } from './help.js';
import { seedHistory } from './history.js';
import { demoPartner, moveShops, setRate, type DemoAddresses } from './partners.js';
import { PROGRAMME_AGE_MS } from './plan.js';
import type { SettableClock } from './settable-clock.js';
import { unlessRefused } from './unless-refused.js';

export const DEMO_CLIENT_ID = 'demo-shop';
export const EXAMPLE_SHOP_ID = 'example-shop';
export const DEMO_PHONE = '+263770000001';
export const DEMO_MEMBER_PIN = '4826';
const WELCOME_SPARKS = 100;
const TRANSFER_DAILY_LIMIT = 10_000;

/** Demo Shop's first earn is the last entry that a first start makes, in this release and in those before it. */
const FIRST_EARN = `SELECT FROM entries WHERE partner_id = $1 AND operation = 'earn' LIMIT 1`;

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

/** Makes whatever is missing of the demo, and points its addresses at this run of the sandbox. Safe to run again. */
export async function seedDemo(services: Services, clock: SettableClock, addresses: DemoAddresses): Promise<Demo> {
  const profile = { name: 'Demo Shop', description: 'A made-up shop for trying BrightSpark.' };
  const partner = await demoPartner(services, clock, DEMO_CLIENT_ID, profile, demoCallbackUrl(addresses.publicUrl));
  // Once, so that transfers stay off if somebody switches them off.
  if (!partner.scopes.includes(TRANSFER_SCOPE)) {
    await services.get(ProgrammeService).update({ transferDailyLimit: TRANSFER_DAILY_LIMIT });
    await services.get(PartnersService).update(DEMO_CLIENT_ID, { scopes: [...partner.scopes, TRANSFER_SCOPE] });
  }
  const members = services.get(MembersService);
  const member =
    (await members.findBy({ kind: 'phone', value: DEMO_PHONE })) ??
    (await clock.at(clock.nowMs() - PROGRAMME_AGE_MS, () =>
      members.create({ phone: DEMO_PHONE, name: 'Demo Member', links: [DEMO_CLIENT_ID] }),
    ));

  if ((await services.get(DataSource).query<unknown[]>(FIRST_EARN, [partner.id])).length === 0) {
    for (const id of [DEMO_CLIENT_ID, EXAMPLE_SHOP_ID]) await unlessRefused(setRate(services, id, ['0.01', '0.009']));
    await seedHistory(services, clock, member, addresses);
  }
  const notes = { ...NO_NOTES, eventType: 'welcome', reason: 'Welcome to Demo Shop', reference: 'welcome' };
  const earn = { partnerId: partner.id, memberId: member.id, amount: WELCOME_SPARKS, notes };
  await unlessRefused(
    services
      .get(Ledger)
      .submit({ operation: 'earn', ...earn, key: undefined, occurredAt: undefined, denial: undefined }),
  );
  await unlessRefused(addCountersIfNone(services));
  const pins = services.get(Pins);
  if ((await pins.statusOf(member.id)) === 'none') await unlessRefused(pins.setFirst(member.id, DEMO_MEMBER_PIN));
  await moveHelp(services, addresses.publicUrl);
  await moveShops(services, addresses);

  const { sparksBalance: balance } = await services.get(Balances).ofMember(member.id);
  const clientSecret = services.get(PartnersService).secretOf(partner);
  return { clientId: DEMO_CLIENT_ID, clientSecret, memberId: member.id, phone: DEMO_PHONE, balance };
}
