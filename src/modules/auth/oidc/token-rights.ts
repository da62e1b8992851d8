import { msg } from '../../../platform/i18n/message.js';
import { Refusal } from '../../../platform/refusal.js';
import { memberSuspended } from '../../members/refusals.js';
import { hasRight, scopeForRight } from '../staff/rights.js';
import type { AccessToken } from './access-tokens.service.js';

/** A partner that acts for a member, with the member's access token. */
export interface TokenActor {
  kind: 'member';
  token: AccessToken;
}

/** Returns a refusal if the token has none of the scopes, or its member is suspended. An empty list needs no scope. */
export function checkTokenScope({ token }: TokenActor, anyScopeOf: string[]): Refusal | undefined {
  if (anyScopeOf.length === 0 || anyScopeOf.some((scope) => token.scopes.includes(scope))) return checkActive(token);
  const reason = msg('access.needsScope', { scopes: anyScopeOf.join(' or ') });
  return new Refusal('insufficient_scope', reason, { scopes: anyScopeOf });
}

/** Returns a refusal unless the token's member is staff with this right, and has granted the right's scope. */
export function checkTokenRight({ token }: TokenActor, right: string): Refusal | undefined {
  const scope = scopeForRight(right);
  if (scope === undefined) return new Refusal('insufficient_scope', msg('access.operatorsOnly'));
  if (token.scopes.includes(scope) && hasRight(token.staffRole, right)) return checkActive(token);
  return new Refusal('insufficient_scope', msg('access.needsStaffScope', { scope }), { scopes: [scope] });
}

function checkActive(token: AccessToken): Refusal | undefined {
  return token.isSuspended ? memberSuspended() : undefined;
}
