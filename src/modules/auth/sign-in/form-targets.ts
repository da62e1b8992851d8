import type { Partner } from '../../partners/partner.entity.js';

/**
 * The `form-action` directive applies to every redirect after a form is posted, including those that the partner's
 * callback makes to hosts that we cannot know. So this lists schemes instead of hosts.
 */
export function formTargetsOf(partner: Partner | undefined): string[] {
  if (!partner) return [];
  const uris = [...partner.redirectUris, ...partner.postLogoutRedirectUris];
  return [...new Set(['https:', ...uris.map((uri) => new URL(uri).protocol)])];
}
