import type { Partner } from '../../partners/partner.entity.js';

/**
 * `form-action` governs every redirect after a form: ours to the partner's callback, and the callback's onward,
 * to hosts that we cannot know. So the schemes are named, not the hosts.
 */
export function formTargetsOf(partner: Partner | undefined): string[] {
  if (!partner) return [];
  const uris = [...partner.redirectUris, ...partner.postLogoutRedirectUris];
  return [...new Set(['https:', ...uris.map((uri) => new URL(uri).protocol)])];
}
