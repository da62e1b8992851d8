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
    'staff_write',
  ] as const),
];

export type Right = (typeof ADMIN)[number];

export const RIGHTS_BY_ROLE = { viewer: VIEWER, support: SUPPORT, finance: FINANCE, admin: ADMIN };
export type StaffRole = keyof typeof RIGHTS_BY_ROLE;
export const STAFF_ROLES = Object.keys(RIGHTS_BY_ROLE) as StaffRole[];

/** Whoever has `SPARKS_METRICS_KEY`. Nobody can be given its role. */
export const MONITOR: OperatorActor = { name: 'metrics key', role: 'monitor' };

export function hasRight(role: string | null, right: string): boolean {
  if (role === MONITOR.role) return right === 'metrics_read';
  return (
    STAFF_ROLES.includes(role as StaffRole) && (RIGHTS_BY_ROLE[role as StaffRole] as readonly string[]).includes(right)
  );
}

/** The refusal for an actor whose role lacks the right, if it does. */
export function lackOfRole({ role }: OperatorActor, right: string): Refusal | undefined {
  if (hasRight(role, right)) return undefined;
  const reason = role === null ? msg('access.staffOnly') : msg('access.needsRight', { right, role });
  return new Refusal('insufficient_scope', reason, { right });
}

/** The scope with which a member of staff can lend a right to a partner. The graver rights have none. */
export function scopeLending(right: string): string | undefined {
  return (STAFF_SCOPES as Record<string, string | undefined>)[right];
}

/** Whoever does an operator's work. */
export interface OperatorActor {
  /** As the audit log names them. */
  name: string;
  role: string | null;
  /** Set for a member of staff. */
  memberId?: string;
  /** Set for a named key: the actor who answers for it. */
  madeBy?: string;
}

export const staffActor = (memberId: string, role: string | null): OperatorActor => ({
  name: `member:${memberId}`,
  role,
  memberId,
});

export const memberIdIn = (actorName: string): string | undefined => /^member:(.+)/.exec(actorName)?.[1];
