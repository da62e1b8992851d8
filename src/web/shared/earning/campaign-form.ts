import type { CampaignView } from '../../../modules/earning/managing/campaign-view.js';
import { WEEKDAYS } from '../../../modules/earning/conditions/days.js';
import { CampaignChanges, NewCampaign } from '../../../modules/earning/managing/campaigns.input.js';
import { parseRangeBound } from '../../../modules/programme/date-ranges.js';
import type { BranchView } from '../../../modules/shops/shop-views.js';
import { capitalise, localTime } from '../../../platform/format.js';
import { msg } from '../../../platform/i18n/message.js';
import { isDay } from '../../../platform/input/times.js';
import { validate } from '../../../platform/input/validate.js';
import type { Problems } from '../../../platform/refusal.js';
import type { FieldSpec, Values } from '../../../ui/field-spec.js';
import type { Option } from '../../../ui/fields.js';
import { currencyOption, MAX_LIST_TEXT } from './rule-form.js';

const MAX_SHOWN_BRANCHES = 12;
export const TIME_OF_DAY = /^([01]\d|2[0-3]):[0-5]\d$/;

/** What a partner's campaigns can choose among. */
export interface CampaignChoices {
  branches: BranchView[];
  tiers: string[];
  /** Those that have a rule. */
  currencies: string[];
}

export const NEW_CAMPAIGN_VALUES: Values = { reward: 'multiplier', multiplier: '2' };

const REWARD_FIELDS: FieldSpec[] = [
  { name: 'name', label: 'Name', hint: 'Members see it, as in “23 more for Double Tuesday”.', maxLength: 100 },
  {
    name: 'reward',
    label: 'What it gives',
    kind: 'radio',
    options: [
      ['multiplier', 'More of the usual Sparks', 'Such as double.'],
      ['bonus', 'A fixed bonus', 'Such as 50 extra Sparks for the purchase.'],
    ],
  },
  {
    name: 'multiplier',
    label: 'Times the usual Sparks',
    kind: 'price',
    hint: '2 is double, and 1.5 is half as much again.',
  },
  { name: 'bonus', label: 'Extra Sparks', kind: 'sparks' },
];

const TIME_FIELDS: FieldSpec[] = [
  { section: 'When', name: 'from', label: 'First day', kind: 'date', hint: 'If empty, now.' },
  { name: 'fromTime', label: 'Starting at', kind: 'time', hint: 'Optional.' },
  { name: 'until', label: 'Last day', kind: 'date', hint: 'If empty, no end.' },
  { name: 'untilTime', label: 'Ending at', kind: 'time', hint: 'Optional.' },
  {
    name: 'days',
    label: 'Only on these days',
    kind: 'choices',
    hint: 'Tick none for every day.',
    options: WEEKDAYS.map((day) => [day, capitalise(day)]),
  },
  { name: 'hours', label: 'Each day from', kind: 'time', hint: 'Optional.' },
  { name: 'hoursUntil', label: 'Each day until', kind: 'time', hint: 'Optional.' },
];

const PRODUCT_FIELDS: FieldSpec[] = [
  {
    section: 'On what',
    name: 'categories',
    label: 'Only these categories',
    kind: 'list',
    hint: 'Optional. Such as bakery, dairy. This needs a till that sends the lines of a receipt.',
  },
  {
    name: 'skus',
    label: 'Only these products',
    kind: 'list',
    hint: 'Optional. Their codes, exactly as your tills send them.',
    maxLength: MAX_LIST_TEXT,
  },
];

const LAST_FIELDS: FieldSpec[] = [
  {
    name: 'everyNthPurchase',
    label: 'Only every so many purchases',
    kind: 'number',
    hint: 'Optional. 5 rewards every fifth, like a stamp card.',
  },
  { name: 'firstPurchase', label: 'Only a member’s first purchase here', kind: 'tick' },
  { section: 'Limits', name: 'perMemberLimit', label: 'Times for each member', kind: 'number', hint: 'Optional.' },
  { name: 'budget', label: 'Budget, in Sparks', kind: 'sparks', hint: 'Optional. It stops at this cost.' },
];

/** What `stored` has chosen stays a choice, even if it is no longer offered. A list with nothing to choose is left out. */
export function campaignFields(choices: CampaignChoices, stored?: CampaignView): FieldSpec[] {
  const currencies = new Set([...choices.currencies, ...(stored?.currency ? [stored.currency] : [])]);
  const tiers = [...new Set([...choices.tiers, ...spelledAs(choices.tiers, stored?.tiers)])];
  const tierField: FieldSpec = {
    name: 'tiers',
    label: 'Only for these tiers',
    kind: 'choices',
    hint: 'Tick none for every member.',
    options: tiers.map((name) => [name, name]),
  };
  const lists = [branchField(choices.branches, stored), tierField].filter(({ options = [] }) => options.length > 0);
  return [
    ...REWARD_FIELDS,
    ...TIME_FIELDS,
    ...PRODUCT_FIELDS,
    {
      name: 'currency',
      label: 'Paid in',
      kind: 'select',
      options: [['', 'Any currency'], ...[...currencies].map(currencyOption)],
    },
    { name: 'minTotal', label: 'With a basket of at least', kind: 'money', currencyField: 'currency' },
    ...[...lists, ...LAST_FIELDS].map((field, at) => (at === 0 ? { ...field, section: 'Where, and for whom' } : field)),
  ];
}

function branchField(all: BranchView[], stored: CampaignView | undefined): FieldSpec {
  const chosen = new Set(stored?.branches?.map((code) => code.toLowerCase()));
  const isChosen = ({ code }: BranchView): boolean => chosen.has(code.toLowerCase());
  const offered = [...all.filter(isChosen), ...all.filter((branch) => branch.isActive && !isChosen(branch))];
  const options = offered.map(({ code, name, isActive }): Option => [code, isActive ? name : `${name}, closed`]);
  const count = options.length - Math.max(MAX_SHOWN_BRANCHES, chosen.size);
  return {
    name: 'branches',
    label: 'Only at these branches',
    kind: 'choices',
    hint: 'Tick none for every branch.',
    options: options.length > 1 || chosen.size > 0 ? options : [],
    foldedOptions: count > 0 ? { label: 'More branches', count } : undefined,
  };
}

/** The API takes branches and tiers in any letter case, and a tick box needs its own. */
function spelledAs(known: string[], given: string[] | null | undefined): string[] {
  const spellings = new Map(known.map((name) => [name.toLowerCase(), name]));
  return (given ?? []).map((name) => spellings.get(name.toLowerCase()) ?? name);
}

export function campaignValues(campaign: CampaignView, choices: CampaignChoices, timeZone: string): Values {
  const split = (bound: string | null): (string | null)[] =>
    bound === null || isDay(bound)
      ? [bound, null]
      : localTime(parseRangeBound(bound, 'first', timeZone), timeZone, 'yyyy-MM-dd HH:mm').split(' ');
  const [[from, fromTime], [until, untilTime]] = [split(campaign.from), split(campaign.until)];
  return {
    ...campaign,
    ...{ from, fromTime, until, untilTime },
    reward: campaign.multiplier ? 'multiplier' : 'bonus',
    hours: campaign.hours?.from,
    hoursUntil: campaign.hours?.until.replace('24:00', '00:00'),
    branches: spelledAs(
      choices.branches.map(({ code }) => code),
      campaign.branches,
    ),
    tiers: spelledAs(choices.tiers, campaign.tiers),
  };
}

/** The controls that together make one field of the API, where that is more than the one with its name. */
const CONTROLS: Record<string, string[] | undefined> = {
  multiplier: ['reward', 'multiplier', 'bonus'],
  bonus: ['reward', 'multiplier', 'bonus'],
  from: ['from', 'fromTime'],
  until: ['until', 'untilTime'],
  hours: ['hours', 'hoursUntil'],
};

export function readNewCampaign(values: Values): NewCampaign {
  return validate(NewCampaign, fieldsIn(values), timeProblems(values));
}

/** Only the fields that have a control among `changed`, so that a start of 13:02:41 is not saved as 13:02. */
export function readCampaignChanges(values: Values, changed: Values): CampaignChanges {
  const fields = Object.entries(fieldsIn(values)).filter(([name]) =>
    (CONTROLS[name] ?? [name]).some((each) => each in changed),
  );
  return validate(CampaignChanges, Object.fromEntries(fields), timeProblems(values));
}

function fieldsIn(values: Values): Values {
  const { reward, multiplier, bonus, from, fromTime, until, untilTime, hours, hoursUntil } = values as Record<
    string,
    string | null
  >;
  const bound = (day?: string | null, time?: string | null): unknown =>
    day && time && TIME_OF_DAY.test(time) ? `${day}T${time}` : day;
  return {
    ...values,
    // The kind that is chosen must fail its own check if it is empty.
    multiplier:
      reward === 'bonus'
        ? null
        : (multiplier ?? '').replace(/^[x×] ?| ?(?:[x×]|times)$/i, '').replace(/,(?=\d\d?$)/, '.'),
    bonus: reward === 'bonus' ? (bonus ?? '') : null,
    from: bound(from, fromTime),
    until: bound(until, untilTime),
    hours: hours || hoursUntil ? { from: hours, until: hoursUntil } : null,
  };
}

function timeProblems(values: Values): Problems {
  const problems: Problems = {};
  for (const day of ['from', 'until']) {
    const time = values[`${day}Time`] as string | null;
    if (time && !values[day]) problems[day] = msg('input.required');
    if (time && !TIME_OF_DAY.test(time)) problems[`${day}Time`] = msg('input.required');
  }
  return problems;
}
