import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { Clock } from '../platform/clock.js';
import { isSameSecret } from '../platform/secrets.js';
import { sharedCall } from '../platform/shared-call.js';
import { Vault } from '../platform/vault.js';
import { isClientId, type Partner } from './partner.entity.js';

/** As much of a partner as a request needs to know. */
export type CallingPartner = Pick<Partner, 'id' | 'clientId' | 'canEarn' | 'canReportEvents' | 'requestsPerSecond'> & {
  canSpend: boolean;
};

interface Credentials {
  partner: CallingPartner;
  secrets: string[];
}

type Row = CallingPartner & Pick<Partner, 'retiringSecrets'> & { encryptedSecret: string };

@Injectable()
export class PartnerCredentials {
  private readonly find = sharedCall((clientIds: readonly string[]) => this.findAll(clientIds));

  constructor(
    private readonly dataSource: DataSource,
    private readonly vault: Vault,
    private readonly clock: Clock,
  ) {}

  /** The active partner that has this ID and secret. */
  async check(clientId: string, secret: string): Promise<CallingPartner | undefined> {
    const found = isClientId(clientId) ? await this.find(clientId) : undefined;
    return found?.secrets.some((each) => isSameSecret(secret, each)) ? found.partner : undefined;
  }

  private async findAll(clientIds: readonly string[]): Promise<(Credentials | undefined)[]> {
    const rows = await this.dataSource.query<Row[]>(
      `SELECT id, client_id AS "clientId", can_earn AS "canEarn", requests_per_second AS "requestsPerSecond",
              can_report_events AS "canReportEvents", 'sparks' = ANY (scopes) AS "canSpend",
         encrypted_secret AS "encryptedSecret", retiring_secrets AS "retiringSecrets"
       FROM partners WHERE client_id = ANY ($1) AND is_active AND encrypted_secret IS NOT NULL`,
      [[...new Set(clientIds)]],
    );
    const byClientId = new Map<string, Credentials>();
    for (const { encryptedSecret, retiringSecrets, ...partner } of rows) {
      const retiring = retiringSecrets.filter(({ untilMs }) => untilMs > this.clock.nowMs());
      const all = [encryptedSecret, ...retiring.map(({ encrypted }) => encrypted)];
      const secrets = all.map((encrypted) => this.vault.decrypt(encrypted, partner.clientId));
      byClientId.set(partner.clientId, { partner, secrets });
    }
    return clientIds.map((clientId) => byClientId.get(clientId));
  }
}
