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

export const SPARK_PLATFORM_TOKEN_POLICY: TokenPolicy = {
  ...DEFAULT_TOKEN_POLICY,
  name: 'spark-platform',
  accessSeconds: DAY_SECONDS,
};

/**
 * The policy for a partner on one set of paths, or undefined if it may not use them. A Spark Platform app may follow
 * discovery, which names our own paths, so those are open to it under its own policy.
 */
export function tokenPolicyFor(interfaces: string[], ofPaths: TokenPolicy): TokenPolicy | undefined {
  const policies = ofPaths.name === DEFAULT_TOKEN_POLICY.name ? [ofPaths, SPARK_PLATFORM_TOKEN_POLICY] : [ofPaths];
  return policies.find(({ name }) => interfaces.includes(name));
}
