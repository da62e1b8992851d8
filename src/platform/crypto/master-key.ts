import { createCipheriv, createDecipheriv, createHmac, hkdfSync, randomBytes } from 'node:crypto';

const IV_BYTES = 12;
const TAG_BYTES = 16;

/** Encrypts secrets at rest with AES-256-GCM, as `<key ID>.<IV, tag and ciphertext>`. */
export class MasterKey {
  /** Names the key without giving it away. */
  readonly id: string;
  readonly #encryption: Buffer;
  readonly #digest: Buffer;

  constructor(text: string) {
    const derive = (purpose: string): Buffer => Buffer.from(hkdfSync('sha256', text, 'brightspark', purpose, 32));
    this.id = derive('id').toString('hex', 0, 8);
    this.#encryption = derive('encryption');
    this.#digest = derive('digest');
  }

  /** `owner` binds the ciphertext to its row, so it cannot be decrypted if it is copied to another. */
  encrypt(secret: string, owner: string): string {
    const iv = randomBytes(IV_BYTES);
    const cipher = createCipheriv('aes-256-gcm', this.#encryption, iv).setAAD(Buffer.from(owner));
    const ciphertext = Buffer.concat([cipher.update(secret, 'utf8'), cipher.final()]);
    return `${this.id}.${Buffer.concat([iv, cipher.getAuthTag(), ciphertext]).toString('base64url')}`;
  }

  canDecrypt(encrypted: string): boolean {
    return encrypted.startsWith(`${this.id}.`);
  }

  decrypt(encrypted: string, owner: string): string {
    const bytes = Buffer.from(encrypted.slice(this.id.length + 1), 'base64url');
    const iv = bytes.subarray(0, IV_BYTES);
    const decipher = createDecipheriv('aes-256-gcm', this.#encryption, iv, { authTagLength: TAG_BYTES });
    decipher.setAAD(Buffer.from(owner)).setAuthTag(bytes.subarray(IV_BYTES, IV_BYTES + TAG_BYTES));
    return Buffer.concat([decipher.update(bytes.subarray(IV_BYTES + TAG_BYTES)), decipher.final()]).toString();
  }

  /** A keyed hash, for secrets so short that a plain hash could be reversed by trying them all. */
  digest(secret: string): string {
    return createHmac('sha256', this.#digest).update(secret).digest('base64url');
  }
}
