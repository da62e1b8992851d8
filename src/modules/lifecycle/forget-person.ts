import type { EntityManager } from 'typeorm';
import { EMPTY_PROFILE, Member } from '../members/member.entity.js';

const TABLES_BY_MEMBER = [
  'sessions',
  'known_browsers',
  'passwords',
  'links',
  'suspensions',
  'app_owners',
  'authenticators',
  'pending_adjustments',
  'imported_links',
];

const NOBODY = {
  ...EMPTY_PROFILE,
  phone: null,
  email: null,
  phoneConfirmedAt: null,
  emailConfirmedAt: null,
  roles: [],
  staffRole: null,
  verificationAskedAt: null,
} satisfies Partial<Member>;

/** Leaves of a member's row only its ID and what is given, with nothing that hangs from it but the books. */
export async function forgetPerson(manager: EntityManager, { id }: Member, left: Partial<Member>): Promise<void> {
  for (const table of TABLES_BY_MEMBER) await manager.query(`DELETE FROM ${table} WHERE member_id = $1`, [id]);
  await manager.update(Member, id, { ...NOBODY, ...left });
}
