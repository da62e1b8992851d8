import type { AccessToken } from '../modules/auth/oidc/access-tokens.service.js';
import { hasRight, scopeLending, type OperatorActor } from '../modules/auth/staff/rights.js';
import { memberSuspended } from '../modules/ledger/rules/refusals.js';
import type { AccessRule } from '../platform/http/access.js';
import { Refusal } from '../platform/refusal.js';
import { actorOf, type Caller } from './caller.js';

/** Why a known caller may not use a route, if so. */
export function denialOf(rule: AccessRule, caller: Caller): Refusal | undefined {
  if (rule.caller === 'partner' && caller.kind === 'partner' && rule.right && !caller.partner[rule.right]) {
    const remedy = rule.right === 'canSpend' ? 'give it the scope sparks' : `switch on its ${rule.right}`;
    return new Refusal('not_allowed', `This partner may not do this: an operator must ${remedy}.`);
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
  const message =
    role === null
      ? "This is for the programme's staff."
      : `This needs the right ${right}, which the role ${role} does not have.`;
  return new Refusal('insufficient_scope', message, { right });
}

function lackOfScope(token: AccessToken, scopes: string[]): Refusal | undefined {
  if (scopes.length === 0 || scopes.some((scope) => token.scopes.includes(scope))) return undefined;
  const message = `This needs a token with the scope ${scopes.join(' or ')}. Ask the member for it.`;
  return new Refusal('insufficient_scope', message, { scopes });
}

function lackOfRight(token: AccessToken, rule: AccessRule): Refusal | undefined {
  const right = rule.caller === 'operator' ? rule.right : '';
  const scope = scopeLending(right);
  if (scope === undefined)
    return new Refusal('insufficient_scope', "This route is for operators. A member's token does not open it.");
  if (token.scopes.includes(scope) && hasRight(token.staffRole, right)) return undefined;
  const message = `This needs an operator's key, or a token with the scope ${scope} from a member of staff who has that right.`;
  return new Refusal('insufficient_scope', message, { scopes: [scope] });
}
