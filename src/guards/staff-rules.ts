import type { Right } from '../modules/auth/staff/rights.js';
import type { AccessRule } from '../platform/http/access.js';

/** A member of staff at a browser, who has this right and has given the code of their authenticator. */
export const staff = (right: Right, { isUpload = false } = {}): AccessRule => ({
  caller: 'browser',
  mustBeFresh: false,
  right,
  isUpload,
});

/** An operator's key, or the token of a member of staff, that has this right. */
export const operator = (right: Right): AccessRule => ({ caller: 'operator', right });
