import { generateKeyPair, type JsonWebKey } from 'node:crypto';
import { promisify } from 'node:util';
import { Injectable } from '@nestjs/common';
import { DataSource, IsNull, type EntityManager } from 'typeorm';
import { batchedRead } from '../../../../platform/batched-call.js';
import { Clock, DAY_MS } from '../../../../platform/clock.js';
import type { MasterKey } from '../../../../platform/crypto/master-key.js';
import { randomHex } from '../../../../platform/crypto/secrets.js';
import { Vault } from '../../../../platform/crypto/vault.js';
import { purge } from '../../../../platform/database/purge.js';
import { Jobs } from '../../../../platform/jobs/jobs.service.js';
import { SigningKey } from './signing-key.entity.js';

/** A retired key must verify expired ID tokens that are sent as hints, for as long as a refresh token can live. */
const RETIRED_KEPT_MS = 90 * DAY_MS;
const UNRETIRED_KEYS = 2;

const SIGNING_FIRST = 'ORDER BY retired_at IS NOT NULL, number';

/** A query for the `version` that `SigningKeys.current` gives, to be part of another statement. */
export const KEYS_VERSION = `SELECT string_agg(id, ',' ${SIGNING_FIRST}) FROM signing_keys`;

export interface KeyState {
  id: string;
  status: 'signing' | 'next' | 'retired';
  retiredAt: string | null;
}

/**
 * The keys that sign ID tokens, kept in the database for every process. The next key is always published ahead of
 * its use, so partners have it cached by the time that a rotation makes it the signing one.
 */
@Injectable()
export class SigningKeys {
  private readonly read = batchedRead(() =>
    this.dataSource.query<SigningKey[]>(`
      SELECT id, encrypted_jwk AS "encryptedJwk", number, retired_at AS "retiredAt"
      FROM signing_keys ${SIGNING_FIRST}`),
  );

  constructor(
    private readonly dataSource: DataSource,
    private readonly vault: Vault,
    private readonly clock: Clock,
    jobs: Jobs,
  ) {
    jobs.onPurge(() => purge(dataSource, 'signing_keys', 'retired_at < $1', clock.after(-RETIRED_KEPT_MS)));
  }

  /** The signing key comes first. `version` changes whenever the set or its order does. */
  async current(): Promise<{ version: string; open: () => JsonWebKey[] }> {
    const keys = await this.read();
    return {
      version: keys.map(({ id }) => id).join(),
      open: () => keys.map(({ id, encryptedJwk }) => JSON.parse(this.vault.decrypt(encryptedJwk, id)) as JsonWebKey),
    };
  }

  async list(): Promise<KeyState[]> {
    return (await this.read()).map(({ id, retiredAt }, index) => ({
      id,
      status: retiredAt ? 'retired' : index === 0 ? 'signing' : 'next',
      retiredAt: retiredAt?.toISOString() ?? null,
    }));
  }

  /** Makes the first two keys, if there are none. */
  prepare(): Promise<void> {
    return this.change(() => Promise.resolve());
  }

  /** The next key signs from now on, and the one that did stays published. */
  rotate(): Promise<void> {
    return this.change(async (manager) => {
      const signing = await manager.findOne(SigningKey, { where: { retiredAt: IsNull() }, order: { number: 'ASC' } });
      if (signing) await manager.update(SigningKey, signing.id, { retiredAt: this.clock.now() });
    });
  }

  /** For keys that have leaked: no ID token from before verifies any more. */
  replaceAll(): Promise<void> {
    return this.change((manager) => manager.query('DELETE FROM signing_keys'));
  }

  async reencrypt(manager: EntityManager, key: MasterKey): Promise<void> {
    for (const { id, encryptedJwk } of await manager.find(SigningKey)) {
      await manager.update(SigningKey, id, { encryptedJwk: key.encrypt(this.vault.decrypt(encryptedJwk, id), id) });
    }
  }

  /** Serialises changes across processes without blocking readers, and then makes any missing signing or next key. */
  private change(work: (manager: EntityManager) => Promise<unknown>): Promise<void> {
    return this.dataSource.transaction(async (manager) => {
      const masterKey = await this.vault.keyInUse(manager);
      await manager.query('LOCK TABLE signing_keys IN EXCLUSIVE MODE');
      await work(manager);
      const missing = UNRETIRED_KEYS - (await manager.countBy(SigningKey, { retiredAt: IsNull() }));
      const highest = (await manager.maximum(SigningKey, 'number')) ?? 0;
      const made = Array.from({ length: missing }, (_, index) => generate(highest + index + 1, masterKey));
      if (missing > 0) await manager.insert(SigningKey, await Promise.all(made));
    });
  }
}

async function generate(number: number, masterKey: MasterKey): Promise<SigningKey> {
  const id = randomHex(8);
  const { privateKey } = await promisify(generateKeyPair)('rsa', { modulusLength: 2048 });
  const jwk = { ...privateKey.export({ format: 'jwk' }), kid: id, use: 'sig', alg: 'RS256' };
  return { id, number, retiredAt: null, encryptedJwk: masterKey.encrypt(JSON.stringify(jwk), id) };
}
