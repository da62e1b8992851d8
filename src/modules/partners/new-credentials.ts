import { randomInt } from 'node:crypto';
import { randomHex } from '../../platform/crypto/secrets.js';

// An ID of 24 characters, a colon and a secret of 32 make 57 bytes. That is the most that `base64` on Linux, or
// Python's `encodebytes`, writes on one line, and a line break would ruin the Authorization header.
const CLIENT_ID_BYTES = 12;
const SECRET_LENGTH = 32;

/** Hex would give only 128 bits, and some OAuth clients percent-encode base64url's punctuation. These give 190. */
const SECRET_ALPHABET = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789';

export function newClientId(): string {
  return randomHex(CLIENT_ID_BYTES);
}

export function newClientSecret(): string {
  return Array.from({ length: SECRET_LENGTH }, () => SECRET_ALPHABET.charAt(randomInt(SECRET_ALPHABET.length))).join(
    '',
  );
}
