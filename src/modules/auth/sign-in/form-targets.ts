import type { FormTargets } from '../../../ui/send-page.js';
import type { Partner } from '../../partners/partner.entity.js';
import { isAppScheme } from '../../partners/redirect-uris.js';

/**
 * For a form that ends at one of these URIs. Chromium applies `form-action` to every redirect after a form is posted,
 * and a web callback may redirect to any host or to an app's scheme. No source list covers those, not even `*`.
 */
export function formTargetsFor(uris: string[]): FormTargets {
  return uris.every(isAppScheme) ? [...new Set(uris.map((uri) => new URL(uri).protocol))] : 'anywhere';
}

/** For a form that signs a member in to this partner. */
export function formTargetsOf(partner: Partner | undefined): FormTargets {
  return formTargetsFor(partner?.redirectUris ?? []);
}
