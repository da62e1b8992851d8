import { groupBy } from '../../../platform/group-by.js';
import { moneyText } from '../../../platform/money.js';
import { mapInSlices } from '../../../platform/time-slices.js';
import { priceOfParts } from '../../finance/money.js';
import type { SnapshotSql } from '../../finance/sql.js';
import type { AcrossPartners, BranchInsight, CampaignInsight } from '../insights.view.js';
import { AT_LEAST_PARTNERS, type Measure, OF_CAMPAIGNS, PROGRAMME, TAKINGS, TRADE } from '../measures.js';
import { monthText } from '../month-numbers.js';
import { salesValueOf, tradeOf } from './figures.js';
import { byDetail, exactSum, rateOf, type ReadTotals, type Selection, sumOf, type Total } from './totals.js';

const MAX_ROWS = 2000;

const PARTNERS = 'SELECT id, client_id AS "clientId", name FROM partners WHERE id = ANY ($1)';
const BRANCHES = 'SELECT id, code, name FROM branches WHERE id = ANY ($1)';
const CAMPAIGNS = `
  SELECT campaigns.id, public_id AS "publicId", terms ->> 'name' AS name
  FROM campaigns JOIN campaign_terms ON campaign_terms.id = terms_id WHERE campaigns.id = ANY ($1)`;

/** The rates in force at any time in the months from `$2` to `$3`, newest first. */
const RATES = `
  SELECT partner_id AS "partnerId", first_day AS "from", currency, per_spark_issued AS "perSpark" FROM rates
  WHERE partner_id = ANY ($1) AND first_day < $3::date + interval '1 month' AND first_day >= coalesce(
    (SELECT max(first_day) FROM rates AS earlier WHERE partner_id = rates.partner_id AND first_day <= $2), $2)
  ORDER BY first_day DESC`;

interface Rate {
  partnerId: number;
  from: string;
  currency: string;
  perSpark: string;
}

/** The totals of one partner, branch or campaign. */
interface Group {
  partner: { id: number; clientId: string; name: string };
  item: number;
  totals: Total[];
}

/** Reads the lists of one view. */
export class Lists {
  isTruncated = false;

  constructor(
    private readonly sql: SnapshotSql,
    private readonly read: ReadTotals,
    private readonly selection: Selection,
  ) {}

  async branches(): Promise<BranchInsight[]> {
    const rows = await this.read([...TRADE, ...TAKINGS], this.selection, ['partnerId', 'item', 'detail']);
    const groups = await this.largest(rows, 'sales');
    const branches = await this.byId<{ code: string; name: string }>(
      BRANCHES,
      groups.map(({ item }) => item),
    );
    return mapInSlices(groups, ({ partner, item, totals }) => ({
      clientId: partner.clientId,
      partnerName: partner.name,
      branch: branches.get(item)?.code ?? null,
      branchName: branches.get(item)?.name ?? null,
      ...tradeOf(totals),
      salesValue: salesValueOf(totals),
    }));
  }

  async campaigns(): Promise<CampaignInsight[]> {
    const rows = await this.read(OF_CAMPAIGNS, this.selection, ['partnerId', 'item', 'detail']);
    const groups = await this.largest(rows, 'campaignSparks');
    if (groups.length === 0) return [];
    const campaigns = await this.byId<{ publicId: string; name: string }>(
      CAMPAIGNS,
      groups.map(({ item }) => item),
    );
    const days = [this.selection.first, this.selection.last].map((month) => `${monthText(month)}-01`);
    const allRates = await this.sql.queryMany<Rate>(RATES, [groups.map(({ partner }) => partner.id), ...days]);
    const rates = groupBy(allRates, ({ partnerId }) => partnerId);
    return mapInSlices(groups, ({ partner, item, totals }) => {
      const { publicId, name } = campaigns.get(item) as { publicId: string; name: string };
      return {
        clientId: partner.clientId,
        partnerName: partner.name,
        campaignId: publicId,
        name,
        purchases: sumOf(totals, 'campaignPurchases'),
        ...costOf(totals, rates.get(partner.id) ?? []),
        salesValue: byDetail(totals, ['campaignSales']).map(([currency, own]) => ({
          currency,
          amount: moneyText(exactSum(own, 'campaignSales'), currency),
        })),
      };
    });
  }

  async acrossPartners(): Promise<AcrossPartners> {
    const counted = { ...this.selection, since: this.selection.first };
    const rows = [
      ...(await this.read(['active', 'shared', ...AT_LEAST_PARTNERS], counted, ['partnerId'])),
      ...(await this.read(TRADE, this.selection, ['partnerId'])),
    ];
    const ofProgramme = rows.filter(({ partnerId }) => partnerId === PROGRAMME);
    const atLeast = (['active', ...AT_LEAST_PARTNERS] as const).map((measure) => sumOf(ofProgramme, measure));
    return {
      byCount: atLeast.map((members, index) => ({ partners: index + 1, members: members - (atLeast[index + 1] ?? 0) })),
      multiPartnerRate: rateOf(sumOf(ofProgramme, 'twoPartners'), sumOf(ofProgramme, 'active')),
      partners: await mapInSlices(await this.largest(rows, 'active'), ({ partner: { clientId, name }, totals }) => ({
        clientId,
        name,
        activeMembers: sumOf(totals, 'active'),
        sharedMembers: sumOf(totals, 'shared'),
        ...tradeOf(totals),
      })),
    };
  }

  /** Groups partners' totals by partner and item, with the most of `measure` first, and then the oldest. */
  private async largest(rows: Total[], measure: Measure): Promise<Group[]> {
    const ofPartners = rows.filter(({ partnerId }) => partnerId !== PROGRAMME);
    const grouped = groupBy(ofPartners, ({ partnerId, item }) => `${partnerId} ${item}`);
    const sized = await mapInSlices([...grouped.values()], (totals) => {
      const { partnerId, item } = totals[0];
      return { partnerId, item, totals, size: sumOf(totals, measure) };
    });
    this.isTruncated ||= sized.length > MAX_ROWS;
    const kept = sized
      .sort((a, b) => b.size - a.size || a.partnerId - b.partnerId || a.item - b.item)
      .slice(0, MAX_ROWS);
    const partners = await this.byId<Group['partner']>(
      PARTNERS,
      kept.map(({ partnerId }) => partnerId),
    );
    return kept.map(({ partnerId, ...group }) => ({ ...group, partner: partners.get(partnerId) as Group['partner'] }));
  }

  private async byId<Row>(query: string, ids: number[]): Promise<Map<number, Row>> {
    const rows = await this.sql.query<(Row & { id: number })[]>(query, [ids]);
    return new Map(rows.map((row) => [row.id, row]));
  }
}

function costOf(totals: Total[], newestFirst: Rate[]): Pick<CampaignInsight, 'sparks' | 'cost' | 'unpricedSparks'> {
  const days = totals.filter(({ measure }) => measure === 'campaignSparks');
  const byRate = groupBy(days, ({ detail: day }) => newestFirst.find(({ from }) => from <= day));
  const priced = [...byRate].flatMap(([rate, own]) => (rate ? { ...rate, sparks: sumOf(own, 'campaignSparks') } : []));
  return {
    sparks: sumOf(days, 'campaignSparks'),
    cost: priceOfParts(priced),
    unpricedSparks: sumOf(byRate.get(undefined) ?? [], 'campaignSparks'),
  };
}
