import { Provider } from 'oidc-provider';
import { DAY_SECONDS, HOUR_SECONDS } from '../../../platform/clock.js';
import { INTERFACES, type InterfaceName } from '../../partners/scopes.js';

export const REFRESH_SECONDS = 90 * DAY_SECONDS;

/** The rules for tokens that differ between our own OAuth paths and the compatibility paths. */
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

/** The policy of the request that the provider is handling, which `ProviderGateway` puts in its state. */
export function currentTokenPolicy(): TokenPolicy {
  return (Provider.ctx?.state as { tokenPolicy?: TokenPolicy } | undefined)?.tokenPolicy ?? DEFAULT_TOKEN_POLICY;
}
