import { Injectable } from '@nestjs/common';
import { DataSource, In } from 'typeorm';
import { Clock } from '../../platform/clock.js';
import { patientTransaction } from '../../platform/database/patient-transaction.js';
import { decisionOn, type Verdict } from '../approvals/decisions.js';
import { lockRequest, longestWaiting } from '../approvals/stored-requests.js';
import { withChanges } from '../auth/staff/audit-changes.js';
import { Requires } from '../auth/staff/requires.decorator.js';
import type { OperatorActor } from '../auth/staff/rights.js';
import { Ledger } from '../ledger/ledger.service.js';
import { OwnerMessages } from '../messaging/owner-messages.service.js';
import { Partner } from '../partners/partner.entity.js';
import { budgetCommand } from './budgets.service.js';
import { PendingTopUp } from './pending-top-up.entity.js';

export interface PendingTopUpView extends Omit<PendingTopUp, 'partnerId'> {
  clientId: string;
}

const viewTopUp = ({ partnerId: _, ...request }: PendingTopUp, { clientId }: Partner): PendingTopUpView => ({
  ...request,
  clientId,
});

/** The second person's decision on a top-up that `Budgets` left pending. */
@Injectable()
export class TopUpApprovals {
  constructor(
    private readonly dataSource: DataSource,
    private readonly ledger: Ledger,
    private readonly messages: OwnerMessages,
    private readonly clock: Clock,
  ) {}

  /** Lists the 100 that have waited longest. */
  @Requires('budgets_write')
  async pending(_actor: OperatorActor): Promise<{ topUps: PendingTopUpView[] }> {
    const { manager } = this.dataSource;
    const requests = await longestWaiting(manager, PendingTopUp);
    const where = { id: In(requests.map(({ partnerId }) => partnerId)) };
    const partners = await manager.find(Partner, { where, select: { id: true, clientId: true } });
    return {
      topUps: requests.map((each) => viewTopUp(each, partners.find(({ id }) => id === each.partnerId) as Partner)),
    };
  }

  /** The ledger entry and the decision commit together. */
  @Requires('budgets_write')
  async decide(
    actor: OperatorActor,
    id: string,
    status: Verdict,
    reason?: string | null,
  ): Promise<{ topUp: PendingTopUpView }> {
    const { request, partner, budget, isRepeat } = await patientTransaction(this.dataSource, async (manager) => {
      const request = await lockRequest(manager, PendingTopUp, id);
      const partner = await manager.findOneByOrFail(Partner, { id: request.partnerId });
      if (request.status === status) return { request, partner, isRepeat: true };
      const decision = decisionOn(request, actor, { status, reason, at: this.clock.now() });
      await manager.update(PendingTopUp, id, decision);
      const added =
        status === 'approved'
          ? await this.ledger.submitWithin(manager, budgetCommand('top_up', partner, request))
          : undefined;
      return { request: { ...request, ...decision }, partner, budget: added?.data.partner.budgetRemaining };
    });
    const result = { topUp: viewTopUp(request, partner) };
    if (isRepeat) return withChanges(result, []);
    if (budget === undefined) return result;
    await this.messages.budgetChanged(partner, request.amount, budget);
    return withChanges(result, [{ field: 'budgetRemaining', before: budget - request.amount, after: budget }]);
  }
}
