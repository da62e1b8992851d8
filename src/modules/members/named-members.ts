import type { Member } from './member.entity.js';

export type NamedMember = Pick<Member, 'id' | 'name' | 'phone' | 'email' | 'status'>;

/** The `NamedMember` of each ID in `$1`. A merged account goes by the name of the one that remains. */
export const NAMED_MEMBERS = `
  SELECT asked.id, kept.name, kept.phone, kept.email, kept.status
  FROM members AS asked JOIN members AS kept ON kept.id = coalesce(asked.merged_into, asked.id) WHERE asked.id = ANY ($1)`;
