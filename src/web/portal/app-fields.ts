import { isSparksScope } from '../../modules/apps/owner-changes.js';
import type { Partner } from '../../modules/partners/partner.entity.js';
import { SCOPES } from '../../modules/partners/scopes.js';
import type { FieldSpec, Values } from '../../ui/field-spec.js';
import type { Option } from '../../ui/fields.js';
import { scopeWords } from '../shared/access-words.js';
import { LOGOUT_RETURN_FIELD, REFRESH_GRACE_FIELD } from '../shared/partners/partner-fields.js';

/** It exists for other products' apps. It has a field of its own, `otherScopes`, which can be folded away. */
const OTHER_SCOPE = 'social';

const ABOUT: FieldSpec[] = [
  { name: 'name', label: 'Name', hint: 'As members will see it.', section: 'What members see', maxLength: 100 },
  { name: 'description', label: 'Description', kind: 'long', hint: 'Optional. A sentence or two.', maxLength: 1000 },
  { name: 'logoUrl', label: 'Logo', kind: 'url', hint: 'Optional. The web address of a square picture.' },
  {
    name: 'redirectUris',
    label: 'Redirect URIs',
    kind: 'lines',
    hint: 'Where sign-in may return to, one to a line. Leave it empty if you have only tills.',
    section: 'Signing in',
  },
];

function scopeFields(app: Partner | undefined, isOtherScopeUsed: boolean): FieldSpec[] {
  const optionOf = (scope: string): Option => {
    const { label, explanation } = scopeWords(scope);
    const state = app?.requestedScopes.includes(scope) ? ' (awaits approval)' : '';
    return [scope, label + state, explanation];
  };
  const waiting = app?.isReviewed ? 'A new one waits' : 'Spending and history wait';
  return [
    {
      name: 'scopes',
      label: 'What it may ask members for',
      kind: 'choices',
      hint: `These are its scopes. It can always sign members in. ${waiting} for the operator's approval.`,
      options: SCOPES.filter((scope) => scope !== 'openid' && scope !== OTHER_SCOPE)
        .toSorted((one, other) => Number(isSparksScope(other)) - Number(isSparksScope(one)))
        .map(optionOf),
    },
    {
      name: 'otherScopes',
      label: 'Further scopes',
      kind: 'choices',
      options: [optionOf(OTHER_SCOPE)],
      fold: isOtherScopeUsed ? undefined : 'For an app that was written for another product',
    },
  ];
}

/** The scopes that the two fields hold between them. */
export const scopesIn = ({ scopes, otherScopes }: Values): unknown[] => ['openid', scopes, otherScopes].flat();

export const NEW_APP_FIELDS: FieldSpec[] = [
  ...ABOUT,
  {
    name: 'isPublic',
    label: 'It cannot keep a secret',
    kind: 'tick',
    hint: 'A mobile or single-page app. It uses PKCE, and cannot award Sparks.',
  },
  ...scopeFields(undefined, false),
];

export const NEW_SHOP_FIELDS = ABOUT.filter(({ name }) => name === 'name' || name === 'description');

const ADVANCED: FieldSpec[] = [
  LOGOUT_RETURN_FIELD,
  { name: 'logoutUri', label: 'Logout URI', kind: 'url', hint: "Loaded in the member's browser when they sign out." },
  {
    name: 'backchannelLogoutUri',
    label: 'Back-channel logout URI',
    kind: 'url',
    hint: 'Sent a logout token when they sign out.',
  },
  REFRESH_GRACE_FIELD,
];

const BUDGET: FieldSpec[] = [
  {
    name: 'lowBudgetThreshold',
    label: 'Warn when the budget falls to',
    kind: 'sparks',
    hint: 'A number of Sparks. The owners get mail, and the webhook can get an event.',
    section: 'Low budget',
  },
  { name: 'contactEmail', label: 'Also mail that warning to', kind: 'email' },
];

export function settingsFields(app: Partner, isOtherScopeUsed: boolean): FieldSpec[] {
  const advanced = ADVANCED.map((field) => ({ ...field, fold: 'Signing out, and refreshing tokens' }));
  return [...ABOUT, ...scopeFields(app, isOtherScopeUsed), ...advanced, ...BUDGET];
}

/** The form shows what the owner has asked for, whether or not it is approved yet. */
export function settingsOf(app: Partner): Values {
  const scopes = [...app.scopes, ...app.requestedScopes];
  return { ...app, ...app.requestedLook, scopes, otherScopes: scopes };
}
