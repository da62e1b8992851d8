import { msg, type NameUnder } from '../../platform/i18n/message.js';
import { translate } from '../../platform/i18n/translate.js';
import { isPublic, type Partner } from './partner.entity.js';
import { STAFF_SCOPES, TRANSFER_SCOPE } from './scopes.js';

const RIGHTS_BY_SCOPE: Record<string, NameUnder<'partnerMay'>[]> = {
  sparks: ['spend', 'balance', 'history'],
  'sparks:history': ['history'],
  [TRANSFER_SCOPE]: ['transfer'],
  profile: ['profile'],
  phone: ['phone'],
  email: ['email'],
  social: ['social'],
  openid: ['recognise'],
  [STAFF_SCOPES.people_read]: ['readMembers'],
  [STAFF_SCOPES.people_write]: ['changeMembers'],
  [STAFF_SCOPES.organizations_read]: ['readPartners'],
  [STAFF_SCOPES.roles_read]: ['readStaff'],
  [STAFF_SCOPES.metrics_read]: ['readFigures'],
  [STAFF_SCOPES.events_read]: ['readAudit'],
  [STAFF_SCOPES.policies_read]: ['readSettings'],
  [STAFF_SCOPES.policies_write]: ['changeSettings'],
};

/** Whether the partner can look a linked member up, and take a payment by a till code. */
export function takesTillCodes(partner: Pick<Partner, 'scopes' | 'encryptedSecret'>): boolean {
  return partner.scopes.includes('sparks') && !isPublic(partner);
}

/**
 * What a link with these scopes lets a partner do, in a member's words. Earning, look-ups and till codes come with the
 * link itself.
 */
export function rightsOf(partner: Partner, scopes: string[]): string[] {
  const held = (scope: string): boolean => scopes.includes(scope) && partner.scopes.includes(scope);
  const rights = Object.entries(RIGHTS_BY_SCOPE).flatMap(([scope, names]) => (held(scope) ? names : []));
  if (takesTillCodes(partner) && !held('sparks')) rights.unshift('balance', 'spendByCode');
  if (partner.canEarn && !isPublic(partner)) rights.unshift('earn');
  return [...new Set(rights)].map((name) => translate(msg(`partnerMay.${name}`)));
}
