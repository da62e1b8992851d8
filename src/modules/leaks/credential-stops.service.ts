import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { DataSource, type EntityManager } from 'typeorm';
import { Clock, DAY_MS } from '../../platform/clock.js';
import { Vault } from '../../platform/crypto/vault.js';
import type { Outcome } from '../../platform/envelope.js';
import { msg } from '../../platform/i18n/message.js';
import { KeyedWrites } from '../../platform/keyed-writes.service.js';
import { invalidRequest, Refusal } from '../../platform/refusal.js';
import { AccountMessages } from '../messaging/account-messages.service.js';
import { AppOwners } from '../partners/app-owners.service.js';
import { liveSecretsOf } from '../partners/live-secrets.js';
import { PartnerSecrets } from '../partners/partner-secrets.service.js';
import { isPublic, type Partner } from '../partners/partner.entity.js';
import { parseRangeBound } from '../programme/date-ranges.js';
import { ProgrammeService } from '../programme/programme.service.js';
import { lockShops } from '../shops/shop-manager.js';
import type { Till } from '../shops/till.entity.js';
import { giveNewSecret, unrevokedTill } from '../shops/tills.service.js';
import { endReach, reachOfPartner, reachOfTill, type ExposureView } from './exposure.js';
import type { Leak, StopRequest } from './leaks.input.js';

export const DEFAULT_LEAK_DAYS = 7;

export interface StopView extends ExposureView {
  id: string;
  stoppedAt: string;
  /** The new secret of the partner or of the till, shown this once. */
  secret: string;
}

export interface PastStop {
  /** Null if the partner's own secrets were stopped. */
  tillId: string | null;
  isByOwner: boolean;
  stoppedAt: Date;
}

interface Stopper {
  keyScope: string;
  isOwner: boolean;
}

const END_PAIRING_CODES = `
  DELETE FROM pairing_codes USING tills WHERE tills.id = till_id AND partner_id = $1 AND ($2::integer IS NULL OR till_id = $2)`;

const LAST_STOP = `
  SELECT public_id AS "tillId", was_owner AS "isByOwner", stopped_at AS "stoppedAt"
  FROM credential_stops AS stops LEFT JOIN tills ON tills.id = till_id
  WHERE stops.partner_id = $1 AND public_id IS NOT DISTINCT FROM $2 ORDER BY stopped_at DESC LIMIT 1`;

/** Stops a leaked secret, with every credential that a thief can have made with it. */
@Injectable()
export class CredentialStops {
  constructor(
    private readonly dataSource: DataSource,
    private readonly keyedWrites: KeyedWrites,
    private readonly secrets: PartnerSecrets,
    private readonly owners: AppOwners,
    private readonly messages: AccountMessages,
    private readonly programme: ProgrammeService,
    private readonly vault: Vault,
    private readonly clock: Clock,
  ) {}

  /** What `stop` would end now. */
  async exposureOf(partner: Partner, leak: Leak): Promise<ExposureView> {
    const { manager } = this.dataSource;
    return this.read(manager, partner, await tillIn(manager, partner, leak), await this.sinceOf(leak));
  }

  async lastStopOf(partner: Partner, tillId?: string | null): Promise<PastStop | undefined> {
    return (await this.dataSource.query<PastStop[]>(LAST_STOP, [partner.id, tillId]))[0];
  }

  /** All of it is one transaction, and every process refuses the old credentials from its commit on. */
  async stop(by: Stopper, partner: Partner, request: StopRequest): Promise<Outcome<{ stop: StopView }>> {
    const { idempotencyKey: key, ...leak } = request;
    const [since, ownerIds] = [await this.sinceOf(leak), await this.owners.ownerIdsOf(partner.id)];
    const write = { scope: by.keyScope, key, action: 'credentials.stop', input: { partnerId: partner.id, ...leak } };
    return this.keyedWrites.run(write, async (manager) => {
      // Other writes take the master key's lock before the shops' lock.
      await this.vault.keyInUse(manager);
      await lockShops(manager, partner.id);
      const [till, id, at] = [await tillIn(manager, partner, leak), randomUUID(), this.clock.now()];
      // This waits for a phone that is being paired, so that the read finds it.
      await manager.query(END_PAIRING_CODES, [partner.id, till?.id]);
      const exposure = await this.read(manager, partner, till, since);
      const secret = await (till
        ? giveNewSecret(manager, { partnerId: partner.id, keyScope: by.keyScope }, till, at)
        : this.replaceSecrets(manager, partner));
      await endReach(manager, exposure, at);
      await manager.query(
        'INSERT INTO credential_stops (id, partner_id, till_id, was_owner, stopped_at) VALUES ($1, $2, $3, $4, $5)',
        [id, partner.id, till?.id, by.isOwner, at],
      );
      await this.tell(manager, ownerIds, partner, till);
      return { stop: { id, ...exposure, stoppedAt: at.toISOString(), secret } };
    });
  }

  private async read(manager: EntityManager, partner: Partner, till: Till | null, since: Date): Promise<ExposureView> {
    const named = { clientId: partner.clientId, partnerName: partner.name };
    if (till) {
      const reach = await reachOfTill(manager, till.id);
      return { ...named, till: { id: till.publicId, name: till.name }, since: null, secrets: 1, ...reach };
    }
    if (isPublic(partner)) throw new Refusal('not_allowed', msg('partner.noSecret'));
    const secrets = liveSecretsOf(partner, this.clock.nowMs()).length;
    const reach = await reachOfPartner(manager, partner.id, since);
    return { ...named, till: null, since: since.toISOString(), secrets, ...reach };
  }

  private async sinceOf({ since }: Leak): Promise<Date> {
    if (!since) return this.clock.after(-DEFAULT_LEAK_DAYS * DAY_MS);
    const time = parseRangeBound(since, 'first', (await this.programme.get()).timeZone);
    if (time > this.clock.now()) throw invalidRequest({ since: msg('leak.sinceAhead') });
    return time;
  }

  private async replaceSecrets(manager: EntityManager, { id, clientId }: Partner): Promise<string> {
    const { clientSecret } = await this.secrets.rotate(clientId, 0, manager);
    await manager.query('UPDATE partners SET stop_count = stop_count + 1 WHERE id = $1', [id]);
    return clientSecret as string;
  }

  private tell(manager: EntityManager, memberIds: string[], partner: Partner, till: Till | null): Promise<void> {
    const app = partner.name;
    return this.messages.send(manager, {
      memberIds,
      purpose: 'security',
      subject: msg('leak.subject', { app }),
      text: till ? msg('leak.tillStopped', { app, till: till.name }) : msg('leak.partnerStopped', { app }),
      path: `/apps/${partner.clientId}/${till ? `tills/${till.publicId}` : 'credentials'}`,
    });
  }
}

async function tillIn(manager: EntityManager, { id }: Partner, { tillId }: Leak): Promise<Till | null> {
  return tillId ? unrevokedTill(manager, { partnerId: id }, tillId) : null;
}
