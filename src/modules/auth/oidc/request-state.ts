import { Provider } from 'oidc-provider';
import { DEFAULT_TOKEN_POLICY, type TokenPolicy } from './token-policy.js';

/** What `ProviderGateway` and our hooks share while the provider handles one request. */
export interface RequestState {
  tokenPolicy?: TokenPolicy;
  /** The refresh token to store and to send, in place of the random one that the provider makes. */
  successor?: string;
}

/** Empty when a token is made outside a request. */
export function currentRequestState(): RequestState {
  return Provider.ctx?.state ?? {};
}

export function currentTokenPolicy(): TokenPolicy {
  return currentRequestState().tokenPolicy ?? DEFAULT_TOKEN_POLICY;
}
