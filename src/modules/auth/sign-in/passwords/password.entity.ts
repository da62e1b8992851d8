import { Column, Entity, PrimaryColumn } from 'typeorm';

@Entity('passwords')
export class Password {
  @PrimaryColumn('uuid') memberId!: string;
  /** Argon2id, in the PHC string format, which holds its own parameters. */
  @Column('text') hash!: string;
  /** The member wants both the password and a code asked for, so that neither a stolen SIM nor a leak is enough. */
  @Column('boolean') needsCodeToo!: boolean;
  /** Stands in for a forgotten password, once, after a code. */
  @Column('text', { nullable: true }) recoveryKeyHash!: string | null;
  @Column('timestamptz') setAt!: Date;
}

export type FactorKind = 'code' | 'password';

/** The first of the two, proved in one browser, while it waits for the second. */
@Entity('first_proofs')
export class PendingSecondFactor {
  @PrimaryColumn('uuid') memberId!: string;
  @PrimaryColumn('text') browserHash!: string;
  @PrimaryColumn('text') kind!: FactorKind;
  @Column('timestamptz') expiresAt!: Date;
}
