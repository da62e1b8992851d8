import * as oidc from 'openid-client';

export interface ShopSettings {
  /** BrightSpark's address. */
  url: string;
  clientId: string;
  clientSecret: string;
  shopUrl: string;
}

/** Kept in the customer's session while they are away at BrightSpark. */
export interface Attempt {
  state: string;
  verifier: string;
}

export interface Member {
  id: string;
  accessToken: () => Promise<string>;
}

type Tokens = oidc.TokenEndpointResponse & oidc.TokenEndpointResponseHelpers;

const REFRESH_EARLY_SECONDS = 60;

export class SignIn {
  private config: oidc.Configuration | undefined;

  constructor(private readonly settings: ShopSettings) {}

  async begin(): Promise<{ attempt: Attempt; url: URL }> {
    const attempt = { state: oidc.randomState(), verifier: oidc.randomPKCECodeVerifier() };
    const url = oidc.buildAuthorizationUrl(await this.discover(), {
      redirect_uri: `${this.settings.shopUrl}/callback`,
      scope: 'openid sparks',
      state: attempt.state,
      code_challenge: await oidc.calculatePKCECodeChallenge(attempt.verifier),
      code_challenge_method: 'S256',
    });
    return { attempt, url };
  }

  async finish(callback: URL, { state, verifier }: Attempt): Promise<Member> {
    const config = await this.discover();
    const checks = { expectedState: state, pkceCodeVerifier: verifier, idTokenExpected: true };
    let tokens: Tokens = await oidc.authorizationCodeGrant(config, callback, checks);
    let refreshing: Promise<Tokens> | undefined;
    return {
      id: (tokens.claims() as oidc.IDToken).sub,
      async accessToken() {
        if ((tokens.expiresIn() ?? 0) > REFRESH_EARLY_SECONDS) return tokens.access_token;
        // A refresh token works once, so requests that come together share one refresh.
        refreshing ??= oidc
          .refreshTokenGrant(config, tokens.refresh_token ?? '')
          .finally(() => (refreshing = undefined));
        tokens = await refreshing;
        return tokens.access_token;
      },
    };
  }

  private async discover(): Promise<oidc.Configuration> {
    const { url, clientId, clientSecret } = this.settings;
    // The sandbox has no TLS.
    const execute = url.startsWith('http:') ? [oidc.allowInsecureRequests] : [];
    return (this.config ??= await oidc.discovery(new URL(url), clientId, clientSecret, undefined, { execute }));
  }
}
