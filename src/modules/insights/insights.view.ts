// docs/staff/insights.md defines each figure. A rate is a fraction, to four places, and is null if it would divide by zero.

/** An exact amount of one currency, as decimal text. */
export interface CurrencyAmount {
  currency: string;
  amount: string;
}

/** The purchases in one currency. An earn that gives only Sparks has no value in money. */
export interface SalesValue {
  currency: string;
  purchases: number;
  /** Their totals as they were sold. */
  sold: string;
  /** What has been returned of them since. */
  returned: string;
  /** `sold` less `returned`. */
  net: string;
}

/** The figures of a month, or of the whole period. A correction counts in the month of what it corrects. */
export interface InsightFigures {
  /** Accounts that were opened. For one partner, members who linked to it and are still linked. */
  joined: number;
  /** Members whose first sale or spend was in this time. */
  firstTimeMembers: number;
  /** Members with a sale or a spend. */
  activeMembers: number;
  /** Members with a sale. */
  buyers: number;
  /** Members with two sales or more. */
  repeatBuyers: number;
  /** `repeatBuyers` over `buyers`. @fraction */
  repeatRate: number | null;
  /** Earns and purchases, also those of 0 Sparks and those that were later returned. */
  sales: number;
  spends: number;
  /** The Sparks of those sales, before reversals. */
  earned: number;
  /** What has been taken back of `earned`. */
  reversed: number;
  /** The programme's bonuses, less what was undone. Null for one partner. */
  bonuses: number | null;
  /** `earned` less `reversed`, plus `bonuses`. */
  issued: number;
  /** Sparks spent, less their refunds. */
  redeemed: number;
  /** `redeemed` over `issued`. It can be above 1. @fraction */
  redemptionRate: number | null;
  /** Null for one partner, because what expires depends on what members spend elsewhere. */
  expired: number | null;
  /** `expired` over `issued`. Null for one partner. @fraction */
  breakageRate: number | null;
  /** In order of currency. */
  salesValue: SalesValue[];
}

export interface InsightMonth extends InsightFigures {
  /** Such as `2026-03`. */
  month: string;
}

/** The members whose first sale or spend was in one month. */
export interface Cohort {
  month: string;
  members: number;
  /** How many of them were active in each month, from their first to the period's last or the present one. */
  active: number[];
  /** Each of `active` over `members`, so the first is 1. @fraction */
  retention: number[];
}

export interface PartnerUse {
  clientId: string;
  name: string;
  activeMembers: number;
  /** Those who were also active at another partner in the period. */
  sharedMembers: number;
  sales: number;
  issued: number;
  redeemed: number;
}

export interface AcrossPartners {
  /** Active members by the number of partners that they used: 1, 2, 3, and 4 for four or more. */
  byCount: { partners: number; members: number }[];
  /** The share of active members who used two partners or more. @fraction */
  multiPartnerRate: number | null;
  /** Those with any trade in the period, most active members first. */
  partners: PartnerUse[];
}

export interface ExpiringSparks {
  /** The month at whose end they expire. Null for Sparks that have no date, as all do while expiry is off. */
  month: string | null;
  sparks: number;
  value: CurrencyAmount[];
}

/** What the programme owes now, whatever the period. */
export interface LiabilityInsight {
  /** The sum of the balances above zero. */
  owedToMembers: number;
  /** The sum of the balances below zero, as a positive number. */
  owedByMembers: number;
  /** What partners would be paid if `owedToMembers` were spent. The currencies are parts of one debt. Empty with no rates. */
  value: CurrencyAmount[];
  /** Soonest first, and Sparks with no date last. They add up to `owedToMembers`. */
  byExpiry: ExpiringSparks[];
}

export interface BranchInsight {
  clientId: string;
  partnerName: string;
  /** The branch's code. Null, like its name, for trade with no branch. */
  branch: string | null;
  branchName: string | null;
  sales: number;
  issued: number;
  redeemed: number;
  salesValue: SalesValue[];
}

export interface CampaignInsight {
  clientId: string;
  partnerName: string;
  campaignId: string;
  name: string;
  /** The period's purchases on which it has paid Sparks that were not all taken back. */
  purchases: number;
  /** What it paid on them, after caps, returns and reversals. */
  sparks: number;
  /** Those Sparks at the partner's price on the day of each purchase. */
  cost: CurrencyAmount[];
  /** The part of `sparks` from before the partner's first rate, which `cost` leaves out. */
  unpricedSparks: number;
  /** The totals of those purchases, less returns. */
  salesValue: CurrencyAmount[];
}

export interface InsightsView {
  /** The first month, such as `2026-03`. */
  from: string;
  /** The last month, which is included. */
  to: string;
  timeZone: string;
  /** All that was recorded before this time is counted. Null while the figures are first worked out: they are then all empty. */
  asOf: Date | null;
  /** Whose trade this is. Null for the whole programme. */
  partner: { clientId: string; name: string } | null;
  /** A member counts once in the period, so the counts of members are not the sums of the months'. */
  totals: InsightFigures;
  /** Every month of the period, oldest first. */
  months: InsightMonth[];
  /** Those that began in the period and have any members, oldest first. */
  cohorts: Cohort[];
  /** Null for one partner. */
  acrossPartners: AcrossPartners | null;
  /** Null for one partner. */
  liability: LiabilityInsight | null;
  /** Those with any trade in the period, most sales first. */
  branches: BranchInsight[];
  /** Those that cost anything in the period, most Sparks first. */
  campaigns: CampaignInsight[];
  /** Whether the list of partners, branches or campaigns was cut at 2,000 rows. The other figures are still whole. */
  isTruncated: boolean;
}

export interface InsightsAnswer {
  insights: InsightsView;
}
