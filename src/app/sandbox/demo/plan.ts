import { DateTime } from 'luxon';
import { DAY_MS, HOUR_MS, MINUTE_MS } from '../../../platform/clock.js';
import { DEFAULT_BRAND } from '../../../ui/brand.js';
import { basketOf, type Basket } from './baskets.js';
import { crowdOf, type Shopper } from './crowd.js';
import { Random } from './random.js';
import { COACHES, GROCER, MOBILE, type DemoShop } from './shops.js';

export const DAYS_OF_HISTORY = 182;
/** How long before the sandbox's first start its programme opened. */
export const PROGRAMME_AGE_MS = (DAYS_OF_HISTORY + 1) * DAY_MS;
/** For how long the grocer's tills have sent receipts. Before that they sent earns. */
export const DAYS_OF_PURCHASES = 63;
/** For how long the grocer has had a stamp card. The demo member has four stamps of its five. */
export const DAYS_OF_STAMPS = 28;
/** The day of the demo member's shop that was doubled. Its Sparks are an even number. */
const DOUBLED_DAY = 155;
const TUESDAY = 2;
/** From Monday to Sunday. */
const WEEKLY_RHYTHM = [0.75, 0.8, 0.85, 0.95, 1.3, 1.55, 0.8];
const PAYDAY = 25;

/** The demo member's regular earns: the reason, roughly how many Sparks, and the days between visits. */
const REGULAR_VISITS = [
  [GROCER, 'Weekly shop', 70, 7],
  [MOBILE, 'Airtime top-up', 35, 12],
  [COACHES, 'Ticket to Mutare', 110, 40],
] as const;
export const DEMO_MEMBER_SHOPS: DemoShop[] = REGULAR_VISITS.map(([shop]) => shop);

export interface Visit {
  /** A `booking` is a hold that is captured. A `bonus` is the programme's, whatever the shop. */
  kind: 'earn' | 'spend' | 'booking' | 'hold' | 'bonus' | 'reversal' | 'refund';
  atMs: number;
  memberId: string;
  shop: DemoShop;
  amount: number;
  reason: string;
  /** The receipt's number. That of a reversal or a refund is the original's. */
  reference: string;
  /** With this an earn is a purchase, to which campaigns may add Sparks, and a reversal is a return. */
  basket?: Basket;
}

export interface Plan {
  /** Local midnight. */
  today: DateTime;
  crowd: Shopper[];
  /** Those who still shop, with the most Sparks first. */
  savers: Shopper[];
  /** In order of time. */
  visits: Visit[];
}

/** Half a year of shopping up to `nowMs`. It does no I/O, and the same arguments give the same plan. */
export function planHistory(nowMs: number, demoMemberId: string): Plan {
  const today = DateTime.fromMillis(nowMs, { zone: DEFAULT_BRAND.timeZone }).startOf('day');
  const [random, todayMs] = [new Random('sandbox'), today.toMillis()];
  const crowd = crowdOf(random, todayMs - DAYS_OF_HISTORY * DAY_MS, DAYS_OF_HISTORY);
  const planner = new VisitPlanner(random, todayMs - DAYS_OF_PURCHASES * DAY_MS);
  for (let daysAgo = DAYS_OF_HISTORY; daysAgo >= 0; daysAgo -= 1) {
    const date = today.minus({ days: daysAgo });
    const [midnightMs, bustle] = [
      date.toMillis(),
      (WEEKLY_RHYTHM[date.weekday - 1] ?? 1) * (date.day >= PAYDAY ? 1.2 : 1),
    ];
    for (const shopper of crowd) planner.addDayOf(shopper, midnightMs, bustle);
    planner.addDemoMemberDay(demoMemberId, date, daysAgo);
  }
  const visits = planner.visits.filter(({ atMs }) => atMs < nowMs).sort((a, b) => a.atMs - b.atMs);
  return {
    today,
    crowd,
    savers: planner.saversAmong(crowd),
    visits: [...visits, ...planner.openHolds(crowd, demoMemberId, nowMs)],
  };
}

/** Moves the visit back to a Tuesday, or off one, so that it earns its `amount` whichever day of the week it is today. */
function makePurchase(visit: Visit, weekday: number, isDoubled: boolean): void {
  const sinceTuesday = (weekday - TUESDAY + 7) % 7;
  visit.atMs -= (isDoubled ? sinceTuesday : Number(sinceTuesday === 0)) * DAY_MS;
  visit.basket = basketOf(visit.reference, visit.amount / (isDoubled ? 2 : 1), { isPlain: true });
}

class VisitPlanner {
  readonly visits: Visit[] = [];
  /** What each member can surely spend: an earn that will be returned is left out. */
  private readonly balances = new Map<string, number>();
  private readonly receipts = new Map<DemoShop, number>();

  constructor(
    private readonly random: Random,
    private readonly firstPurchaseMs: number,
  ) {}

  addDayOf(
    { id: memberId, joinedAtMs, lastVisitAtMs, keenness, shops }: Shopper,
    midnightMs: number,
    bustle: number,
  ): void {
    const { random } = this;
    if (joinedAtMs > midnightMs + DAY_MS || lastVisitAtMs < midnightMs) return;
    if (joinedAtMs > midnightMs) {
      this.add({ kind: 'bonus', atMs: joinedAtMs, memberId, shop: GROCER, amount: 50, reason: 'Welcome bonus' });
      return;
    }
    // One shop a day at most, so that a member's visits are planned in the order of their times.
    const shop = shops.find(({ visitsPerWeek }) => random.chance((visitsPerWeek / 7) * keenness * bustle));
    if (!shop) return;
    const at = { atMs: midnightMs + random.between(7 * 60, 19 * 60) * MINUTE_MS, memberId, shop };
    const affordable = shop.rewards.filter(([, cost]) => cost <= (this.balances.get(memberId) ?? 0));
    const [reason, least, most] = random.pick(shop.sales);
    const earn = this.add({ ...at, kind: 'earn', amount: random.between(least, most), reason });
    if (shop === GROCER && midnightMs >= this.firstPurchaseMs) earn.basket = basketOf(earn.reference, earn.amount);
    if (random.chance(0.006)) this.undo(earn, random.pick([earn.amount, Math.ceil(earn.amount / 2)]));
    if (affordable.length === 0 || !random.chance(0.24)) return;
    // Most take the cheapest.
    const [reward, amount] = random.pick(random.chance(0.8) ? affordable.slice(0, 1) : affordable);
    const spend = this.add({ ...at, kind: shop.usesHolds ? 'booking' : 'spend', amount, reason: reward });
    if (random.chance(0.015)) this.undo(spend, amount);
  }

  /** These depend on neither the date nor chance, so the demo member's balance is the same in every sandbox. */
  addDemoMemberDay(memberId: string, date: DateTime, daysAgo: number): void {
    const day = 171 - daysAgo;
    if (day < 1 || daysAgo < 1) return;
    const at = { memberId, atMs: date.toMillis() + 9 * HOUR_MS + ((day * 97) % 480) * MINUTE_MS };
    for (const [shop, reason, sparks, everyDays] of REGULAR_VISITS) {
      if (day % everyDays !== 1) continue;
      const earn = this.add({ ...at, kind: 'earn', shop, amount: sparks + ((day * 13) % 41), reason });
      if (shop === GROCER && daysAgo < DAYS_OF_STAMPS) makePurchase(earn, date.weekday, day === DOUBLED_DAY);
      if (day === 162) this.undo(earn, 50);
    }
    if (day === 166) this.add({ ...at, kind: 'bonus', shop: GROCER, amount: 50, reason: 'Birthday bonus' });
    const shop = day % 19 === 0 ? DEMO_MEMBER_SHOPS[(day / 19) % DEMO_MEMBER_SHOPS.length] : undefined;
    const [reward] = shop?.rewards ?? [];
    // At the grocer's they take vouchers.
    if (shop && shop !== GROCER && reward)
      this.add({ ...at, kind: 'spend', shop, amount: reward[1], reason: reward[0] });
  }

  saversAmong(crowd: Shopper[]): Shopper[] {
    const balanceOf = ({ id }: Shopper): number => this.balances.get(id) ?? 0;
    return crowd.filter(({ lastVisitAtMs }) => lastVisitAtMs === Infinity).sort((a, b) => balanceOf(b) - balanceOf(a));
  }

  /** Seats that are being booked right now. */
  openHolds(crowd: Shopper[], demoMemberId: string, nowMs: number): Visit[] {
    const travellers = crowd.filter(({ id, shops }) => shops.includes(COACHES) && (this.balances.get(id) ?? 0) > 900);
    const hold = {
      kind: 'hold',
      atMs: nowMs - 1,
      shop: COACHES,
      amount: 300,
      reason: 'Front-row seat',
      reference: '',
    } as const;
    return [...travellers.slice(0, 2), { id: demoMemberId }].map(({ id }) => ({ ...hold, memberId: id }));
  }

  private add(unnumbered: Omit<Visit, 'reference'>): Visit {
    const { kind, shop, memberId, amount } = unnumbered;
    const number = (this.receipts.get(shop) ?? 10_000) + 1;
    this.receipts.set(shop, number);
    this.credit(memberId, kind === 'earn' || kind === 'bonus' ? amount : -amount);
    const visit = { ...unnumbered, reference: `${shop.initials}-${number}` };
    this.visits.push(visit);
    return visit;
  }

  private undo(original: Visit, amount: number): void {
    const isEarn = original.kind === 'earn';
    if (isEarn) this.credit(original.memberId, -amount);
    const [kind, reason] = isEarn
      ? (['reversal', 'Purchase returned'] as const)
      : (['refund', 'Order cancelled'] as const);
    this.visits.push({ ...original, kind, reason, amount, atMs: original.atMs + DAY_MS + 7 * MINUTE_MS });
  }

  private credit(memberId: string, amount: number): void {
    this.balances.set(memberId, (this.balances.get(memberId) ?? 0) + amount);
  }
}
