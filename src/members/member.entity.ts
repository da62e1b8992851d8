import { Column, Entity, PrimaryColumn } from 'typeorm';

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

@Entity('members')
export class Member {
  @PrimaryColumn('uuid') id!: string;
  @Column('text', { nullable: true }) phone!: string | null;
  @Column('text', { nullable: true }) email!: string | null;
  @Column('text', { nullable: true }) name!: string | null;
  @Column('text', { array: true }) roles!: string[];
  /** When a code sent there first came back. An operator's word does not confirm an address. */
  @Column('timestamptz', { nullable: true }) phoneConfirmedAt!: Date | null;
  @Column('timestamptz', { nullable: true }) emailConfirmedAt!: Date | null;
  @Column('timestamptz') createdAt!: Date;
}
