import type { AccountClaims } from 'oidc-provider';
import type { Member } from '../../../members/member.entity.js';
import type { Scope } from '../../../partners/scopes.js';

export const CLAIMS_BY_SCOPE: Partial<Record<Scope, string[]>> = {
  openid: ['sub', 'auth_time'],
  profile: ['name', 'preferred_username', 'picture', 'bio'],
  email: ['email', 'email_verified'],
  phone: ['phone_number', 'phone_number_verified'],
  social: ['website', 'github', 'twitter', 'discord'],
};

const TEXTS = [
  'id',
  'name',
  'username',
  'avatarUrl',
  'bio',
  'website',
  'github',
  'twitter',
  'discord',
  'email',
  'phone',
] as const;
const TIMES = ['emailConfirmedAt', 'phoneConfirmedAt'] as const;

/** The fields of a member that claims are made from. */
export const CLAIM_FIELDS = [...TEXTS, ...TIMES];

/** A time is a string if it was read as JSON. */
export type ClaimFields = Pick<Member, (typeof TEXTS)[number]> & Record<(typeof TIMES)[number], Date | string | null>;

/** Every claim that has a value for this member. The provider then keeps those that the scopes allow. */
export function claimsOf(member: ClaimFields): AccountClaims {
  const { name, username, avatarUrl, bio, website, github, twitter, discord } = member;
  const profile = { name, preferred_username: username, picture: avatarUrl, bio, website, github, twitter, discord };
  return {
    sub: member.id,
    ...Object.fromEntries(Object.entries(profile).filter(([, value]) => value)),
    ...(member.email && { email: member.email, email_verified: member.emailConfirmedAt !== null }),
    ...(member.phone && { phone_number: member.phone, phone_number_verified: member.phoneConfirmedAt !== null }),
  };
}
