import { Injectable } from '@nestjs/common';
import { DataSource, type EntityManager } from 'typeorm';
import { inOrderOf, serialBatchedCall, sharedCall } from '../../platform/batched-call.js';
import { Clock, DAY_MS } from '../../platform/clock.js';
import { queryPrepared } from '../../platform/database/prepared.js';
import { nextSlice } from '../../platform/time-slices.js';
import { Campaign, CAMPAIGN_JSON, type StoredCampaign } from './campaign.js';
import { Rule, RULE_JSON, ruleAt, type RuleTerms } from './rule.js';

/** A partner's rules and campaigns, but for those that no purchase is still late enough to meet. */
export interface Offer {
  /** In the order that `ruleAt` needs. */
  rules: Rule[];
  /** Oldest first. */
  campaigns: Campaign[];
}

/** One for each currency that has a rule at this time. */
export function rulesInForce({ rules }: Offer, atMs: number): RuleTerms[] {
  const currencies = new Set(rules.map(({ terms }) => terms.currency));
  return [...currencies].flatMap((currency) => ruleAt(rules, currency, atMs)?.terms ?? []);
}

interface Edition {
  tag: string;
  timeZone: string;
  lateEarnDays: number;
}

interface OfferRow {
  rules: RuleTerms[] | null;
  campaigns: StoredCampaign[] | null;
}

const EDITIONS = `
  SELECT cache_tag_of(asked) AS tag, time_zone AS "timeZone", late_earn_days AS "lateEarnDays", asked AS "partnerId"
  FROM unnest($1::integer[]) AS asked, programme WHERE is_only_row`;

/** Takes a partner's ID, and the time before which no purchase is accepted. */
export const OFFER = `
  SELECT
    (SELECT json_agg(${RULE_JSON} ORDER BY starts_at NULLS FIRST, id) FROM (
       SELECT *, lead(starts_at) OVER (PARTITION BY currency ORDER BY starts_at NULLS FIRST, id) AS replaced_at
       FROM earning_rules WHERE partner_id = $1
     ) AS earning_rules WHERE coalesce(replaced_at > $2, true)) AS rules,
    (SELECT json_agg(${CAMPAIGN_JSON} ORDER BY campaigns.id) FROM campaigns JOIN campaign_terms ON campaign_terms.id = terms_id
     WHERE partner_id = $1 AND coalesce(ends_at > $2, true)) AS campaigns`;

/** More than a change of time zone can move the end of a local day. */
const MARGIN_DAYS = 2;
const MAX_CACHED_PARTNERS = 1000;

/** For how long an `Offer` keeps a campaign that has ended, or a rule that was replaced. */
export const offerDaysOf = (lateEarnDays: number): number => lateEarnDays + MARGIN_DAYS;

export const offerStartOf = (clock: Clock, lateEarnDays: number): Date =>
  clock.after(-offerDaysOf(lateEarnDays) * DAY_MS);

/** Offers are cached, and every use first reads their tag, so every process sees a change at once. */
@Injectable()
export class Offers {
  private readonly cached = new Map<number, { tag: string; offer: Promise<Offer> }>();

  private readonly editionOf = serialBatchedCall(async (partnerIds: readonly number[]) => {
    type Row = Edition & { partnerId: number };
    const rows = await queryPrepared<Row>(this.dataSource, 'offer_editions', EDITIONS, [[...new Set(partnerIds)]]);
    return inOrderOf(partnerIds, rows, ({ partnerId }) => partnerId) as Edition[];
  });

  private readonly current = sharedCall(async (key: string) => {
    const partnerId = Number(key);
    const edition = await this.editionOf(partnerId);
    const known = this.cached.get(partnerId);
    if (known?.tag === edition.tag) return known.offer;
    if (this.cached.size >= MAX_CACHED_PARTNERS) this.cached.clear();
    const offer = this.read(partnerId, edition);
    this.cached.set(partnerId, { tag: edition.tag, offer });
    offer.catch(() => this.cached.delete(partnerId));
    return offer;
  });

  constructor(
    private readonly dataSource: DataSource,
    private readonly clock: Clock,
  ) {}

  /** A `cacheTag` that this request has already read saves a round trip. */
  of(partnerId: number, cacheTag?: string): Promise<Offer> {
    const known = this.cached.get(partnerId);
    return known && known.tag === cacheTag ? known.offer : this.current(String(partnerId));
  }

  /** For a sale of any age. It is not cached. */
  async since(manager: EntityManager, partnerId: number, soldAt: Date): Promise<Offer> {
    const [{ timeZone }] = await manager.query<[Edition]>(EDITIONS, [[partnerId]]);
    const [row] = await manager.query<OfferRow[]>(OFFER, [
      partnerId,
      new Date(soldAt.getTime() - MARGIN_DAYS * DAY_MS),
    ]);
    return offerOf(row, timeZone);
  }

  private async read(partnerId: number, { timeZone, lateEarnDays }: Edition): Promise<Offer> {
    const earliest = offerStartOf(this.clock, lateEarnDays);
    const [row] = await queryPrepared<OfferRow>(this.dataSource, 'offer', OFFER, [partnerId, earliest]);
    return offerOf(row, timeZone);
  }
}

async function offerOf(row: OfferRow | undefined, timeZone: string): Promise<Offer> {
  const offer: Offer = { rules: (row?.rules ?? []).map((terms) => new Rule(terms)), campaigns: [] };
  for (const stored of row?.campaigns ?? []) {
    await nextSlice();
    offer.campaigns.push(new Campaign(stored, timeZone));
  }
  return offer;
}
