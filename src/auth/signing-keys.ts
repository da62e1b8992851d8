import { generateKeyPair, type JsonWebKey } from 'node:crypto';
import { promisify } from 'node:util';
import { Injectable } from '@nestjs/common';
import { Column, DataSource, Entity, PrimaryColumn } from 'typeorm';
import { randomHex } from '../platform/secrets.js';
import { sharedCall } from '../platform/shared-call.js';
import { Vault } from '../platform/vault.js';

@Entity('signing_keys')
export class SigningKey {
  @PrimaryColumn('text') id!: string;
  @Column('text') encryptedJwk!: string;
  /** Of the keys that are not retired, the one with the lowest number signs. */
  @Column('integer') number!: number;
  @Column('timestamptz', { nullable: true }) retiredAt!: Date | null;
}

/** The keys that sign ID tokens. They live in the database, so every process signs with the same one. */
@Injectable()
export class SigningKeys {
  private readonly read = sharedCall(async (asks: readonly true[]) => {
    const keys = await this.dataSource.query<Pick<SigningKey, 'id' | 'encryptedJwk'>[]>(
      'SELECT id, encrypted_jwk AS "encryptedJwk" FROM signing_keys ORDER BY retired_at IS NOT NULL, number',
    );
    return asks.map(() => keys);
  });

  constructor(
    private readonly dataSource: DataSource,
    private readonly vault: Vault,
  ) {}

  /** The signing key comes first. `version` changes whenever the set or its order does. */
  async current(): Promise<{ version: string; open: () => JsonWebKey[] }> {
    const keys = await this.read(true);
    if (keys.length === 0) {
      await this.createFirst();
      return this.current();
    }
    return {
      version: keys.map(({ id }) => id).join(),
      open: () => keys.map(({ id, encryptedJwk }) => JSON.parse(this.vault.decrypt(encryptedJwk, id)) as JsonWebKey),
    };
  }

  /** Processes that start together each make one, and the unique number keeps only the first. */
  private async createFirst(): Promise<void> {
    await this.dataSource
      .createQueryBuilder()
      .insert()
      .into(SigningKey)
      .values(await this.generate(1))
      .orIgnore()
      .execute();
  }

  private async generate(number: number): Promise<SigningKey> {
    const id = randomHex(8);
    const { privateKey } = await promisify(generateKeyPair)('rsa', { modulusLength: 2048 });
    const jwk = { ...privateKey.export({ format: 'jwk' }), kid: id, use: 'sig', alg: 'RS256' };
    return { id, number, retiredAt: null, encryptedJwk: this.vault.encrypt(JSON.stringify(jwk), id) };
  }
}
