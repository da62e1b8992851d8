import type { CompatibilityUse } from '../../../modules/partners/compatibility.service.js';
import { OPTIONAL_EVENTS } from '../../../modules/partners/event-types.js';
import { ALL_SCOPES, INTERFACES } from '../../../modules/partners/scopes.js';
import { DAY_SECONDS, HOUR_SECONDS } from '../../../platform/clock.js';
import type { FieldSpec } from '../../../ui/field-spec.js';
import {
  choicesInWords,
  FOR_OTHER_PRODUCTS,
  isUnusedScope,
  optionsInWords,
  pathSetWords,
  scopeWords,
} from '../../shared/access-words.js';
import { LOGOUT_RETURN_FIELD, REFRESH_GRACE_FIELD } from '../../shared/partners/partner-fields.js';
import { eventWords } from '../../shared/webhooks/event-words.js';

const tick = (name: string, label: string, hint: string): FieldSpec => ({ name, label, hint, kind: 'tick' });

const folded = (fold: string | undefined, fields: FieldSpec[]): FieldSpec[] =>
  fields.map((field) => ({ ...field, fold }));

const LOOK: FieldSpec[] = [
  { name: 'name', label: 'Name', hint: 'As members know it.', maxLength: 100 },
  { name: 'description', label: 'Description', kind: 'long', hint: 'Optional. Members see it before they link.' },
  { name: 'logoUrl', label: 'Logo URL', kind: 'url', hint: 'Optional. The web address of a square picture.' },
];

const SIGN_IN: FieldSpec[] = [
  {
    section: 'Signing members in',
    name: 'redirectUris',
    label: 'Redirect URIs',
    kind: 'lines',
    hint: 'Where members return to after signing in, one to a line. Leave it empty for a partner that has only tills.',
  },
  tick('isPublic', 'Has no secret', 'A mobile or single-page app, which cannot keep one. It cannot award Sparks.'),
];

export const NEW_PARTNER_FIELDS: FieldSpec[] = [
  ...LOOK,
  {
    name: 'budget',
    label: 'Opening budget',
    kind: 'sparks',
    hint: 'The Sparks that it may award. You can top up later.',
  },
  ...SIGN_IN,
];

export function accessFields(use: CompatibilityUse): FieldSpec[] {
  return [
    { section: 'Access', ...tick('canEarn', 'May award Sparks', 'From its budget.') },
    tick(
      'canEnrol',
      'May join people at its tills',
      'It can have a code texted to any number, from its share of texts.',
    ),
    tick('canReportEvents', 'May suspend and close accounts', 'Of any member who is linked to it, at every partner.'),
    {
      name: 'scopes',
      label: 'Access that it may ask members for',
      hint: 'Unticking one also takes it from the members who have already allowed it.',
      ...choicesInWords(ALL_SCOPES, scopeWords, (scope) => isUnusedScope(scope, use)),
    },
  ];
}

const WEBHOOKS: FieldSpec[] = [
  {
    section: 'Webhooks',
    name: 'webhookUrl',
    label: 'Webhook URL',
    kind: 'url',
    hint: 'It is told there when a linked member is suspended or leaves.',
  },
  {
    name: 'webhookEvents',
    label: 'Further events',
    kind: 'choices',
    options: OPTIONAL_EVENTS.map((type) => [type, eventWords(type)]),
  },
];

const TOKENS_AND_LOGOUT: FieldSpec[] = [
  {
    name: 'accessTokenSeconds',
    label: 'Access token lifetime, in seconds',
    kind: 'number',
    hint: 'Empty for the usual, which is an hour for a new app. Up to 90 days.',
  },
  REFRESH_GRACE_FIELD,
  LOGOUT_RETURN_FIELD,
  { name: 'logoutUri', label: 'Logout URI', kind: 'url', hint: 'Loaded in a hidden frame when a member signs out.' },
  {
    name: 'backchannelLogoutUri',
    label: 'Back-channel logout URI',
    kind: 'url',
    hint: 'Sent a logout token when a member signs out.',
  },
];

const PATH_SETS: FieldSpec[] = [
  { name: 'interfaces', label: 'May sign in by', kind: 'choices', options: optionsInWords(INTERFACES, pathSetWords) },
  { name: 'portal', label: 'Portal name', hint: 'For a Flexmls app that signs in at /auth/vow/ and this name.' },
];

export function partnerFields(use: CompatibilityUse): FieldSpec[] {
  return [
    ...LOOK,
    ...accessFields(use),
    ...SIGN_IN,
    tick('requireVerifiedId', 'Needs verified members', 'Others cannot sign in to it.'),
    ...(use.pathSets ? PATH_SETS : []),
    ...WEBHOOKS,
    ...folded('Tokens and logout', TOKENS_AND_LOGOUT),
    ...(use.pathSets ? [] : folded(FOR_OTHER_PRODUCTS, PATH_SETS)),
  ];
}

export const LIMIT_FIELDS: FieldSpec[] = [
  {
    name: 'dailyCap',
    label: 'Daily cap',
    kind: 'sparks',
    hint: 'The most Sparks that one member may earn here in a day. Empty for no cap.',
  },
  { name: 'monthlyCap', label: 'Monthly cap', kind: 'sparks', hint: 'The same, for a calendar month.' },
  {
    name: 'dailyIssueLimit',
    label: 'Daily issue limit',
    kind: 'sparks',
    hint: 'The most Sparks that it may award in a day, to all members together. It bounds what a leaked secret can cost. Empty for no limit.',
  },
  { name: 'lowBudgetThreshold', label: 'Warn when the budget falls to', kind: 'sparks', hint: 'Empty for no warning.' },
  { name: 'contactEmail', label: 'Mail that warning to', kind: 'email', hint: 'Its owners get it too.' },
  { name: 'requestsPerSecond', label: 'Requests a second', kind: 'number', hint: '0 for no limit.' },
];

export const OVERLAP: FieldSpec = {
  name: 'overlapSeconds',
  label: 'The old secret goes on working for',
  kind: 'radio',
  options: [
    [String(7 * DAY_SECONDS), 'A week', 'For many tills, each changed by hand.'],
    [String(DAY_SECONDS), 'A day'],
    [String(HOUR_SECONDS), 'An hour'],
    ['0', 'No time at all', 'Tills stop until they have the new one. After a leak, use Stop and recall instead.'],
  ],
};

export const RATE_FIELDS: FieldSpec[] = [
  { name: 'from', label: 'From', kind: 'date' },
  { name: 'currency', label: 'Currency', kind: 'currency', hint: 'Such as USD or ZWG.' },
  { name: 'perSparkIssued', label: 'It pays, for a Spark issued', kind: 'price', hint: 'Such as 0.01.' },
  { name: 'perSparkRedeemed', label: 'It is paid, for a Spark redeemed', kind: 'price' },
];
