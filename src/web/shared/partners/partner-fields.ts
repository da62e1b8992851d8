import type { FieldSpec } from '../../../ui/field-spec.js';

export const LOGOUT_RETURN_FIELD: FieldSpec = {
  name: 'postLogoutRedirectUris',
  label: 'Further URIs that logout may return to',
  kind: 'lines',
};

export const REFRESH_GRACE_FIELD: FieldSpec = {
  name: 'refreshGraceSeconds',
  label: 'Time to retry a token refresh, in seconds',
  kind: 'number',
  hint: 'For when the answer to a refresh is lost. Up to 3,600, or 0 for no retries.',
};
