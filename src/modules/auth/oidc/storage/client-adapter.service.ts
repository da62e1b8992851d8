import { Injectable } from '@nestjs/common';
import { Provider, type AdapterPayload } from 'oidc-provider';
import { interfacesOf, isPublic } from '../../../partners/partner.entity.js';
import { PartnersService } from '../../../partners/partners.service.js';
import { isNativeApp } from '../../../partners/redirect-uris.js';
import { currentRequestState, currentTokenPolicy } from '../request-state.js';
import { tokenPolicyFor } from '../token-policy.js';
import { ReadOnlyAdapter } from './read-only-adapter.js';

/** What our hooks need of a partner, beside the standard metadata. */
export interface ClientExtras {
  partnerId: number;
  accessTokenSeconds: number | undefined;
  refreshGraceSeconds: number;
  interfaces: string[];
  requireVerifiedId: boolean;
}

export const CLIENT_EXTRAS: (keyof ClientExtras)[] = [
  'partnerId',
  'accessTokenSeconds',
  'refreshGraceSeconds',
  'interfaces',
  'requireVerifiedId',
];

export function extrasOf(client: object | undefined): ClientExtras {
  return client as ClientExtras;
}

export const INTERFACE_NOT_ALLOWED = 'this partner may not use these paths';

export function mayUseInterface({ interfaces }: ClientExtras, policy = currentTokenPolicy()): boolean {
  return tokenPolicyFor(interfaces, policy) !== undefined;
}

/** Presents an active partner to the provider as an OAuth client. */
@Injectable()
export class ClientAdapter extends ReadOnlyAdapter {
  constructor(private readonly partners: PartnersService) {
    super();
  }

  override async find(clientId: string): Promise<AdapterPayload | undefined> {
    const read = currentRequestState().refresh?.partner;
    const partner = read?.clientId === clientId ? read : await this.partners.findActive(clientId);
    if (!partner) return undefined;
    // A partner with no redirect URI signs nobody in, but may still have tokens to revoke.
    const signsIn = partner.redirectUris.length > 0;
    const returnUris = [...new Set([...partner.redirectUris, ...partner.postLogoutRedirectUris])];
    const extras: ClientExtras = {
      partnerId: partner.id,
      accessTokenSeconds: partner.accessTokenSeconds ?? undefined,
      refreshGraceSeconds: partner.refreshGraceSeconds,
      interfaces: interfacesOf(partner),
      requireVerifiedId: partner.requireVerifiedId,
    };
    // A client with no grant types gets `unauthorized_client` after it has authenticated, and keeps its code or token.
    const hasGrants = signsIn && (Provider.ctx?.oidc.route !== 'token' || mayUseInterface(extras));
    return {
      client_id: partner.clientId,
      client_name: partner.name,
      // The provider demands a value. It is never compared: `PartnerCredentials` checks the real one.
      client_secret: isPublic(partner) ? undefined : 'kept elsewhere',
      token_endpoint_auth_method: isPublic(partner) ? 'none' : 'client_secret_basic',
      application_type: isNativeApp(returnUris, isPublic(partner)) ? 'native' : 'web',
      redirect_uris: partner.redirectUris,
      post_logout_redirect_uris: returnUris,
      grant_types: hasGrants ? ['authorization_code', 'refresh_token'] : [],
      response_types: hasGrants ? ['code'] : [],
      scope: partner.scopes.join(' '),
      ...extras,
    };
  }
}
