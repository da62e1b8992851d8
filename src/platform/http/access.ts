import { SetMetadata } from '@nestjs/common';

export const ACCESS_RULE = 'accessRule';

export type PartnerRight = 'canEarn';

export type AccessRule = (
  | { caller: 'anyone'; isRateLimited: boolean }
  | { caller: 'partner'; right: PartnerRight | undefined }
  | { caller: 'member'; anyScopeOf: string[] }
  | { caller: 'operator' }
) & { isKeyed?: boolean };

/** Says who may call a route, or all of a controller's. The guard refuses a route that has no rule. */
export function Access(rule: AccessRule): MethodDecorator & ClassDecorator {
  return SetMetadata(ACCESS_RULE, rule);
}

export const anyone = ({ isRateLimited = true } = {}): AccessRule => ({ caller: 'anyone', isRateLimited });
export const partner = (right?: PartnerRight): AccessRule => ({ caller: 'partner', right });
export const member = (...anyScopeOf: string[]): AccessRule => ({ caller: 'member', anyScopeOf });
export const operator = (): AccessRule => ({ caller: 'operator' });

/**
 * For a write with an idempotency key. A repeat is answered even if the caller has since lost the right or scope,
 * so the guard does not refuse for want of one: it gives the route a `denial`, which the ledger raises after it has
 * looked for the key.
 */
export const keyed = (rule: AccessRule): AccessRule => ({ ...rule, isKeyed: true });
