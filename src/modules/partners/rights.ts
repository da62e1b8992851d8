import { msg } from '../../platform/i18n/message.js';
import { Refusal } from '../../platform/refusal.js';
import type { CallingPartner } from './partner-credentials.service.js';
import { isPublic, type Partner } from './partner.entity.js';
import { STAFF_SCOPES } from './scopes.js';

/** A partner that acts for itself, with its own credentials. */
export interface PartnerActor {
  kind: 'partner';
  partner: CallingPartner;
}

/** Returns a refusal if the partner lacks the right. */
export function checkPartnerRight({ partner }: PartnerActor, right: 'canEarn' | 'canSpend'): Refusal | undefined {
  if (partner[right]) return undefined;
  const reason = msg(right === 'canSpend' ? 'access.partnerCannotSpend' : 'access.partnerCannotEarn');
  return new Refusal('not_allowed', reason);
}

const HISTORY = 'See your history at all partners';

const RIGHTS_BY_SCOPE: Record<string, string[]> = {
  sparks: ['Spend your Sparks', 'See your balance', HISTORY],
  'sparks:history': [HISTORY],
  profile: ['See your name and profile'],
  phone: ['See your phone number'],
  email: ['See your e-mail address'],
  social: ['See your website and social accounts'],
  openid: ['Recognise you when you sign in'],
  [STAFF_SCOPES.people_read]: ["If you are staff: see members' records"],
  [STAFF_SCOPES.people_write]: ['If you are staff: add and change members'],
  [STAFF_SCOPES.organizations_read]: ['If you are staff: see partners and their budgets'],
  [STAFF_SCOPES.roles_read]: ['If you are staff: see roles, and who is staff'],
  [STAFF_SCOPES.metrics_read]: ["If you are staff: see the programme's figures"],
  [STAFF_SCOPES.events_read]: ['If you are staff: read the audit log'],
  [STAFF_SCOPES.policies_read]: ["If you are staff: see the programme's settings"],
  [STAFF_SCOPES.policies_write]: ["If you are staff: change the programme's settings"],
};

/** What a link with these scopes lets a partner do, in a member's words. Earning comes with the link itself. */
export function rightsOf(partner: Partner, scopes: string[]): string[] {
  const held = (scope: string): boolean => scopes.includes(scope) && partner.scopes.includes(scope);
  const rights = Object.entries(RIGHTS_BY_SCOPE).flatMap(([scope, words]) => (held(scope) ? words : []));
  return [...new Set(partner.canEarn && !isPublic(partner) ? ['Earn Sparks for you', ...rights] : rights)];
}
