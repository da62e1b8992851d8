import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { Clock } from '../../platform/clock.js';
import { patientTransaction } from '../../platform/database/patient-transaction.js';
import { decisionOn, type Verdict } from '../approvals/decisions.js';
import { lockRequest, longestWaiting } from '../approvals/stored-requests.js';
import { withChanges } from '../auth/staff/audit-changes.js';
import { Requires } from '../auth/staff/requires.decorator.js';
import type { OperatorActor } from '../auth/staff/rights.js';
import { Ledger } from '../ledger/ledger.service.js';
import { adjustmentOf } from './adjustment-command.js';
import { PendingAdjustment } from './pending-adjustment.entity.js';

/** The second person's decision on an adjustment that `Adjustments` left pending. */
@Injectable()
export class AdjustmentApprovals {
  constructor(
    private readonly dataSource: DataSource,
    private readonly ledger: Ledger,
    private readonly clock: Clock,
  ) {}

  /** Lists the 100 that have waited longest. */
  @Requires('sparks_write')
  async pending(_actor: OperatorActor): Promise<{ adjustments: PendingAdjustment[] }> {
    return { adjustments: await longestWaiting(this.dataSource.manager, PendingAdjustment) };
  }

  /** The ledger entry and the decision commit together. */
  @Requires('sparks_write')
  decide(
    actor: OperatorActor,
    id: string,
    status: Verdict,
    reason?: string | null,
  ): Promise<{ adjustment: PendingAdjustment }> {
    return patientTransaction(this.dataSource, async (manager) => {
      const adjustment = await lockRequest(manager, PendingAdjustment, id, 'adjustment');
      if (adjustment.status === status) return withChanges({ adjustment }, []);
      const decision = decisionOn(adjustment, actor, { status, reason, at: this.clock.now() });
      const command = adjustmentOf({ ...adjustment, userId: adjustment.memberId });
      const made = status === 'approved' ? (await this.ledger.submitWithin(manager, command)).data : undefined;
      const changes = { ...decision, transactionId: made?.transaction.id ?? null };
      await manager.update(PendingAdjustment, id, changes);
      const result = { adjustment: { ...adjustment, ...changes } };
      if (!made) return result;
      return withChanges(result, [{ field: 'balance', before: made.balance - adjustment.amount, after: made.balance }]);
    });
  }
}
