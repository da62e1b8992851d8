import type { CampaignTerms } from '../../../modules/earning/campaign.js';
import { MAX_PRODUCT_NAME } from '../../../modules/earning/products.js';
import { lineOf, type StoredLine } from '../../../modules/earning/sale.js';
import type { TrialSale } from '../../../modules/earning/trial.js';
import { parseRangeBound } from '../../../modules/programme/date-ranges.js';
import { MINUTE_MS } from '../../../platform/clock.js';
import { localTime } from '../../../platform/format.js';
import { msg } from '../../../platform/i18n/message.js';
import { wholeNumber } from '../../../platform/input/checks.js';
import { currency, money } from '../../../platform/input/money.js';
import { isDay } from '../../../platform/input/times.js';
import { refuseIfAny } from '../../../platform/input/validate.js';
import type { Problems } from '../../../platform/refusal.js';
import type { FieldSpec, Values } from '../../../ui/field-spec.js';
import type { Option } from '../../../ui/fields.js';
import { type CampaignChoices, TIME_OF_DAY } from './campaign-form.js';
import { currencyOption } from './rule-form.js';

const LINES = [1, 2, 3];
const nthCheck = wholeNumber(1, 1_000_000);

/** No name is one of the campaign's, whose fields travel in the same form. */
export function basketFields({ branches, tiers, currencies }: CampaignChoices): FieldSpec[] {
  const select = (name: string, label: string, none: string, options: Option[]): FieldSpec[] =>
    options.length > 0 ? [{ name, label, kind: 'select', options: [['', none], ...options] }] : [];
  return [
    ...LINES.flatMap((line): FieldSpec[] => [
      { name: `total${line}`, label: `Amount ${line}`, kind: 'money', currencyField: 'saleCurrency', isSigned: true },
      { name: `category${line}`, label: `Category ${line}`, maxLength: MAX_PRODUCT_NAME },
      { name: `sku${line}`, label: `Product ${line}`, maxLength: MAX_PRODUCT_NAME },
    ]),
    { name: 'saleCurrency', label: 'Paid in', kind: 'select', options: currencies.map(currencyOption) },
    { name: 'saleDay', label: 'Day', kind: 'date' },
    { name: 'saleTime', label: 'Time', kind: 'time' },
    ...select(
      'saleBranch',
      'Branch',
      'No branch',
      branches.map(({ code, name }) => [code, name]),
    ),
    ...select(
      'saleTier',
      'Member’s tier',
      'No tier',
      tiers.map((name) => [name, name]),
    ),
    { name: 'saleNth', label: 'Member’s purchase number', kind: 'number' },
  ];
}

/** A sale made now, of something that the campaign covers. */
export function basketValues(terms: CampaignTerms, choices: CampaignChoices, now: Date, timeZone: string): Values {
  const [saleDay, saleTime] = localTime(now, timeZone, 'yyyy-MM-dd HH:mm').split(' ');
  return {
    total1: terms.minTotal ?? '20.00',
    category1: terms.categories?.[0],
    sku1: terms.skus?.[0],
    saleCurrency: terms.currency,
    saleDay,
    saleTime,
    saleBranch: terms.branches?.[0] ?? choices.branches[0]?.code,
    saleTier: terms.tiers?.[0],
    saleNth: terms.firstPurchase ? 1 : (terms.everyNthPurchase ?? 2),
  };
}

export function readBasket(values: Values, timeZone: string): TrialSale {
  const typed = values as Record<string, string | null>;
  const { saleCurrency, saleDay, saleTime, saleBranch, saleTier = null } = typed;
  const used = LINES.filter((line) => typed[`total${line}`] ?? typed[`category${line}`] ?? typed[`sku${line}`]);
  const missing = msg('input.required');
  const problems = Object.entries({
    ...Object.fromEntries(
      (used.length > 0 ? used : [1]).map((line) => [`total${line}`, money(typed[`total${line}`], values)]),
    ),
    saleCurrency: currency(saleCurrency, values) && missing,
    saleDay: isDay(saleDay ?? '') ? undefined : missing,
    saleTime: TIME_OF_DAY.test(saleTime ?? '') ? undefined : missing,
    saleNth: nthCheck(values.saleNth, values),
  });
  refuseIfAny(Object.fromEntries(problems.filter(([, problem]) => problem)) as Problems);

  const lines = used.map((line) =>
    lineOf([typed[`total${line}`], typed[`sku${line}`], typed[`category${line}`]] as StoredLine),
  );
  // The end of that minute, so that a rule or a campaign that was saved a moment ago has started.
  const occurredAtMs = parseRangeBound(`${saleDay}T${saleTime}`, 'first', timeZone).getTime() + MINUTE_MS - 1;
  const sale = { currency: saleCurrency as string, lines, occurredAtMs, branchCode: saleBranch ?? undefined };
  return { sale, tier: saleTier, nth: values.saleNth as number };
}
