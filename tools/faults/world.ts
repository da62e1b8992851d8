import type pg from 'pg';
import { callAsOperator, enrolPartner, type Credentials } from '../bench/calls.js';
import { CALLBACK } from '../bench/earns.js';
import { setExpiry } from '../bench/growth/expiry.js';
import { fillPast } from '../bench/growth/past.js';
import type { Reach } from '../bench/rig.js';
import { SignedInMember } from '../bench/signed-in-member.js';
import { pairDevices, type Device } from './devices.js';
import type { Caps, History } from './history.js';
import { choosePin, GATEWAY_KEY, saveChoices, shopName } from './members.js';
import { makeOffers } from './offers.js';
import type { Receiver } from './receiver.js';
import { offerRewards, openCounters, type Counter } from './shops.js';

const DORMANT_MEMBERS = 1000;
const MERGED_DORMANT_MEMBERS = 10;
const SCOPES = ['openid', 'sparks', 'sparks:transfer'];
/** The longest that the service allows, so that neither a long run nor a clock's jump ends a token. */
const TOKEN_SECONDS = 90 * 86_400;
const SPARE_BONUS = 7;
const MOST_CARDS_IN_A_BATCH = 10_000;
const MOST_REWARDS_OF_A_SHOP = 80;
const LEAST_OPERATIONS_PER_REWARD = 1000;

/** What the service needs to reach the run's own receiver, to text as often as it is asked, and to answer USSD. */
export const SERVICE_SETTINGS = {
  SPARKS_WEBHOOK_ALLOWED_RANGES: '127.0.0.1',
  SPARKS_SMS_DAILY_LIMIT: '10000000',
  SPARKS_GATEWAY_KEY: GATEWAY_KEY,
};

/** A running service, and a way to its database. */
export interface Stage extends Reach {
  connect(): Promise<pg.Client>;
  /** Where the service reaches the run's own servers, if not on loopback. */
  hubAddress?: string;
  /** Starts whatever a fault has left stopped. */
  mend?(): Promise<void>;
}

/** How many days and months a run's operations are spread over. */
type Span = Record<'days' | 'months', number>;

export interface Person {
  id: string;
  phone: string;
  /** None until the world is extended. */
  card?: string;
  browser: SignedInMember;
  /** Their token, and the shop that it was given to. */
  bearer: string;
  shop: Credentials;
}

export interface World {
  /** Whether it has more than the last release can make. */
  isExtended: boolean;
  operator: string;
  shops: Credentials[];
  counters: Counter[];
  devices: Device[];
  people: Person[];
  /** For strangers who join. */
  spareCards: string[];
  /** After this many, the clients turn to each shop's next reward. */
  operationsPerReward: number;
  /** Has the past earns, and takes the imports. */
  importer: Credentials;
  /** Accounts with a bonus, waiting to be merged. */
  spareIds: string[];
  /** Accounts with nothing left, one for each of the history's `mergedDormantIds`. */
  spentIds: string[];
  history: History;
}

export async function onDatabase<Result>(
  stage: Stage,
  work: (database: pg.Client) => Promise<Result>,
): Promise<Result> {
  const database = await stage.connect();
  return work(database).finally(() => database.end());
}

/**
 * What the last release can make, so that a run may begin on it. Everything newer belongs in `extendWorld`.
 * Caps and the first shop's budget are set so that a run of this many operations keeps meeting them.
 */
export async function makeWorld(stage: Stage, receiver: Receiver, operations: number, span: Span): Promise<World> {
  const headcount = Math.max(12, Math.round(Math.sqrt(operations) / 2));
  const [daily, monthly] = [span.days, span.months].map((count) => Math.ceil(operations / headcount / count)) as [
    number,
    number,
  ];
  const programme = { dailyCap: 6 * daily, monthlyCap: 8 * monthly };
  await callAsOperator(stage, 'PATCH', '/programme', { ...programme, secondPersonAbove: 1e6 });

  const shops: (Credentials & Caps)[] = [];
  for (const terms of [{ budget: 500 }, { dailyCap: 2 * daily }, { monthlyCap: 2 * monthly }]) {
    const path = `/${shops.length}`;
    const fields = {
      name: shopName(shops.length),
      redirectUris: [CALLBACK],
      budget: 1e9,
      requestsPerSecond: 100_000,
      webhookUrl: receiver.url + path,
    };
    const shop = await enrolPartner(stage, { ...fields, ...terms });
    receiver.partners.set(path, {
      clientId: shop.clientId,
      secret: atob(shop.authorization.slice('Basic '.length)).split(':')[1] ?? '',
    });
    shops.push({ ...shop, ...terms });
  }

  const importer = await enrolPartner(stage, { name: 'Importer', redirectUris: [], budget: 1e9 });
  const members = await onDatabase(stage, async (database) => {
    await fillPast({ database }, importer, headcount + DORMANT_MEMBERS);
    await setExpiry({ database }, 12);
    return (await database.query<{ id: string; phone: string }>('SELECT id, phone FROM members ORDER BY phone')).rows;
  });
  const people: Person[] = [];
  for (const [index, { id, phone }] of members.slice(0, headcount).entries()) {
    const shop = shops[index % shops.length] as Credentials;
    for (const { clientId } of shops) await callAsOperator(stage, 'PUT', `/members/${id}/links/${clientId}`);
    const browser = new SignedInMember(stage, shop, phone);
    people.push({ id, phone, shop, browser, bearer: `Bearer ${(await browser.newTokens()).access_token}` });
  }
  const spareIds = await Promise.all(Array.from({ length: headcount }, (_, index) => spareAccount(stage, index)));

  const dormantIds = members.slice(headcount).map(({ id }) => id);
  const mergedDormantIds = dormantIds.slice(-MERGED_DORMANT_MEMBERS);
  const spentIds = await Promise.all(mergedDormantIds.map((_, index) => spentAccount(stage, headcount + index)));
  return {
    isExtended: false,
    operator: `Bearer ${stage.operatorKey}`,
    shops,
    counters: shops.map(({ clientId, authorization }) => ({ clientId, authorization })),
    devices: [],
    people,
    spareCards: [],
    operationsPerReward: Math.max(LEAST_OPERATIONS_PER_REWARD, operations / MOST_REWARDS_OF_A_SHOP),
    importer,
    spareIds,
    spentIds,
    history: {
      clockOffsetMs: 0,
      closedMonths: [],
      startedMs: Date.now(),
      operations: [],
      tries: [],
      webhooks: receiver.webhooks,
      shops,
      programme,
      dailyLimits: new Map(),
      spendingLimits: [],
      transferDailyLimit: daily,
      bonuses: {
        welcome: 5,
        birthday: 6,
        referral: 4,
        budget: Math.max(100, Math.ceil(operations / 25 / span.months)),
      },
      rewards: [],
      offers: [],
      dormantIds,
      mergedDormantIds,
    },
  };
}

/**
 * Adds all that came after the last release, while no client runs. The history has begun, so this must make no entry.
 * Every limit, budget and stock is set so that a run of this many operations keeps meeting them.
 */
export async function extendWorld(stage: Stage, world: World, operations: number, { days }: Span): Promise<void> {
  const { history, people } = world;
  await callAsOperator(stage, 'PATCH', '/programme', {
    transferDailyLimit: history.transferDailyLimit,
    welcomeBonus: history.bonuses.welcome,
    birthdayBonus: history.bonuses.birthday,
    referralBonus: history.bonuses.referral,
    monthlyBonusBudget: history.bonuses.budget,
  });

  const counters: Counter[] = [];
  const campaignLimits = {
    budget: Math.ceil(operations / 40),
    perMemberLimit: Math.ceil(operations / people.length / 50),
  };
  for (const [index, shop] of world.shops.entries()) {
    await callAsOperator(stage, 'PATCH', `/partners/${shop.clientId}`, {
      webhookEvents: ['user.suspended', 'user.unsuspended', 'voucher.issued'],
      canEnrol: true,
      scopes: SCOPES,
      accessTokenSeconds: TOKEN_SECONDS,
    });
    const own = await openCounters(stage, shop, Math.ceil(((index + 1) * operations) / 30 / days));
    counters.push(...own);
    world.devices.push(...(await pairDevices(stage, shop, own)));
    history.rewards.push(...(await offerRewards(stage, shop, Math.ceil(operations / world.operationsPerReward))));
    history.offers.push(await makeOffers(stage, shop, campaignLimits));
  }
  world.counters = counters;
  for (const { tillId, dailyLimit } of counters) if (tillId && dailyLimit) history.dailyLimits.set(tillId, dailyLimit);

  const count = Math.min(people.length + Math.ceil(operations / 50), MOST_CARDS_IN_A_BATCH);
  world.spareCards = (await callAsOperator<{ cards: string[] }>(stage, 'POST', '/cards', { count })).cards;
  for (const person of people) {
    person.bearer = `Bearer ${(await person.browser.newTokens(SCOPES.join(' '))).access_token}`;
    person.card = world.spareCards.pop();
    await callAsOperator(stage, 'POST', `/members/${person.id}/cards`, { card: person.card });
    await choosePin(stage, person);
  }
  const dailyLimit = Math.ceil(operations / people.length / days);
  history.spendingLimits = await onDatabase(stage, (database) => saveChoices(database, people, dailyLimit));

  // Not sooner, as the last release lets such an account save a member's older Sparks from expiring.
  for (const [index, id] of history.mergedDormantIds.entries())
    await callAsOperator(stage, 'POST', `/members/${id}/merge`, { userId: world.spentIds[index] });
  world.isExtended = true;
}

async function spareAccount(stage: Stage, index: number): Promise<string> {
  const { member } = await callAsOperator<{ member: { id: string } }>(stage, 'POST', '/members', {
    email: `spare${index}@members.example`,
  });
  await callAsOperator(stage, 'POST', '/adjustments', {
    userId: member.id,
    type: 'BONUS',
    amount: SPARE_BONUS,
    reason: 'Welcome',
    idempotencyKey: member.id,
  });
  return member.id;
}

/** Its Sparks are newer than any dormant member's, and all used. Merged in, they must not save the old ones from expiring. */
async function spentAccount(stage: Stage, index: number): Promise<string> {
  const userId = await spareAccount(stage, index);
  const used = { userId, type: 'ADJUSTMENT', amount: -SPARE_BONUS, reason: 'Used', idempotencyKey: `used-${userId}` };
  await callAsOperator(stage, 'POST', '/adjustments', used);
  return userId;
}
