import { Column, Entity, PrimaryColumn } from 'typeorm';
import { formatIdentifier } from '../../platform/format.js';

export const ROLES = [
  'STUDENT',
  'ADULT',
  'VERIFIED',
  'MODERATOR',
  'ADMIN',
  'SPARKCLOUD',
  'MATTERMOST_MEMBER',
  'MATTERMOST_ADMIN',
] as const;

/** A closed account waits to be erased, and until then can be reopened. */
export type MemberStatus = 'active' | 'suspended' | 'closed' | 'erased' | 'merged';

@Entity('members')
export class Member {
  @PrimaryColumn('uuid') id!: string;
  @Column('text', { nullable: true }) phone!: string | null;
  @Column('text', { nullable: true }) email!: string | null;
  @Column('text', { nullable: true }) name!: string | null;
  @Column('text', { nullable: true }) username!: string | null;
  @Column('text', { nullable: true }) avatarUrl!: string | null;
  @Column('text', { nullable: true }) bio!: string | null;
  @Column('text', { nullable: true }) website!: string | null;
  @Column('text', { nullable: true }) github!: string | null;
  @Column('text', { nullable: true }) twitter!: string | null;
  @Column('text', { nullable: true }) discord!: string | null;
  /** A BCP 47 tag, for their pages, texts and USSD. It counts only while the programme offers that language. */
  @Column('text', { nullable: true }) language!: string | null;
  /** Told to partners. They give no right here: `staffRole` does. */
  @Column('text', { array: true }) roles!: string[];
  @Column('text', { nullable: true }) staffRole!: string | null;
  @Column('text') status!: MemberStatus;
  /** Always a member who is not merged in turn. */
  @Column('uuid', { nullable: true }) mergedInto!: string | null;
  @Column('uuid', { array: true }) formerIds!: string[];
  /** Set from closing until the erasure is complete. */
  @Column('timestamptz', { nullable: true }) eraseAt!: Date | null;
  /** Set while a request to have their identity verified is open. */
  @Column('timestamptz', { nullable: true }) verificationAskedAt!: Date | null;
  /** When a code sent there first came back. An operator's word does not confirm an address. */
  @Column('timestamptz', { nullable: true }) phoneConfirmedAt!: Date | null;
  @Column('timestamptz', { nullable: true }) emailConfirmedAt!: Date | null;
  /** Set from STOP until START. Only codes, warnings about security and replies are then texted. */
  @Column('timestamptz', { nullable: true }) textsStoppedAt!: Date | null;
  @Column('timestamptz') createdAt!: Date;
}

export const nameOf = ({ name, phone, email, id }: Pick<Member, 'id' | 'name' | 'phone' | 'email'>): string =>
  name ?? email ?? (phone === null ? id : formatIdentifier(phone));

/** The member's own account, and those that were merged into it. */
export const accountIdsOf = ({ id, formerIds }: Pick<Member, 'id' | 'formerIds'>): string[] => [id, ...formerIds];

export function isVerified({ roles }: Pick<Member, 'roles'>): boolean {
  return roles.includes('VERIFIED');
}

/** The fields that a member can edit, with the values that a new member has. */
export const EMPTY_PROFILE = {
  name: null,
  username: null,
  avatarUrl: null,
  bio: null,
  website: null,
  github: null,
  twitter: null,
  discord: null,
} as const;

export type Profile = Pick<Member, keyof typeof EMPTY_PROFILE>;
