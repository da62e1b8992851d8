import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { Vault } from '../../platform/crypto/vault.js';
import { SigningKeys, type KeyState } from '../auth/oidc/keys/signing-keys.service.js';
import { Authenticators } from '../auth/staff/authenticators.service.js';
import { PartnerSecrets } from '../partners/partner-secrets.service.js';

export interface KeysAnswer {
  keys: KeyState[];
}

/** What operators do with the programme's own keys. */
@Injectable()
export class KeyAdmin {
  constructor(
    private readonly dataSource: DataSource,
    private readonly vault: Vault,
    private readonly signingKeys: SigningKeys,
    private readonly partnerSecrets: PartnerSecrets,
    private readonly authenticators: Authenticators,
  ) {}

  async list(): Promise<KeysAnswer> {
    return { keys: await this.signingKeys.list() };
  }

  async rotate(revokeOld: boolean): Promise<KeysAnswer> {
    await (revokeOld ? this.signingKeys.replaceAll() : this.signingKeys.rotate());
    return this.list();
  }

  /** Re-encrypts every stored secret under SPARKS_MASTER_KEY, all or none. */
  rotateMasterKey(): Promise<{ isChanged: boolean }> {
    return this.dataSource.transaction(async (manager) => {
      const { key, wasInUse } = await this.vault.switchToNewest(manager);
      if (wasInUse) return { isChanged: false };
      await this.partnerSecrets.reencrypt(manager, key);
      await this.signingKeys.reencrypt(manager, key);
      await this.authenticators.reencrypt(manager, key);
      return { isChanged: true };
    });
  }
}
