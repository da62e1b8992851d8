import { msg } from '../../../platform/i18n/message.js';
import { Refusal } from '../../../platform/refusal.js';
import { STAFF_SCOPES } from '../../partners/scopes.js';

const VIEWER = ['people_read', 'organizations_read', 'roles_read', 'metrics_read', 'policies_read'] as const;
const SUPPORT = [...VIEWER, 'people_write', 'accounts_write', 'sparks_write'] as const;
const FINANCE = [...VIEWER, 'events_read', 'books_read', 'books_write', 'budgets_write', 'sparks_write'] as const;
const ADMIN = [
  ...new Set([
    ...SUPPORT,
    ...FINANCE,
    'organizations_write',
    'policies_write',
    'imports_write',
    'cards_write',
    'staff_write',
  ] as const),
];

export type Right = (typeof ADMIN)[number];

export const RIGHTS_BY_ROLE = { viewer: VIEWER, support: SUPPORT, finance: FINANCE, admin: ADMIN };
export type StaffRole = keyof typeof RIGHTS_BY_ROLE;
export const STAFF_ROLES = Object.keys(RIGHTS_BY_ROLE) as StaffRole[];

const ROLE_NAMES: Record<StaffRole, string> = {
  viewer: 'Viewer',
  support: 'Support',
  finance: 'Finance',
  admin: 'Administrator',
};

/** Undefined for anything but a role. */
export function staffRoleName(role: unknown): string | undefined {
  return STAFF_ROLES.includes(role as StaffRole) ? ROLE_NAMES[role as StaffRole] : undefined;
}

/** The actor behind `SPARKS_METRICS_KEY`. Its role cannot be given to staff or to other keys. */
export const MONITOR: OperatorActor = { name: 'metrics key', role: 'monitor' };

export function hasRight(role: string | null, right: string): boolean {
  if (role === MONITOR.role) return right === 'metrics_read';
  return (
    STAFF_ROLES.includes(role as StaffRole) && (RIGHTS_BY_ROLE[role as StaffRole] as readonly string[]).includes(right)
  );
}

/** The refusal for an actor whose role lacks the right, if it does. */
export function checkRole({ role }: OperatorActor, right: string): Refusal | undefined {
  if (hasRight(role, right)) return undefined;
  const reason = role === null ? msg('access.staffOnly') : msg('access.needsRight', { right, role });
  return new Refusal('insufficient_scope', reason, { right });
}

export function requireRight(actor: OperatorActor, right: Right): void {
  const refusal = checkRole(actor, right);
  if (refusal) throw refusal;
}

/** The scope with which a member of staff can lend a right to a partner. The most sensitive rights have no scope. */
export function scopeForRight(right: string): string | undefined {
  return (STAFF_SCOPES as Record<string, string | undefined>)[right];
}

/** For a right beyond the route's own. An app has only those of the role's rights that were lent to it. */
export function mayUse({ role, lentScopes }: OperatorActor, right: Right): boolean {
  return hasRight(role, right) && (lentScopes?.includes(scopeForRight(right) ?? '') ?? true);
}

/** Who is calling an operator's use case: a member of staff, a key or the command line. */
export interface OperatorActor {
  /** The actor's name in the audit log. */
  name: string;
  role: string | null;
  /** Set for a member of staff. */
  memberId?: string;
  /** Set for a named key: the name of the actor who made it. */
  madeBy?: string;
  /** Set for an app that acts with the token of a member of staff. */
  lentScopes?: string[];
}

/** A key or the command line, as opposed to a member of staff. */
export type SystemActor = OperatorActor & { memberId?: undefined };

export const staffActor = (memberId: string, role: string | null): OperatorActor => ({
  name: `member:${memberId}`,
  role,
  memberId,
});

export const memberIdIn = (actorName: string): string | undefined => /^member:(.+)/.exec(actorName)?.[1];

/** Whose idempotency keys an operator's writes take. */
export const operatorKeyScope = ({ name }: OperatorActor): string => `operator:${name}`;
