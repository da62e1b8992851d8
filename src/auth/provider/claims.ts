import type { AccountClaims } from 'oidc-provider';
import type { Member } from '../../members/member.entity.js';
import type { Scope } from '../../partners/scopes.js';

export const CLAIMS_BY_SCOPE: Partial<Record<Scope, string[]>> = {
  openid: ['sub'],
  profile: ['name'],
  email: ['email', 'email_verified'],
  phone: ['phone_number', 'phone_number_verified'],
};

/** All that can be said of a member. The provider keeps what the scopes allow; what is unknown is left out. */
export function claimsOf(member: Member): AccountClaims {
  return {
    sub: member.id,
    name: member.name ?? undefined,
    ...(member.email && { email: member.email, email_verified: member.emailConfirmedAt !== null }),
    ...(member.phone && { phone_number: member.phone, phone_number_verified: member.phoneConfirmedAt !== null }),
  };
}
