import type { Partner } from '../../../partners/partner.entity.js';

/** The fields of a partner that make it an OAuth client. */
export const CLIENT_FIELDS = [
  'id',
  'clientId',
  'encryptedSecret',
  'retiringSecrets',
  'name',
  'redirectUris',
  'postLogoutRedirectUris',
  'scopes',
  'interfaces',
  'requireVerifiedId',
  'accessTokenSeconds',
  'refreshGraceSeconds',
] as const;

export type ClientFields = Pick<Partner, (typeof CLIENT_FIELDS)[number]>;
