import { Column, Entity, PrimaryColumn } from 'typeorm';

/** A code that was sent. The row is kept for a day, because the limits on sending count these rows. */
@Entity('sign_in_codes')
export class SignInCode {
  @PrimaryColumn('uuid') id!: string;
  @Column('text') identifier!: string;
  @Column('text') network!: string;
  /** A code works only in the browser that asked for it, so a stranger can neither use it nor use up its attempts. */
  @Column('text') browserHash!: string;
  @Column('text') codeHash!: string;
  @Column('integer') tries!: number;
  @Column('timestamptz') createdAt!: Date;
  @Column('timestamptz') expiresAt!: Date;
  @Column('timestamptz', { nullable: true }) usedAt!: Date | null;
}
