import { Injectable } from '@nestjs/common';
import { DataSource, type EntityManager } from 'typeorm';
import { Clock } from '../../platform/clock.js';
import { patientTransaction } from '../../platform/database/patient-transaction.js';
import { msg } from '../../platform/i18n/message.js';
import { isUuid } from '../../platform/input/checks.js';
import { notFound, Refusal } from '../../platform/refusal.js';
import { decisionOn, type Verdict } from '../approvals/decisions.js';
import { lockRequest, longestWaiting } from '../approvals/stored-requests.js';
import { withChanges } from '../auth/staff/audit-changes.js';
import { Requires } from '../auth/staff/requires.decorator.js';
import type { OperatorActor } from '../auth/staff/rights.js';
import { Credits } from './credits.service.js';
import { PendingCredit } from './pending-credit.entity.js';
import { RefusedEarnRecords } from './refused-earn-records.service.js';
import type { RefusedEarnView } from './refused-earn.view.js';

/** The second person's decision on a credit that `RefusedEarns` left pending. */
@Injectable()
export class CreditApprovals {
  constructor(
    private readonly dataSource: DataSource,
    private readonly credits: Credits,
    private readonly records: RefusedEarnRecords,
    private readonly clock: Clock,
  ) {}

  /** Lists the 100 that have waited longest. */
  @Requires('sparks_write')
  async pending(_actor: OperatorActor): Promise<{ credits: PendingCredit[] }> {
    return { credits: await longestWaiting(this.dataSource.manager, PendingCredit) };
  }

  /** What a request would credit. Undefined if that is no longer kept. */
  @Requires('sparks_write')
  async refusedEarnOf(_actor: OperatorActor, id: string): Promise<RefusedEarnView | undefined> {
    const credit = isUuid(id) && (await this.dataSource.manager.findOneBy(PendingCredit, { id }));
    return credit ? this.records.findOne(credit.refusedEarnId) : undefined;
  }

  /** The ledger entry and the decision commit together. */
  @Requires('sparks_write')
  decide(
    actor: OperatorActor,
    id: string,
    status: Verdict,
    reason?: string | null,
  ): Promise<{ credit: PendingCredit }> {
    return patientTransaction(this.dataSource, async (manager) => {
      const credit = await lockCredit(manager, id);
      if (credit.status === status) return withChanges({ credit }, []);
      const decision = decisionOn(credit, actor, { status, reason, at: this.clock.now() });
      const made = status === 'approved' ? await this.pay(manager, credit) : undefined;
      const changes = { ...decision, transactionId: made?.transaction.id ?? null };
      await manager.update(PendingCredit, id, changes);
      const result = { credit: { ...credit, ...changes } };
      if (!made) return result;
      const before = made.balance - made.transaction.amount;
      return withChanges(result, [{ field: 'balance', before, after: made.balance }]);
    });
  }

  /** A purchase is priced again, and a campaign may have changed since it was asked for. */
  private async pay(manager: EntityManager, credit: PendingCredit): ReturnType<Credits['pay']> {
    const plan = await this.credits.plan(manager, credit.refusedEarnId, credit.memberId);
    if (plan.sparks > credit.amount) throw new Refusal('not_allowed', msg('credit.grown', { sparks: plan.sparks }));
    return this.credits.pay(manager, plan, credit.reason);
  }
}

/** Its member is locked first, as in a merge or an erasure. */
async function lockCredit(manager: EntityManager, id: string): Promise<PendingCredit> {
  if (!isUuid(id)) throw notFound('request');
  await manager.query(
    'SELECT FROM members WHERE id = (SELECT member_id FROM pending_credits WHERE id = $1) FOR SHARE',
    [id],
  );
  return lockRequest(manager, PendingCredit, id);
}
