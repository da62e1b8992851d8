import { parseRange } from '../../programme/date-ranges.js';
import type { CampaignTerms, StoredCampaign } from '../campaign.js';
import type { CampaignStatus } from './campaigns.input.js';

type AllFields<Terms> = { [Field in keyof Terms]-?: Exclude<Terms[Field], undefined> };

export interface CampaignView extends AllFields<Omit<CampaignTerms, 'minTotal'>> {
  id: string;
  minTotal: string | null;
  /** `spent` means that its budget is used up. */
  status: CampaignStatus;
  /** What it has given, less what was clipped, returned or reversed, and on how many purchases. */
  cost: { sparks: number; purchases: number };
  createdAt: string;
}

export interface CampaignRow {
  campaign: StoredCampaign;
  sparks: number;
  purchases: number;
  createdAt: Date;
}

const NOTHING_SET: Omit<CampaignView, 'id' | 'name' | 'status' | 'cost' | 'createdAt'> = {
  multiplier: null,
  bonus: null,
  from: null,
  until: null,
  days: null,
  hours: null,
  branches: null,
  categories: null,
  skus: null,
  currency: null,
  minTotal: null,
  tiers: null,
  firstPurchase: false,
  everyNthPurchase: null,
  perMemberLimit: null,
  budget: null,
};

export function statusOf(terms: CampaignTerms, cost: number, now: Date, timeZone: string): CampaignStatus {
  const { from, to } = parseRange({ from: terms.from ?? undefined, to: terms.until ?? undefined }, timeZone);
  if (to && to < now) return 'ended';
  if (from && from > now) return 'scheduled';
  return cost >= (terms.budget ?? Infinity) ? 'spent' : 'running';
}

export function viewCampaign(row: CampaignRow, now: Date, timeZone: string): CampaignView {
  const { campaign, sparks, purchases, createdAt } = row;
  const { name, ...terms } = campaign.terms;
  return {
    id: campaign.publicId,
    name,
    ...NOTHING_SET,
    ...terms,
    minTotal: (terms.minTotal as string | undefined) ?? null,
    status: statusOf(campaign.terms, sparks, now, timeZone),
    cost: { sparks, purchases },
    createdAt: createdAt.toISOString(),
  };
}
