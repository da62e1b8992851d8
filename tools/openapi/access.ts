import { scopeForRight } from '../../src/modules/auth/staff/rights.js';
import type { ErrorCode } from '../../src/platform/envelope.js';
import type { AccessRule } from '../../src/platform/http/access.js';
import type { Operation } from './model.js';

export interface Access {
  /** Who may call, in words. */
  who: string;
  security: Operation['security'];
  codes: ErrorCode[];
}

export const SECURITY_SCHEMES = {
  partner: { type: 'http', scheme: 'basic', description: "A partner's client ID and secret." },
  member: { type: 'http', scheme: 'bearer', description: "A member's access token, from a token endpoint." },
  operator: {
    type: 'http',
    scheme: 'bearer',
    description: 'An operator key, or the access token of a member of staff with an admin scope.',
  },
};

const WITH_TOKEN: ErrorCode[] = ['invalid_token', 'rate_limited', 'member_suspended'];

export function accessBy({ withBearer, ...rule }: AccessRule): Access {
  const own = accessByOne(rule);
  if (!withBearer) return own;
  const other = accessByOne(withBearer);
  return {
    who: `${own.who}, or ${other.who}`,
    security: [...own.security, ...other.security],
    codes: [...own.codes, ...other.codes],
  };
}

function accessByOne(rule: AccessRule): Access {
  switch (rule.caller) {
    case 'anyone':
      return { who: 'anyone', security: [], codes: rule.limit === 'none' ? [] : ['rate_limited'] };
    case 'browser':
      return { who: 'a member who is signed in, in their browser', security: [], codes: ['rate_limited'] };
    case 'partner': {
      const right = { canEarn: ' with `canEarn`', canSpend: ' with the scope `sparks`' };
      return {
        who: `a partner${rule.right ? right[rule.right] : ''}`,
        security: [{ partner: rule.right ? [rule.right === 'canSpend' ? 'sparks' : rule.right] : [] }],
        codes: ['invalid_client', 'rate_limited', ...(rule.right ? (['not_allowed'] as const) : [])],
      };
    }
    case 'member':
      return rule.anyScopeOf.length === 0
        ? { who: "a member's token", security: [{ member: [] }], codes: WITH_TOKEN }
        : {
            who: `a member's token with \`${rule.anyScopeOf.join('` or `')}\``,
            security: rule.anyScopeOf.map((scope) => ({ member: [scope] })),
            codes: [...WITH_TOKEN, 'insufficient_scope'],
          };
    case 'operator': {
      const scope = scopeForRight(rule.right);
      return {
        who: `an operator key with the right \`${rule.right}\`${scope ? `, or a staff member's token with \`${scope}\`` : ''}`,
        security: [{ operator: [rule.right] }],
        codes: [...WITH_TOKEN.filter((code) => scope ?? code !== 'member_suspended'), 'insufficient_scope'],
      };
    }
  }
}
