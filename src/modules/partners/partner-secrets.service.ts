import { Injectable } from '@nestjs/common';
import { DataSource, type EntityManager } from 'typeorm';
import { Clock, SECOND_MS } from '../../platform/clock.js';
import type { MasterKey } from '../../platform/crypto/master-key.js';
import { Vault } from '../../platform/crypto/vault.js';
import { msg } from '../../platform/i18n/message.js';
import { Refusal } from '../../platform/refusal.js';
import { newClientSecret } from './new-credentials.js';
import { Partner } from './partner.entity.js';
import { PartnersService, type SavedPartner } from './partners.service.js';

const MAX_RETIRING = 5;

/** Rotates partners' secrets, and re-encrypts them under a new master key. */
@Injectable()
export class PartnerSecrets {
  constructor(
    private readonly dataSource: DataSource,
    private readonly partners: PartnersService,
    private readonly vault: Vault,
    private readonly clock: Clock,
  ) {}

  /**
   * Earlier secrets stay valid for at most the overlap. All of them are kept, so that retrying a rotation whose
   * response was lost does not revoke the secret that the tills still use.
   */
  rotate(clientId: string, overlapSeconds: number): Promise<SavedPartner> {
    return this.dataSource.transaction(async (manager) => {
      const key = await this.vault.keyInUse(manager);
      const partner = await this.partners.lock(manager, clientId);
      if (partner.encryptedSecret === null) throw new Refusal('not_allowed', msg('partner.noSecret'));
      const nowMs = this.clock.nowMs();
      const latestMs = nowMs + overlapSeconds * SECOND_MS;
      const retiringSecrets = [...partner.retiringSecrets, { encrypted: partner.encryptedSecret, untilMs: latestMs }]
        .map(({ encrypted, untilMs }) => ({ encrypted, untilMs: Math.min(untilMs, latestMs) }))
        .filter(({ untilMs }) => untilMs > nowMs);
      if (retiringSecrets.length > MAX_RETIRING) {
        const reason = msg('partner.tooManySecrets', { max: MAX_RETIRING });
        throw new Refusal('not_allowed', reason);
      }
      const clientSecret = newClientSecret();
      const changes = { encryptedSecret: key.encrypt(clientSecret, clientId), retiringSecrets };
      await manager.update(Partner, partner.id, changes);
      return { partner: Object.assign(partner, changes), clientSecret };
    });
  }

  async reencrypt(manager: EntityManager, key: MasterKey): Promise<void> {
    const partners = await manager.find(Partner, { order: { id: 'ASC' }, lock: { mode: 'for_no_key_update' } });
    for (const { id, clientId, encryptedSecret, retiringSecrets } of partners) {
      if (encryptedSecret === null) continue;
      const reencrypted = (encrypted: string): string => key.encrypt(this.vault.decrypt(encrypted, clientId), clientId);
      await manager.update(Partner, id, {
        encryptedSecret: reencrypted(encryptedSecret),
        retiringSecrets: retiringSecrets.map((secret) => ({ ...secret, encrypted: reencrypted(secret.encrypted) })),
      });
    }
  }
}
