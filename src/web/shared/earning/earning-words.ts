import type { CampaignTerms } from '../../../modules/earning/campaign.js';
import type { Wording } from '../../../modules/earning/conditions/condition.js';
import type { CampaignView } from '../../../modules/earning/managing/campaign-view.js';
import type { CampaignStatus } from '../../../modules/earning/managing/campaigns.input.js';
import type { RuleView } from '../../../modules/earning/managing/rules.service.js';
import { describeCampaign, describeRule } from '../../../modules/earning/wording.js';
import { formatRangeBound } from '../../../modules/programme/date-ranges.js';
import type { BranchView } from '../../../modules/shops/shop-views.js';
import { formatList, pluralise } from '../../../platform/format.js';
import { translate } from '../../../platform/i18n/translate.js';
import { currencyName } from '../../../platform/money.js';
import type { Status } from '../../../ui/badges.js';

export const CAMPAIGN_BADGES: Record<CampaignStatus, Status> = {
  running: ['Running', 'good'],
  scheduled: ['Scheduled', 'blue'],
  spent: ['Budget used', 'warn'],
  ended: ['Ended', 'plain'],
};

export const RULE_BADGES: Record<RuleView['status'], Status> = {
  current: ['In use', 'good'],
  scheduled: ['Scheduled', 'blue'],
  replaced: ['Replaced', 'plain'],
};

const MAX_NAMED_PRODUCTS = 5;
const CURRENCY_NAMES = new Intl.DisplayNames('en', { type: 'currency' });

export type ShopWording = Omit<Wording, 'currency'>;

export function wordingOf(branches: BranchView[], timeZone: string): ShopWording {
  const names = new Map(branches.map(({ code, name }) => [code.toLowerCase(), name]));
  return { timeZone, branchName: (code) => names.get(code.toLowerCase()) ?? code };
}

/** Such as "US Dollar (USD)". */
export const currencyLabel = (code: string): string =>
  `${code === 'ZWG' ? 'Zimbabwe Gold' : CURRENCY_NAMES.of(code)} (${currencyName(code)})`;

export function ruleSentence(rule: Parameters<typeof describeRule>[0] & Pick<RuleView, 'excludeSkus'>): string {
  const { excludeSkus: skus } = rule;
  const sentence = `${translate(describeRule(rule))}.`;
  if (skus.length === 0) return sentence;
  if (skus.length > MAX_NAMED_PRODUCTS) return `${sentence} Nothing on ${pluralise(skus.length, 'chosen product')}.`;
  return `${sentence} Nothing on ${skus.length === 1 ? 'product' : 'products'} ${formatList(skus)}.`;
}

export const campaignSentence = (terms: Omit<CampaignTerms, 'name'>, wording: ShopWording): string =>
  describeCampaign(terms, wording)
    .map((sentence) => translate(sentence))
    .join(' ');

/** For a page that shows the dates and the budget beside it. */
export const shortSentence = (terms: CampaignTerms, wording: ShopWording): string =>
  campaignSentence({ ...terms, from: null, until: null, budget: null }, wording);

export function datesOf({ from, until }: CampaignView, timeZone: string): Record<'start' | 'end', string | null> {
  return { start: from && formatRangeBound(from, timeZone), end: until && formatRangeBound(until, timeZone) };
}
