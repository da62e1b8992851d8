import { Controller, Get, Param, Post, Res, UseFilters } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { BRAND, ORIGINAL_PATH, REFUSED_SCOPE, STEP } from '../../modules/auth/oidc/authorization-request.js';
import { pathOf, readParams, resendAsGet } from '../../modules/auth/oidc/params.js';
import { ProviderRoutes } from '../../modules/auth/oidc/provider-routes.service.js';
import type { Partner } from '../../modules/partners/partner.entity.js';
import { PartnersService } from '../../modules/partners/partners.service.js';
import { Access, anyone } from '../../platform/http/access.js';
import { notFound } from '../../platform/refusal.js';
import { Settings } from '../../platform/settings/settings.js';
import { PageFilter } from '../../ui/page.filter.js';
import { seeOther } from '../../ui/send-page.js';
import { PATH_SETS, pathSetOf, type PathSet } from './path-sets.js';

const AUTHORIZE_PATHS = PATH_SETS.flatMap(({ authorizePaths }) => authorizePaths);

/** The provider refuses these without `openid`, and general OAuth libraries send them regardless. */
const NEED_OPENID = ['nonce', 'acr_values', 'claims_locales'];

/**
 * The provider also refuses these without `openid`. They restrict who gets a code, so we add `openid` and keep them.
 */
const IMPLY_OPENID = ['max_age', 'id_token_hint'];

@Controller()
@Access(anyone())
@UseFilters(PageFilter)
export class OtherAuthorizeController {
  constructor(
    private readonly routes: ProviderRoutes,
    private readonly partners: PartnersService,
    private readonly settings: Settings,
  ) {}

  @Get(AUTHORIZE_PATHS)
  async authorize(@Param('portal') portal: string | undefined, @Res() reply: FastifyReply): Promise<void> {
    const { request } = reply;
    const [set, params] = [pathSetOf(request), await readParams(request)];
    const partner = await this.partners.findActive(params.get('client_id') ?? '');
    if (portal !== undefined) {
      const brand = await this.partners.findByPortal(portal);
      if (!brand) throw notFound('portal');
      params.set(BRAND, brand.clientId);
    }
    params.set(ORIGINAL_PATH, pathOf(request));
    if (partner) translateScopes(params, set, partner);

    const response = await this.routes.authorize(request, params, set.tokenPolicy);
    const isMismatch =
      response.error?.error === 'invalid_redirect_uri' && set.mismatchRedirectPath === request.routeOptions.url;
    const [registered, another] = partner?.redirectUris ?? [];
    if (!isMismatch || registered === undefined || another !== undefined)
      return this.routes.sendToBrowser(reply, response);
    seeOther(reply, mismatchUrl(registered, params.get('state'), this.settings.publicUrl));
  }

  @Post(AUTHORIZE_PATHS)
  authorizeByPost(@Res() reply: FastifyReply): Promise<void> {
    return resendAsGet(reply);
  }
}

function translateScopes(params: URLSearchParams, set: PathSet, partner: Partner): void {
  const scopes = set.scopesFor(params.get('scope')?.split(' ').filter(Boolean) ?? [], partner.scopes);
  const isImplied = IMPLY_OPENID.some((name) => params.has(name));
  if (scopes) params.set('scope', [...new Set(isImplied ? [...scopes, 'openid'] : scopes)].join(' '));
  else params.set(STEP, REFUSED_SCOPE);
  if (!scopes?.includes('openid')) for (const name of NEED_OPENID) params.delete(name);
}

function mismatchUrl(registeredUri: string, state: string | null, issuer: string): string {
  const url = new URL(registeredUri);
  url.searchParams.set('error', 'redirect_uri_mismatch');
  url.searchParams.set('error_description', 'redirect_uri is not the one that this partner has registered');
  if (state !== null) url.searchParams.set('state', state);
  // Discovery promises `iss` in every authorization response, errors included: RFC 9207.
  url.searchParams.set('iss', issuer);
  return url.href;
}
