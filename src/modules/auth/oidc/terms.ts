import { Provider } from 'oidc-provider';
import { DAY_SECONDS, HOUR_SECONDS } from '../../../platform/clock.js';
import { INTERFACES, type InterfaceName } from '../../partners/scopes.js';

export const REFRESH_SECONDS = 90 * DAY_SECONDS;

/** All that the provider knows of the set of paths that a request came by. */
export interface Terms {
  /** As in a partner's `interfaces`. */
  name: InterfaceName;
  accessSeconds: number;
  isOpenidRequired: boolean;
  /** Each use renews the refresh token, instead of replacing it. */
  isRefreshReusable: boolean;
}

export const OWN_TERMS: Terms = {
  name: INTERFACES[0],
  accessSeconds: HOUR_SECONDS,
  isOpenidRequired: true,
  isRefreshReusable: false,
};

/** Of the request that the provider is handling. `ProviderGateway` puts them there. */
export function currentTerms(): Terms {
  return (Provider.ctx?.state as { terms?: Terms } | undefined)?.terms ?? OWN_TERMS;
}
