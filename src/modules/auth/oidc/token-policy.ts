import { Provider } from 'oidc-provider';
import { DAY_SECONDS, HOUR_SECONDS } from '../../../platform/clock.js';
import { INTERFACES, type InterfaceName } from '../../partners/scopes.js';

export const REFRESH_SECONDS = 90 * DAY_SECONDS;

/** All that the provider knows of the set of paths that a request came by. */
export interface TokenPolicy {
  /** As in a partner's `interfaces`. */
  name: InterfaceName;
  accessSeconds: number;
  isOpenidRequired: boolean;
  /** Each use renews the refresh token, instead of replacing it. */
  isRefreshReusable: boolean;
}

export const DEFAULT_TOKEN_POLICY: TokenPolicy = {
  name: INTERFACES[0],
  accessSeconds: HOUR_SECONDS,
  isOpenidRequired: true,
  isRefreshReusable: false,
};

/** Of the request that the provider is handling. `ProviderGateway` puts them there. */
export function currentTokenPolicy(): TokenPolicy {
  return (Provider.ctx?.state as { terms?: TokenPolicy } | undefined)?.terms ?? DEFAULT_TOKEN_POLICY;
}
