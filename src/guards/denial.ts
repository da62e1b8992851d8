import type { AccessToken } from '../modules/auth/oidc/access-tokens.service.js';
import { hasRight, scopeLending, type OperatorActor } from '../modules/auth/staff/rights.js';
import { memberSuspended } from '../modules/members/refusals.js';
import type { AccessRule } from '../platform/http/access.js';
import { msg } from '../platform/i18n/message.js';
import { Refusal } from '../platform/refusal.js';
import { actorOf, type Caller } from './caller.js';

/** Why a known caller may not use a route, if so. */
export function denialOf(rule: AccessRule, caller: Caller): Refusal | undefined {
  if (rule.caller === 'partner' && caller.kind === 'partner' && rule.right && !caller.partner[rule.right]) {
    return new Refusal(
      'not_allowed',
      msg(rule.right === 'canSpend' ? 'access.partnerCannotSpend' : 'access.partnerCannotEarn'),
    );
  }
  if ((caller.kind === 'operator' || caller.kind === 'browser') && 'right' in rule && rule.right)
    return lackOfRole(actorOf(caller), rule.right);
  if (caller.kind !== 'member') return undefined;
  const { token } = caller;
  const lack = rule.caller === 'member' ? lackOfScope(token, rule.anyScopeOf) : lackOfRight(token, rule);
  return lack ?? (token.isSuspended ? memberSuspended() : undefined);
}

export function lackOfRole({ role }: OperatorActor, right: string): Refusal | undefined {
  if (hasRight(role, right)) return undefined;
  const reason = role === null ? msg('access.staffOnly') : msg('access.needsRight', { right, role });
  return new Refusal('insufficient_scope', reason, { right });
}

function lackOfScope(token: AccessToken, scopes: string[]): Refusal | undefined {
  if (scopes.length === 0 || scopes.some((scope) => token.scopes.includes(scope))) return undefined;
  const reason = msg('access.needsScope', { scopes: scopes.join(' or ') });
  return new Refusal('insufficient_scope', reason, { scopes });
}

function lackOfRight(token: AccessToken, rule: AccessRule): Refusal | undefined {
  const right = rule.caller === 'operator' ? rule.right : '';
  const scope = scopeLending(right);
  if (scope === undefined) return new Refusal('insufficient_scope', msg('access.operatorsOnly'));
  if (token.scopes.includes(scope) && hasRight(token.staffRole, right)) return undefined;
  const reason = msg('access.needsStaffScope', { scope });
  return new Refusal('insufficient_scope', reason, { scopes: [scope] });
}
