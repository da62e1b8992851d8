import type { JsonWebKey } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { Provider, type Configuration } from 'oidc-provider';
import { HOUR_SECONDS } from '../../../../platform/clock.js';
import { Settings } from '../../../../platform/settings/settings.js';
import { MembersService } from '../../../members/members.service.js';
import { PartnerCredentials } from '../../../partners/partner-credentials.service.js';
import { hasOrigin } from '../../../partners/redirect-uris.js';
import { ALL_SCOPES } from '../../../partners/scopes.js';
import { Cookies } from '../../sign-in/cookies.service.js';
import { PATHS } from '../paths.js';
import { currentRequestState, currentTokenPolicy } from '../request-state.js';
import { ProviderKey } from '../signing/provider-key.js';
import { Signer } from '../signing/signer.service.js';
import { CLIENT_EXTRAS, extrasOf } from '../storage/client-adapter.service.js';
import { ProviderStorage } from '../storage/provider-storage.service.js';
import { DEFAULT_TOKEN_POLICY, REFRESH_SECONDS, tokenPolicyFor } from '../token-policy.js';
import { AuthorizationRules } from './authorization-rules.service.js';
import { CLAIMS_BY_SCOPE, claimsOf } from './claims.js';

const LIFETIMES: Configuration['ttl'] = {
  // Five minutes, because the code travels over a phone's slow connection before the partner can use it.
  AuthorizationCode: 5 * 60,
  AccessToken: (_ctx, _token, client) => {
    const { accessTokenSeconds, interfaces } = extrasOf(client);
    // A personal token is issued whatever the partner's interfaces are.
    const policy = tokenPolicyFor(interfaces, currentTokenPolicy()) ?? DEFAULT_TOKEN_POLICY;
    return accessTokenSeconds ?? policy.accessSeconds;
  },
  IdToken: HOUR_SECONDS,
  RefreshToken: REFRESH_SECONDS,
  // The provider requires these three, but our adapters ignore them.
  Grant: HOUR_SECONDS,
  Interaction: HOUR_SECONDS,
  Session: HOUR_SECONDS,
};

const OFF = { enabled: false };

/** A partner can introspect and revoke only its own tokens. */
function isOwnToken(_ctx: unknown, client: { clientId: string }, token: { clientId?: string }): boolean {
  return token.clientId === client.clientId;
}

@Injectable()
export class ProviderFactory {
  constructor(
    private readonly settings: Settings,
    private readonly storage: ProviderStorage,
    private readonly cookies: Cookies,
    private readonly members: MembersService,
    private readonly rules: AuthorizationRules,
    private readonly credentials: PartnerCredentials,
    private readonly signer: Signer,
  ) {}

  create(jwks: JsonWebKey[]): Provider {
    const keys = jwks.map((jwk) => new ProviderKey(jwk, this.signer));
    const provider = new Provider(this.settings.publicUrl, { ...this.configuration(), jwks: { keys } });
    // Its requests come only from `ProviderGateway`, which sets the forwarded headers from PUBLIC_URL.
    provider.proxy = true;
    const { credentials } = this;
    // The provider knows one plain secret for each client, and ours are encrypted and overlap after a rotation.
    // Overriding this method is its supported hook for that (panva/node-oidc-provider#631), and the class belongs to
    // this provider alone. Remove the override if the provider gains a configuration option for comparing secrets.
    provider.Client.prototype.compareClientSecret = async function (this: { clientId: string }, secret: string) {
      const partner = currentRequestState().refresh?.partner;
      if (partner?.clientId === this.clientId) return credentials.isSecretOf(partner, secret);
      return (await credentials.check(this.clientId, secret)) !== undefined;
    };
    return provider;
  }

  private configuration(): Configuration {
    return {
      ...this.rules.configuration(),
      adapter: (model: string) => this.storage.adapterFor(model),
      routes: PATHS,
      ttl: LIFETIMES,
      scopes: [...ALL_SCOPES],
      claims: CLAIMS_BY_SCOPE,
      cookies: { names: { session: this.cookies.nameOf('session') } },
      extraClientMetadata: { properties: CLIENT_EXTRAS },
      clientAuthMethods: ['client_secret_basic', 'client_secret_post', 'none'],
      responseTypes: ['code'],
      enabledJWA: { idTokenSigningAlgValues: ['RS256'] },
      allowOmittingSingleRegisteredRedirectUri: false,
      clockTolerance: 0,
      conformIdTokenClaims: false,
      expiresWithSession: () => false,
      issueRefreshToken: () => true,
      rotateRefreshToken: () => !currentRequestState().refresh?.isReusable,
      // `BackChannelLogout` sends these, through the queue of deliveries.
      discovery: { backchannel_logout_supported: true, backchannel_logout_session_supported: true },
      features: {
        devInteractions: OFF,
        dPoP: OFF,
        // A minor release may change this feature, so package.json allows only patches of the provider.
        externalSigningSupport: { enabled: true, ack: 'experimental-01' },
        pushedAuthorizationRequests: OFF,
        resourceIndicators: OFF,
        revocation: { enabled: true, allowedPolicy: isOwnToken },
        introspection: { enabled: true, allowedPolicy: isOwnToken },
        // The provider only checks the request. The controller makes the page, and ends the session.
        rpInitiatedLogout: { enabled: true, logoutSource: () => undefined },
      },
      clientBasedCORS: (ctx, origin, client) =>
        (client.clientAuthMethod === 'none' || ctx.oidc.route === 'userinfo') &&
        hasOrigin(client.redirectUris ?? [], origin),
      findAccount: async (_ctx, id) => {
        const { refresh } = currentRequestState();
        const member = refresh?.grant.accountId === id ? refresh.member : await this.members.find(id);
        // Tokens from before a merge keep their `sub`.
        return member && { accountId: id, claims: () => ({ ...claimsOf(member), sub: id }) };
      },
      // The controller makes the page.
      renderError: (ctx, out) => {
        ctx.body = out;
      },
    };
  }
}
