import { Injectable } from '@nestjs/common';
import { DataSource, type EntityManager } from 'typeorm';
import { msg, Message } from '../../platform/i18n/message.js';
import { isUuid } from '../../platform/input/checks.js';
import { notFound, Refusal } from '../../platform/refusal.js';
import { Requires } from '../auth/staff/requires.decorator.js';
import { staffActor, type OperatorActor } from '../auth/staff/rights.js';
import { Ledger } from '../ledger/ledger.service.js';
import { adjustmentOf } from './adjustment-command.js';
import { PendingAdjustment } from './pending-adjustment.entity.js';

/** The second person's decision on an adjustment that `Adjustments` left pending. */
@Injectable()
export class AdjustmentApprovals {
  constructor(
    private readonly dataSource: DataSource,
    private readonly ledger: Ledger,
  ) {}

  /** Lists the 100 that have waited longest. */
  @Requires('sparks_write')
  async pending(_actor: OperatorActor): Promise<{ adjustments: PendingAdjustment[] }> {
    const options = { where: { status: 'pending' }, order: { createdAt: 'ASC' }, take: 100 } as const;
    return { adjustments: await this.dataSource.manager.find(PendingAdjustment, options) };
  }

  @Requires('sparks_write')
  get(_actor: OperatorActor, id: string): Promise<PendingAdjustment> {
    return this.load(this.dataSource.manager, id);
  }

  /** The ledger entry and the decision commit together. Anybody with the right can decline, even the requester. */
  @Requires('sparks_write')
  decide(
    actor: OperatorActor,
    id: string,
    status: 'approved' | 'declined',
  ): Promise<{ adjustment: PendingAdjustment }> {
    return this.dataSource.transaction(async (manager) => {
      const adjustment = await this.load(manager, id);
      if (adjustment.status === status) return { adjustment };
      if (adjustment.status !== 'pending')
        throw new Refusal('not_allowed', msg('adjustment.alreadyDecided', { status: adjustment.status }));
      const transactionId = status === 'approved' ? await this.apply(manager, adjustment, actor) : null;
      await manager.update(PendingAdjustment, id, { status, decidedBy: actor.name, transactionId });
      return { adjustment: { ...adjustment, status, decidedBy: actor.name, transactionId } };
    });
  }

  /** Inside a transaction, this also locks the row. */
  private async load(manager: EntityManager, id: string): Promise<PendingAdjustment> {
    const lock = manager.queryRunner && ({ mode: 'pessimistic_write' } as const);
    const adjustment = isUuid(id) ? await manager.findOne(PendingAdjustment, { where: { id }, lock }) : null;
    if (!adjustment) throw notFound('adjustment');
    return adjustment;
  }

  private async apply(manager: EntityManager, adjustment: PendingAdjustment, actor: OperatorActor): Promise<string> {
    const conflict = conflictOfInterest(adjustment, actor);
    if (conflict) throw new Refusal('not_allowed', conflict);
    return (await this.ledger.submitWithin(manager, adjustmentOf({ ...adjustment, userId: adjustment.memberId }))).data
      .transaction.id;
  }
}

/** The reason why this actor cannot approve the adjustment, if any. A named key counts as the actor who made it. */
function conflictOfInterest({ askedBy, memberId }: PendingAdjustment, actor: OperatorActor): Message | undefined {
  const recipient = staffActor(memberId, null).name;
  if (actor.madeBy !== undefined)
    return [askedBy, recipient].includes(actor.madeBy) ? msg('adjustment.keyOfInterestedParty') : undefined;
  if (actor.name === askedBy) return msg('adjustment.requestedByApprover');
  return actor.name === recipient ? msg('adjustment.paysApprover') : undefined;
}
