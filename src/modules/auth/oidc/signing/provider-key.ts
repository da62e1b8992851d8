import { createPrivateKey, createPublicKey, type JsonWebKey, type KeyObject } from 'node:crypto';
import { ExternalSigningKey } from 'oidc-provider';
import type { Signer } from './signer.service.js';

/** One of our keys as the provider sees it: it publishes the public half, and leaves the signing to `Signer`. */
export class ProviderKey extends ExternalSigningKey {
  private readonly privateKey: KeyObject;

  constructor(
    private readonly jwk: JsonWebKey,
    private readonly signer: Signer,
  ) {
    super();
    this.privateKey = createPrivateKey({ key: jwk, format: 'jwk' });
  }

  override get kid(): string {
    return String(this.jwk.kid);
  }

  override get alg(): string {
    return 'RS256';
  }

  override keyObject(): KeyObject {
    return createPublicKey(this.privateKey);
  }

  override sign(data: Uint8Array): Promise<Uint8Array> {
    return this.signer.sign(data, this.privateKey);
  }
}
