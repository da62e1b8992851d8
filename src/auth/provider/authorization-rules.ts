import { errors, interactionPolicy, type Configuration, type KoaContextWithOIDC } from 'oidc-provider';
import type { LinksService } from '../../members/links.service.js';
import { randomHex } from '../../platform/secrets.js';
import { AuthorizationRequest, STEP } from '../authorization-request.js';
import { extrasOf } from '../storage/client-adapter.js';

/** Our pages carry the request in their addresses, encoded, and those must fit in a request's headers. */
const MAX_QUERY_LENGTH = 5000;

/** When an authorization request gets a code at once, which page it goes to otherwise, and when it is refused. */
export function authorizationRules(links: LinksService): Configuration {
  const policy = interactionPolicy.base();
  // It asks for a result of the provider's own interactions, which we do not use.
  policy.get('consent')?.checks.remove('native_client_prompt');
  return {
    extraParams: { [STEP]: refuseRequest },
    loadExistingGrant: (ctx) => grantFromLink(ctx, links),
    interactions: {
      policy,
      url: (ctx, { prompt }) => {
        const request = new AuthorizationRequest(new URLSearchParams(ctx.querystring));
        return prompt.name === 'consent' ? request.consentUrl : request.signInUrl;
      },
    },
  };
}

/** Runs once the client and its redirect URI are known to be good, so these errors go back to the partner. */
function refuseRequest(ctx: KoaContextWithOIDC, step: string | undefined, client: object): void {
  if (ctx.querystring.length > MAX_QUERY_LENGTH) {
    throw new errors.InvalidRequest(`the query must have at most ${MAX_QUERY_LENGTH} characters`);
  }
  if (!extrasOf(client).mayUseThesePaths) throw new errors.UnauthorizedClient('this partner may not use these paths');
  if (!ctx.oidc.requestParamScopes.has('openid')) throw new errors.InvalidScope('scope must include openid', 'openid');
  if (step === 'denied') throw new errors.AccessDenied('the member said no');
}

/** Consent lives in the link. Each code gets a grant of its own, so that revoking one family of tokens spares the rest. */
async function grantFromLink(
  { oidc }: KoaContextWithOIDC,
  links: LinksService,
): Promise<InstanceType<KoaContextWithOIDC['oidc']['provider']['Grant']> | undefined> {
  const accountId = oidc.account?.accountId ?? '';
  const link = await links.find(accountId, extrasOf(oidc.client).partnerId);
  if (!link) return undefined;
  const grant = new oidc.provider.Grant({ accountId, clientId: oidc.client?.clientId });
  grant.jti = randomHex(16);
  grant.addOIDCScope(link.scopes.join(' '));
  return grant;
}
