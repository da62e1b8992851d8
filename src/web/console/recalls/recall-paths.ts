import { urlWith } from '../../../ui/url.js';
import { consolePath } from '../layout.js';

export const NEW_RECALL = consolePath('recalls', 'new');
export const STOP_CREDENTIAL = consolePath('recalls', 'stop');

/** What is known of a leak. `from` and `to` are ISO 8601 instants, and both are included. */
export interface LeakScope {
  clientId: string;
  tillId?: string | null;
  userId?: string | null;
  from?: string | null;
  to?: string | null;
  alertId?: string | null;
}

/** The page that stops a credential and recalls its earns. Any member of staff can open it. */
export const recallUrl = (scope: LeakScope): string => urlWith(NEW_RECALL, scope);

/** The scope comes back with the person, even if they stop the partner's secret and it names a till. */
export const stopUrl = (scope: LeakScope, credential: 'partner' | 'till'): string =>
  urlWith(STOP_CREDENTIAL, { ...scope, credential });
