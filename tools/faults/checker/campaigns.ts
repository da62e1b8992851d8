import type { Campaign, History } from '../history.js';
import { salesOf, type Sale } from './purchases.js';
import { groupBy, inPartnerOrder, type Rows } from './rows.js';
import { awardsFor, total } from './sum.js';

/** A sale or a return, as it bears on one campaign. */
interface Event {
  key: string;
  memberId?: string;
  entryId?: string;
  /** What the basket alone would be awarded. Absent in a return. */
  most?: number;
  award: number;
  /** What it adds to the campaign's cost. */
  change: number;
}

function eventsOf({ offers, sold, returns }: Sale, place: number): Event[] {
  const stands = [sold, ...returns];
  return stands.map(({ operation: { key, memberId, lines = [] }, entry, awards, costs }, index) => ({
    key,
    memberId,
    entryId: entry?.id,
    most: index === 0 ? awardsFor(offers, lines)[place] : undefined,
    award: awards[place] ?? 0,
    change: (costs[place] ?? 0) - (stands[index - 1]?.costs[place] ?? 0),
  }));
}

/** Each campaign's cost follows from its purchases and returns, and its budget, its limit and its stamps are exact. */
export function* checkCampaigns(history: History, rows: Rows): Generator<string, void> {
  const { entries, campaignCosts } = rows;
  const salesByShop = groupBy(salesOf(history, rows), ({ offers }) => offers);
  const entryIds = inPartnerOrder(entries).map(({ id }) => id);
  for (const offers of history.offers) {
    for (const [index, campaign] of offers.campaigns.entries()) {
      const events = (salesByShop.get(offers) ?? []).flatMap((sale) => eventsOf(sale, index + 1));
      const [cost, stored] = [total(events.map(({ change }) => change)), campaignCosts.get(campaign.id) ?? 0];
      if (cost !== stored) yield `The campaign ${campaign.id} has cost ${stored}, where its purchases give ${cost}.`;
      if (campaign.everyNthPurchase) yield* checkStamps(campaign.everyNthPurchase, events);
      if (campaign.budget === undefined && campaign.perMemberLimit === undefined) continue;
      // What makes no entry has no place in this order, and changes no cost.
      const byEntry = groupBy(events, ({ entryId }) => entryId);
      yield* checkLimits(
        campaign,
        entryIds.flatMap((id) => byEntry.get(id) ?? []),
      );
    }
  }
}

/** Replays the events in the order of the partner's entries, so that a moment's excess still shows. */
function* checkLimits(
  { budget = Infinity, perMemberLimit = Infinity }: Campaign,
  events: Event[],
): Generator<string, void> {
  let left = budget;
  const rewarded = new Map<string | undefined, number>();
  for (const { key, memberId, most, award, change } of events) {
    const count = rewarded.get(memberId) ?? 0;
    const due = most === undefined ? award : count < perMemberLimit ? Math.min(most, Math.max(0, left)) : 0;
    const limit = budget < Infinity ? "the campaign's budget" : "its member's limit";
    if (award !== due) yield `The purchase ${key} got ${award}, where ${limit} allowed ${due}.`;
    if (change > 0) rewarded.set(memberId, count + 1);
    left -= change;
  }
}

/** A return takes no stamp back. */
function* checkStamps(nth: number, events: Event[]): Generator<string, void> {
  const stamps = events.filter(({ most = 0 }) => most > 0);
  for (const [memberId, own] of groupBy(stamps, (event) => event.memberId)) {
    const { length } = own.filter(({ award }) => award > 0);
    if (length !== Math.floor(own.length / nth))
      yield `The member ${memberId} got ${length} awards for ${own.length} purchases, at one in ${nth}.`;
  }
}
