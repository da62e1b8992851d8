import { createCipheriv, createDecipheriv, createHmac, hkdfSync, randomBytes } from 'node:crypto';
import { SetupError } from './setup-error.js';

const IV_BYTES = 12;
const TAG_BYTES = 16;

function derive(masterKey: string, purpose: string): Buffer {
  return Buffer.from(hkdfSync('sha256', masterKey, 'brightspark', purpose, 32));
}

/** Names a master key without giving it away. */
export function idOfMasterKey(masterKey: string): string {
  return derive(masterKey, 'id').toString('hex', 0, 8);
}

interface Keys {
  id: string;
  encryption: Buffer;
  digest: Buffer;
}

/** Encrypts secrets at rest with AES-256-GCM, as `<master key ID>.<IV, tag and ciphertext>`. */
export class Vault {
  readonly #keys: Keys | undefined;

  /** Commands that touch no secret, such as `verify`, run without a master key. */
  constructor(masterKey: string | undefined) {
    if (masterKey === undefined) return;
    const [encryption, digest] = [derive(masterKey, 'encryption'), derive(masterKey, 'digest')];
    this.#keys = { id: idOfMasterKey(masterKey), encryption, digest };
  }

  /** `owner` binds the ciphertext to its row: copied to another, it does not open. */
  encrypt(secret: string, owner: string): string {
    const iv = randomBytes(IV_BYTES);
    const cipher = createCipheriv('aes-256-gcm', this.keys.encryption, iv).setAAD(Buffer.from(owner));
    const ciphertext = Buffer.concat([cipher.update(secret, 'utf8'), cipher.final()]);
    return `${this.keys.id}.${Buffer.concat([iv, cipher.getAuthTag(), ciphertext]).toString('base64url')}`;
  }

  decrypt(encrypted: string, owner: string): string {
    const [keyId, body = ''] = encrypted.split('.');
    if (keyId !== this.keys.id) throw new SetupError(`The secret of ${owner} was encrypted with another master key.`);
    const bytes = Buffer.from(body, 'base64url');
    const decipher = createDecipheriv('aes-256-gcm', this.keys.encryption, bytes.subarray(0, IV_BYTES), {
      authTagLength: TAG_BYTES,
    });
    decipher.setAAD(Buffer.from(owner)).setAuthTag(bytes.subarray(IV_BYTES, IV_BYTES + TAG_BYTES));
    return Buffer.concat([decipher.update(bytes.subarray(IV_BYTES + TAG_BYTES)), decipher.final()]).toString();
  }

  /** A keyed hash, for secrets so short that a plain hash could be reversed by trying them all. */
  digest(secret: string): string {
    return createHmac('sha256', this.keys.digest).update(secret).digest('base64url');
  }

  private get keys(): Keys {
    if (!this.#keys) throw new SetupError('This command handles secrets, so it needs SPARKS_MASTER_KEY.');
    return this.#keys;
  }
}
