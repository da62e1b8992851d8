import { SCOPES, type Scope } from '../../modules/partners/scopes.js';
import type { FieldSpec } from '../../ui/form-fields.js';

const SCOPE_WORDS: Record<Scope, string> = {
  openid: 'who they are (always on)',
  profile: 'name and picture',
  email: 'e-mail address',
  phone: 'phone number',
  social: 'social accounts',
  sparks: 'balance, spending and history',
  'sparks:history': 'history alone',
};

const ABOUT: FieldSpec[] = [
  { name: 'name', label: 'Name', hint: 'As members will see it.' },
  { name: 'description', label: 'Description', kind: 'long' },
  { name: 'logoUrl', label: 'Logo', hint: 'The web address of a square picture.' },
  { name: 'redirectUris', label: 'Redirect URIs', kind: 'lines', hint: 'Where sign-in may return to, one to a line.' },
  {
    name: 'scopes',
    label: 'Scopes',
    kind: 'choices',
    hint: "What it may ask members for. The two for Sparks wait for the operator's approval.",
    options: SCOPES.map((scope) => [scope, `${scope}: ${SCOPE_WORDS[scope]}`]),
  },
];

export const NEW_APP_FIELDS: FieldSpec[] = [
  ...ABOUT,
  {
    name: 'isPublic',
    label: 'It cannot keep a secret',
    kind: 'tick',
    hint: 'A mobile or single-page app. It uses PKCE, and cannot award Sparks.',
  },
];

export const SETTINGS_FIELDS: FieldSpec[] = [
  ...ABOUT,
  { name: 'postLogoutRedirectUris', label: 'Further URIs that logout may return to', kind: 'lines' },
  { name: 'logoutUri', label: 'Logout URI', hint: "Loaded in the member's browser when they sign out." },
  { name: 'backchannelLogoutUri', label: 'Back-channel logout URI', hint: 'Sent a logout token when they sign out.' },
  {
    name: 'refreshGraceSeconds',
    label: 'Time to retry a token refresh, in seconds',
    kind: 'number',
    hint: 'For when the answer to a refresh is lost. Up to 3,600, or 0 for no retries.',
  },
  {
    name: 'lowBudgetThreshold',
    label: 'Warn when the budget falls to',
    kind: 'number',
    hint: 'By mail to the owners, and by the webhook budget.low.',
  },
  { name: 'contactEmail', label: 'Also mail that warning to' },
];
