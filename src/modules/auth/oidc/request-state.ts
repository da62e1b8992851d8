import { Provider } from 'oidc-provider';
import type { RefreshSnapshot } from './storage/refresh-reads.service.js';
import type { TokenRow } from './storage/refresh-writes.service.js';
import { DEFAULT_TOKEN_POLICY, type TokenPolicy } from './token-policy.js';

/** A refresh under way: what was read for it, and what the provider has made so far. */
export interface Refresh extends RefreshSnapshot {
  /** The refresh token that was presented. */
  value: string;
  successor?: TokenRow;
  /** The refresh token to send, in place of the random one that the provider makes. */
  derivedSuccessor?: string;
}

/** What `ProviderGateway` and our hooks share while the provider handles one request. */
export interface RequestState {
  tokenPolicy?: TokenPolicy;
  /** Set if the request presents a refresh token that `RefreshReads` found. */
  refresh?: Refresh;
}

/** Empty when a token is made outside a request. */
export function currentRequestState(): RequestState {
  return Provider.ctx?.state ?? {};
}

export function currentTokenPolicy(): TokenPolicy {
  return currentRequestState().tokenPolicy ?? DEFAULT_TOKEN_POLICY;
}
