import type { ProgrammeChanges } from '../../../modules/programme/programme.input.js';
import type { FieldSpec } from '../../../ui/field-spec.js';

export interface Setting extends FieldSpec {
  name: Exclude<keyof ProgrammeChanges, 'tiers'>;
  /** What a number counts. */
  unit?: 'Spark' | 'day' | 'month';
  /** What the page says while it has no value. */
  unset?: string;
}

export interface SettingGroup {
  /** The console action that edits it. */
  action: string;
  title: string;
  settings: Setting[];
}

export const STANDARD_COLOUR = '#0a6650';

export const timeZoneWords = (zone: string): string => zone.replaceAll('_', ' ').replaceAll('/', ' / ');

export const UNREVIEWED =
  'The Shona and Ndebele are model-written, and no speaker has reviewed them. Have one read them before you offer them.';

const sparks = { kind: 'sparks', unit: 'Spark' } as const;

export const SETTING_GROUPS: SettingGroup[] = [
  {
    action: 'edit-look',
    title: 'Name, look and time zone',
    settings: [
      { name: 'name', label: 'Name', hint: 'On every page and in every message.', maxLength: 40 },
      {
        name: 'logoUrl',
        label: 'Logo',
        kind: 'url',
        hint: 'The web address of a small square picture.',
        unset: 'Standard',
      },
      {
        name: 'colour',
        label: 'Colour',
        kind: 'colour',
        placeholder: STANDARD_COLOUR,
        hint: 'It is darkened or lightened as far as text needs.',
      },
      {
        name: 'timeZone',
        label: 'Time zone',
        kind: 'select',
        options: Intl.supportedValuesOf('timeZone').map((zone) => [zone, timeZoneWords(zone)]),
        hint: 'Days and months begin at midnight here, for caps, expiry and statements.',
      },
    ],
  },
  {
    action: 'edit-help',
    title: 'Help and terms',
    settings: [
      {
        name: 'helpContact',
        label: 'Help contact',
        hint: "A phone number, an e-mail address, or a web address that starts with https://. Members' pages link to it.",
        unset: 'Not set, so members have nobody to ask',
      },
      { name: 'termsUrl', label: 'Terms', kind: 'url', hint: 'The web address of the terms that members accept.' },
      {
        name: 'termsVersion',
        label: 'Terms version',
        maxLength: 40,
        hint: 'Such as 2027-01. Change it to ask every member again. Without one, a new address does that.',
      },
      { name: 'privacyUrl', label: 'Privacy notice', kind: 'url', hint: 'Its web address.' },
    ],
  },
  {
    action: 'edit-earning',
    title: 'Earning',
    settings: [
      {
        ...sparks,
        name: 'dailyCap',
        label: 'Daily cap',
        hint: 'The most that one member may earn, at all partners together. Empty for no cap.',
        unset: 'No cap',
      },
      { ...sparks, name: 'monthlyCap', label: 'Monthly cap', hint: 'The same for a month.', unset: 'No cap' },
      {
        name: 'lateEarnDays',
        label: 'Late sales',
        kind: 'number',
        unit: 'day',
        hint: 'How many days a till that was offline has to send a sale.',
      },
    ],
  },
  {
    action: 'edit-bonuses',
    title: 'Automatic bonuses',
    settings: [
      {
        ...sparks,
        name: 'welcomeBonus',
        label: 'Welcome bonus',
        hint: 'Given when a member earns for the first time. Those who have already earned get none. Empty for off.',
        unset: 'Off',
      },
      {
        ...sparks,
        name: 'birthdayBonus',
        label: 'Birthday bonus',
        hint: 'Given once a year to members who entered their birthday more than 30 days before. Empty for off.',
        unset: 'Off',
      },
      {
        ...sparks,
        name: 'referralBonus',
        label: 'Bonus for bringing a friend',
        hint: 'The member and the friend each get this when the friend first earns. Empty for off.',
        unset: 'Off',
      },
      {
        ...sparks,
        name: 'monthlyBonusBudget',
        label: 'Monthly budget',
        hint: 'The most that these may cost the programme in a month. A bonus that does not fit is not given, then or later. Empty for no limit.',
        unset: 'No limit',
      },
    ],
  },
  {
    action: 'edit-expiry',
    title: 'Expiry and erasure',
    settings: [
      {
        name: 'expiryMonths',
        label: 'Sparks expire after',
        kind: 'number',
        unit: 'month',
        hint: 'In months. Empty for never. Members get at least 30 days of notice.',
        unset: 'Never',
      },
      {
        name: 'erasureDays',
        label: 'Closed accounts are erased after',
        kind: 'number',
        unit: 'day',
        hint: 'In days. Until then an account can be reopened.',
      },
    ],
  },
  {
    action: 'edit-phones',
    title: 'Phones and languages',
    settings: [
      {
        ...sparks,
        name: 'transferDailyLimit',
        label: 'Members can send each day',
        hint: 'The most that one member may send to others in a day, from their dashboard or by USSD. Empty for off.',
        unset: 'Off',
      },
      {
        name: 'textNotices',
        label: 'Notices by text',
        kind: 'tick',
        hint: 'Tells members with no e-mail address of a spend, a transfer or a new link. Each text costs money.',
      },
      {
        name: 'languages',
        label: 'Languages beside English',
        kind: 'choices',
        hint: `For members' and cashiers' pages, texts and USSD. ${UNREVIEWED}`,
        unset: 'None',
      },
    ],
  },
  {
    action: 'edit-approvals',
    title: 'A second person',
    settings: [
      {
        ...sparks,
        name: 'secondPersonAbove',
        label: 'Bonuses and adjustments above',
        hint: 'A larger one by staff waits for approval.',
      },
      {
        ...sparks,
        name: 'topUpSecondPersonAbove',
        label: 'Top-ups above',
        hint: 'The same for a budget. Keys and the command line never wait.',
      },
      {
        ...sparks,
        name: 'recallSecondPersonAbove',
        label: 'Recalls above',
        hint: 'The same for the Sparks that a recall takes back.',
      },
    ],
  },
];
