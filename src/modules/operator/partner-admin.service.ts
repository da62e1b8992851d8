import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import type { Outcome } from '../../platform/envelope.js';
import type { PagedQuery } from '../../platform/input/paging.js';
import { Balances } from '../ledger/balances.service.js';
import type { TopUp } from '../ledger/commands.js';
import { Ledger } from '../ledger/ledger.service.js';
import { NO_NOTES } from '../ledger/transaction.js';
import { MembersService, requireNotErased } from '../members/members.service.js';
import { AppOwners } from '../partners/app-owners.service.js';
import { PartnerSecrets } from '../partners/partner-secrets.service.js';
import type { Partner } from '../partners/partner.entity.js';
import {
  DEFAULT_OVERLAP_SECONDS,
  type Approval,
  type NewPartner,
  type PartnerChanges,
  type SecretRotation,
} from '../partners/partner.input.js';
import { viewPartner, type PartnerView } from '../partners/partner.view.js';
import { PartnersService, type SavedPartner } from '../partners/partners.service.js';
import { Webhooks } from '../webhooks/webhooks.service.js';
import type { TopUpRequest } from './operator.input.js';

export interface PartnerAnswer {
  /** `clientSecret` is there only in the answer to the change that made it. */
  partner: PartnerView & { clientSecret?: string };
}

/** What operators do with partners, by the API or the command line. */
@Injectable()
export class PartnerAdmin {
  constructor(
    private readonly dataSource: DataSource,
    private readonly partners: PartnersService,
    private readonly secrets: PartnerSecrets,
    private readonly ledger: Ledger,
    private readonly balances: Balances,
    private readonly owners: AppOwners,
    private readonly members: MembersService,
    private readonly webhooks: Webhooks,
  ) {}

  create(input: NewPartner, clientId?: string): Promise<PartnerAnswer> {
    const budget = input.budget ?? 0;
    return this.dataSource.transaction(async (manager) => {
      const { partner, clientSecret } = await this.partners.create(manager, input, clientId);
      if (budget > 0) await this.ledger.submitWithin(manager, topUpOf(partner, budget, 'Opening budget'));
      return { partner: { ...viewPartner(partner, budget), clientSecret } };
    });
  }

  async get(clientId: string): Promise<PartnerAnswer> {
    return this.answer({ partner: await this.partners.get(clientId) });
  }

  async list(): Promise<{ partners: PartnerView[] }> {
    const partners = await this.partners.list();
    const budgets = await this.balances.budgetsOf(partners.map((partner) => partner.id));
    return { partners: partners.map((partner) => viewPartner(partner, budgets.get(partner.id) ?? 0)) };
  }

  async update(clientId: string, changes: PartnerChanges): Promise<PartnerAnswer> {
    return this.answer(await this.partners.update(clientId, changes));
  }

  async approve(clientId: string, approval: Approval, seen?: string): Promise<PartnerAnswer> {
    return this.answer(await this.partners.approve(clientId, approval, seen));
  }

  async ownersOf(clientId: string): Promise<{ owners: string[] }> {
    return { owners: await this.owners.of((await this.partners.get(clientId)).id) };
  }

  async setOwner(clientId: string, memberId: string, isOwner: boolean): Promise<{ owners: string[] }> {
    const [partner, member] = [await this.partners.get(clientId), await this.members.get(memberId)];
    if (isOwner) requireNotErased(member);
    await this.dataSource.transaction((manager) =>
      this.owners[isOwner ? 'add' : 'remove'](manager, member.id, partner.id),
    );
    return this.ownersOf(clientId);
  }

  async deliveriesOf(clientId: string, query: PagedQuery): ReturnType<Webhooks['logOf']> {
    return this.webhooks.logOf((await this.partners.get(clientId)).id, query);
  }

  async resend(clientId: string, deliveryId: string): ReturnType<Webhooks['resend']> {
    return this.webhooks.resend((await this.partners.get(clientId)).id, deliveryId);
  }

  async rotateSecret(clientId: string, { overlapSeconds }: SecretRotation): Promise<PartnerAnswer> {
    return this.answer(await this.secrets.rotate(clientId, overlapSeconds ?? DEFAULT_OVERLAP_SECONDS));
  }

  async topUp(clientId: string, { amount, reason, idempotencyKey }: TopUpRequest): Promise<Outcome<PartnerAnswer>> {
    return this.ledger.submit(topUpOf(await this.partners.get(clientId), amount, reason, idempotencyKey));
  }

  private async answer({ partner, clientSecret }: SavedPartner): Promise<PartnerAnswer> {
    const budget = (await this.balances.budgetsOf([partner.id])).get(partner.id) ?? 0;
    return { partner: { ...viewPartner(partner, budget), clientSecret } };
  }
}

function topUpOf(partner: Partner, amount: number, reason: string, key?: string): TopUp {
  const notes = { ...NO_NOTES, reason };
  return { operation: 'top_up', partnerId: partner.id, amount, key, notes, partner: viewPartner(partner, 0) };
}
