import type { AccessRule } from '../platform/http/access.js';
import { Refusal } from '../platform/refusal.js';
import type { Caller } from './caller.js';

/** Why a known caller may not use a route, if so. */
export function denialOf(rule: AccessRule, caller: Caller): Refusal | undefined {
  if (rule.caller !== caller.kind) {
    return new Refusal('insufficient_scope', "This route is for operators. A member's token does not open it.");
  }
  if (rule.caller === 'partner' && caller.kind === 'partner' && rule.right && !caller.partner[rule.right]) {
    return new Refusal('not_allowed', `This partner may not do this: an operator must switch on its ${rule.right}.`);
  }
  if (rule.caller === 'member' && caller.kind === 'member') {
    if (rule.anyScopeOf.some((scope) => caller.token.scopes.includes(scope))) return undefined;
    const message = `This needs a token with the scope ${rule.anyScopeOf.join(' or ')}. Ask the member for it.`;
    return new Refusal('insufficient_scope', message, { scopes: rule.anyScopeOf });
  }
  return undefined;
}
