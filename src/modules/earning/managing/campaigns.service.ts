import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { DataSource, type EntityManager } from 'typeorm';
import { Clock } from '../../../platform/clock.js';
import type { Outcome } from '../../../platform/envelope.js';
import { msg } from '../../../platform/i18n/message.js';
import { isUuid } from '../../../platform/input/checks.js';
import { pageOf, paginationOf, windowOf, type Pagination } from '../../../platform/input/paging.js';
import { validate } from '../../../platform/input/validate.js';
import { KeyedWrites } from '../../../platform/keyed-writes.service.js';
import { limitReached, notFound } from '../../../platform/refusal.js';
import { parseRangeBound } from '../../programme/date-ranges.js';
import { ProgrammeService } from '../../programme/programme.service.js';
import { keyedWriteOf, lockShops, type ShopManager } from '../../shops/shop-manager.js';
import { CAMPAIGN_JSON, type CampaignTerms } from '../campaign.js';
import { checkTerms, termsOf } from './campaign-terms.js';
import { type CampaignRow, type CampaignView, viewCampaign } from './campaign-view.js';
import { type CampaignChanges, type CampaignQuery, NewCampaign } from './campaigns.input.js';
import { OfferLimits } from './offer-limits.service.js';

const MAX_OPEN_CAMPAIGNS = 100;

export interface CampaignResult {
  campaign: CampaignView;
}

export interface CampaignList {
  campaigns: CampaignView[];
  pagination: Pagination;
}

const OF_PARTNER = `
  FROM campaigns JOIN campaign_terms ON campaign_terms.id = terms_id LEFT JOIN campaign_costs ON campaign_id = campaigns.id
  WHERE partner_id = $1`;

const SELECT = `
  SELECT ${CAMPAIGN_JSON} AS campaign, coalesce(sparks, 0) AS sparks, coalesce(purchases, 0) AS purchases,
    campaigns.created_at AS "createdAt" ${OF_PARTNER}`;

const HAS_ENDED = 'coalesce(ends_at < $2, false)';

/** Managing a partner's campaigns. An edit applies to the purchases that arrive after it. */
@Injectable()
export class Campaigns {
  constructor(
    private readonly dataSource: DataSource,
    private readonly keyedWrites: KeyedWrites,
    private readonly programme: ProgrammeService,
    private readonly limits: OfferLimits,
    private readonly clock: Clock,
  ) {}

  /** Those that have not ended come first, and then the newest. */
  async list({ partnerId }: ShopManager, query: CampaignQuery): Promise<CampaignList> {
    const { status } = query;
    if (status && status !== 'ended') {
      const matching = (await this.open(partnerId)).filter((campaign) => campaign.status === status);
      const { items: campaigns, pagination } = pageOf(matching, query);
      return { campaigns, pagination };
    }
    const { limit, offset } = windowOf(query);
    const values = [partnerId, this.clock.now(), status === undefined];
    const [{ total }] = await this.dataSource.query<[{ total: number }]>(
      `SELECT count(*) AS total FROM campaigns WHERE partner_id = $1 AND ($3 OR ${HAS_ENDED})`,
      values,
    );
    const rows = await this.dataSource.query<CampaignRow[]>(
      `${SELECT} AND ($3 OR ${HAS_ENDED}) ORDER BY ${HAS_ENDED}, campaigns.id DESC LIMIT $4 OFFSET $5`,
      [...values, limit, offset],
    );
    return { campaigns: await this.view(rows), pagination: paginationOf(query, total) };
  }

  /** Those that have not ended, newest first. */
  async open(partnerId: number): Promise<CampaignView[]> {
    const sql = `${SELECT} AND NOT ${HAS_ENDED} ORDER BY campaigns.id DESC`;
    return this.view(await this.dataSource.query<CampaignRow[]>(sql, [partnerId, this.clock.now()]));
  }

  async get({ partnerId }: ShopManager, id: string, manager = this.dataSource.manager): Promise<CampaignResult> {
    const [campaign] = await this.view([await findRow(manager, partnerId, id)], manager);
    return { campaign: campaign as CampaignView };
  }

  create(by: ShopManager, input: NewCampaign): Promise<Outcome<CampaignResult>> {
    const { partnerId } = by;
    return this.keyedWrites.run(keyedWriteOf(by, 'campaigns.create', input), async (manager) => {
      await lockShops(manager, partnerId);
      const saved = await this.save(manager, by, randomUUID(), termsOf(input, this.clock.now()));
      await this.limits.admit(manager, partnerId, 'campaign');
      return saved;
    });
  }

  update(by: ShopManager, id: string, { idempotencyKey, ...given }: CampaignChanges): Promise<Outcome<CampaignResult>> {
    const { partnerId } = by;
    const request = keyedWriteOf(by, 'campaigns.update', { idempotencyKey, id, ...given });
    return this.keyedWrites.run(request, async (manager) => {
      await lockShops(manager, partnerId);
      const { campaign } = await findRow(manager, partnerId, id);
      const changes = Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined));
      // Either kind of reward takes the place of the other.
      const replaced = (given.multiplier ?? given.bonus) ? { multiplier: null, bonus: null } : {};
      const merged = validate(NewCampaign, { ...campaign.terms, ...replaced, ...changes });
      const saved = await this.save(manager, by, campaign.publicId, termsOf(merged, this.clock.now()), given);
      // No limit may keep a partner from ending a campaign.
      const isEnding =
        Object.keys(changes).join() === 'until' && (await this.isEnding(manager, campaign.terms, merged));
      if (!isEnding) await this.limits.admit(manager, partnerId, 'campaign');
      return saved;
    });
  }

  /** A sale that was made before now, and is sent late, still meets it. One that has already ended keeps its end. */
  async end(by: ShopManager, id: string): Promise<CampaignResult> {
    const found = await this.get(by, id);
    if (found.campaign.status === 'ended') return found;
    return (await this.update(by, id, { until: this.clock.after(-1).toISOString() })).data;
  }

  private async save(
    manager: EntityManager,
    by: ShopManager,
    id: string,
    terms: CampaignTerms,
    changed?: CampaignChanges,
  ): Promise<CampaignResult> {
    const [programme, now] = [await this.programme.get(manager), this.clock.now()];
    await checkTerms(manager, by.partnerId, terms, programme, changed);
    const endsAt = terms.until ? parseRangeBound(terms.until, 'last', programme.timeZone) : null;
    await manager.query(
      `WITH saved AS (INSERT INTO campaign_terms (terms, created_at) VALUES ($3, $5) RETURNING id)
       INSERT INTO campaigns (public_id, partner_id, terms_id, ends_at, created_at) SELECT $1, $2, id, $4, $5 FROM saved
       ON CONFLICT (public_id) DO UPDATE SET terms_id = excluded.terms_id, ends_at = excluded.ends_at`,
      [id, by.partnerId, JSON.stringify(terms), endsAt, now],
    );
    const [{ count }] = await manager.query<[{ count: number }]>(
      `SELECT count(*) FROM campaigns WHERE partner_id = $1 AND NOT ${HAS_ENDED}`,
      [by.partnerId, now],
    );
    if (count > MAX_OPEN_CAMPAIGNS)
      throw limitReached('campaigns', msg('campaign.tooMany', { max: MAX_OPEN_CAMPAIGNS }));
    return this.get(by, id, manager);
  }

  private async isEnding(manager: EntityManager, before: CampaignTerms, after: NewCampaign): Promise<boolean> {
    const [{ timeZone }, now] = [await this.programme.get(manager), this.clock.now()];
    const isOver = (until?: string | null): boolean => !!until && parseRangeBound(until, 'last', timeZone) <= now;
    return !isOver(before.until) && isOver(after.until);
  }

  private async view(rows: CampaignRow[], manager?: EntityManager): Promise<CampaignView[]> {
    const { timeZone } = await this.programme.get(manager);
    return rows.map((row) => viewCampaign(row, this.clock.now(), timeZone));
  }
}

async function findRow(manager: EntityManager, partnerId: number, id: string): Promise<CampaignRow> {
  const [row] = isUuid(id) ? await manager.query<CampaignRow[]>(`${SELECT} AND public_id = $2`, [partnerId, id]) : [];
  if (!row) throw notFound('campaign');
  return row;
}
