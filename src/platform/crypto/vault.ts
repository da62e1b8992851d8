import type { EntityManager } from 'typeorm';
import { SetupError } from '../setup-error.js';
import { MasterKey } from './master-key.js';

export interface MasterKeys {
  masterKey: string | undefined;
  /** Set while the master key is being changed. */
  previousMasterKey?: string;
}

/** The process cannot read the database's secrets. Another, with the right key, may. */
export class WrongMasterKey extends SetupError {
  constructor() {
    super(
      "SPARKS_MASTER_KEY is not the key that this database's secrets are encrypted with. " +
        'To change keys, put the old one in SPARKS_PREVIOUS_MASTER_KEY.',
    );
  }
}

/**
 * The master keys that this process holds. The database says which one is in use, so that while processes are being
 * given a new key, none of them writes a secret that the others cannot read.
 */
export class Vault {
  readonly #keys: MasterKey[];

  /** Commands that touch no secret, such as `verify`, run without a key. */
  constructor({ masterKey, previousMasterKey }: MasterKeys) {
    const texts = masterKey === undefined ? [] : [masterKey, previousMasterKey];
    this.#keys = texts.filter((text) => text !== undefined).map((text) => new MasterKey(text));
  }

  /** The first master key that a database meets is the one that it uses from then on. */
  async check(manager: EntityManager): Promise<void> {
    if (this.#keys.length === 0) return;
    await manager.query('UPDATE installation SET master_key_id = $1 WHERE master_key_id IS NULL', [this.newest.id]);
    await this.keyInUse(manager);
  }

  holds(keyId: string): boolean {
    return this.#keys.some((key) => key.id === keyId);
  }

  /** It stays in use until the manager's transaction ends. Ask before locking any row that holds a secret. */
  async keyInUse(manager: EntityManager): Promise<MasterKey> {
    const [{ id }] = await manager.query<[{ id: string }]>('SELECT master_key_id AS id FROM installation FOR SHARE');
    return this.find((key) => key.id === id);
  }

  /** Puts SPARKS_MASTER_KEY in use. The caller must re-encrypt every secret in the same transaction. */
  async switchToNewest(manager: EntityManager): Promise<{ key: MasterKey; wasInUse: boolean }> {
    const key = this.newest;
    const [{ id }] = await manager.query<[{ id: string }]>('SELECT master_key_id AS id FROM installation FOR UPDATE');
    await manager.query('UPDATE installation SET master_key_id = $1', [key.id]);
    return { key, wasInUse: id === key.id };
  }

  decrypt(encrypted: string, owner: string): string {
    return this.find((key) => key.made(encrypted)).decrypt(encrypted, owner);
  }

  /** One for each key held, as a digest may have been made before the switch. */
  digestsOf(secret: string): string[] {
    return this.#keys.map((key) => key.digest(secret));
  }

  private get newest(): MasterKey {
    return this.find(() => true);
  }

  private find(isIt: (key: MasterKey) => boolean): MasterKey {
    if (this.#keys.length === 0) throw new SetupError('This command handles secrets, so it needs SPARKS_MASTER_KEY.');
    const key = this.#keys.find(isIt);
    if (!key) throw new WrongMasterKey();
    return key;
  }
}
