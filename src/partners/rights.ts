import type { Partner } from './partner.entity.js';

const HISTORY = 'See your history at all partners';

const RIGHTS_BY_SCOPE: Record<string, string[]> = {
  sparks: ['Spend your Sparks', 'See your balance', HISTORY],
  'sparks:history': [HISTORY],
  profile: ['See your name and profile'],
  phone: ['See your phone number'],
  email: ['See your e-mail address'],
  social: ['See your website and social accounts'],
  openid: ['Recognise you when you sign in'],
};

/** What a link with these scopes lets a partner do, in a member's words. Earning comes with the link itself. */
export function rightsOf(partner: Pick<Partner, 'canEarn' | 'scopes'>, scopes: string[]): string[] {
  const held = (scope: string): boolean => scopes.includes(scope) && partner.scopes.includes(scope);
  const rights = Object.entries(RIGHTS_BY_SCOPE).flatMap(([scope, words]) => (held(scope) ? words : []));
  return [...new Set(partner.canEarn ? ['Earn Sparks for you', ...rights] : rights)];
}
