import { OPTIONAL_EVENTS } from '../../../modules/partners/event-types.js';
import { ALL_SCOPES, INTERFACES } from '../../../modules/partners/scopes.js';
import type { FieldSpec } from '../../../ui/form-fields.js';
import { optionsOf } from './action.js';

const tick = (name: string, label: string, hint: string): FieldSpec => ({ name, label, hint, kind: 'tick' });

const CAN_EARN = tick('canEarn', 'May award Sparks', 'From its budget.');
const CAN_REPORT = tick(
  'canReportEvents',
  'May suspend and close accounts',
  'Of any member who is linked to it, at every partner.',
);
const SCOPE_CHOICES: FieldSpec = { name: 'scopes', label: 'Scopes', kind: 'choices', options: optionsOf(ALL_SCOPES) };

const BASICS: FieldSpec[] = [
  { name: 'name', label: 'Name' },
  { name: 'description', label: 'Description', kind: 'long' },
  { name: 'logoUrl', label: 'Logo URL' },
  { name: 'redirectUris', label: 'Redirect URIs', kind: 'lines', hint: 'One to a line.' },
  tick('isPublic', 'Has no secret', 'A mobile or single-page app.'),
];

export const APPROVAL_FIELDS = [SCOPE_CHOICES, CAN_EARN, CAN_REPORT];

export const NEW_PARTNER_FIELDS: FieldSpec[] = [...BASICS, { name: 'budget', label: 'Opening budget', kind: 'number' }];

export const LIMIT_FIELDS: FieldSpec[] = [
  {
    name: 'dailyCap',
    label: 'Daily cap',
    kind: 'number',
    hint: 'The most that one member may earn here. Empty for none.',
  },
  { name: 'monthlyCap', label: 'Monthly cap', kind: 'number' },
  { name: 'lowBudgetThreshold', label: 'Warn when the budget falls to', kind: 'number' },
  { name: 'contactEmail', label: 'Mail that warning to', hint: 'Its owners get it too.' },
  { name: 'requestsPerSecond', label: 'Requests a second', kind: 'number', hint: '0 for no limit.' },
];

export const PARTNER_FIELDS: FieldSpec[] = [
  ...BASICS,
  ...APPROVAL_FIELDS,
  tick('requireVerifiedId', 'Needs verified members', 'Others cannot sign in to it.'),
  { name: 'interfaces', label: 'OAuth interfaces', kind: 'choices', options: optionsOf(INTERFACES) },
  { name: 'accessTokenSeconds', label: 'Access token lifetime, in seconds', kind: 'number' },
  {
    name: 'refreshGraceSeconds',
    label: 'Time to retry a token refresh, in seconds',
    kind: 'number',
    hint: 'For when the answer to a refresh is lost. Up to 3,600, or 0 for no retries.',
  },
  { name: 'portal', label: 'Portal name' },
  { name: 'webhookUrl', label: 'Webhook URL' },
  { name: 'webhookEvents', label: 'Further events', kind: 'choices', options: optionsOf(OPTIONAL_EVENTS) },
  { name: 'postLogoutRedirectUris', label: 'Further URIs that logout may return to', kind: 'lines' },
  { name: 'logoutUri', label: 'Logout URI' },
  { name: 'backchannelLogoutUri', label: 'Back-channel logout URI' },
];

export const RATE_FIELDS: FieldSpec[] = [
  { name: 'from', label: 'From', kind: 'date' },
  { name: 'currency', label: 'Currency', kind: 'currency', hint: 'Such as USD or ZWG.' },
  { name: 'perSparkIssued', label: 'It pays, for a Spark issued', kind: 'price', hint: 'Such as 0.01.' },
  { name: 'perSparkRedeemed', label: 'It is paid, for a Spark redeemed', kind: 'price' },
];
