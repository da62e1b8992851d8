import { STAFF_SCOPES } from '../partners/scopes.js';
import type { AccessRule } from '../platform/http/access.js';

const VIEWER = ['people_read', 'organizations_read', 'roles_read', 'metrics_read', 'policies_read'] as const;
const SUPPORT = [...VIEWER, 'people_write', 'accounts_write', 'sparks_write'] as const;
const FINANCE = [...VIEWER, 'events_read', 'books_read', 'budgets_write', 'sparks_write'] as const;
const ADMIN = [...new Set([...SUPPORT, ...FINANCE, 'organizations_write', 'policies_write', 'staff_write'] as const)];

export type Right = (typeof ADMIN)[number];

export const RIGHTS_BY_ROLE = { viewer: VIEWER, support: SUPPORT, finance: FINANCE, admin: ADMIN };
export type StaffRole = keyof typeof RIGHTS_BY_ROLE;
export const STAFF_ROLES = Object.keys(RIGHTS_BY_ROLE) as StaffRole[];

export function hasRight(role: string | null, right: string): boolean {
  return (
    STAFF_ROLES.includes(role as StaffRole) && (RIGHTS_BY_ROLE[role as StaffRole] as readonly string[]).includes(right)
  );
}

/** The scope with which a member of staff can lend a right to a partner. The graver rights have none. */
export function scopeLending(right: string): string | undefined {
  return (STAFF_SCOPES as Record<string, string | undefined>)[right];
}

/** An operator's key, or the token of a member of staff, that has this right. */
export const operator = (right: Right): AccessRule => ({ caller: 'operator', right });
