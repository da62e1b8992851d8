import { Column, Entity, PrimaryColumn } from 'typeorm';

@Entity('signing_keys')
export class SigningKey {
  @PrimaryColumn('text') id!: string;
  @Column('text') encryptedJwk!: string;
  /** Of the two keys that are not retired, the lower number signs, and the other is next. */
  @Column('integer') number!: number;
  @Column('timestamptz', { nullable: true }) retiredAt!: Date | null;
}
