import { Injectable } from '@nestjs/common';
import { DataSource, type EntityManager } from 'typeorm';
import { Clock } from '../../platform/clock.js';
import { msg, Message } from '../../platform/i18n/message.js';
import { isUuid } from '../../platform/input/checks.js';
import { invalidRequest, notFound, Refusal } from '../../platform/refusal.js';
import { staffActor, type OperatorActor } from '../auth/staff/rights.js';
import type { Adjustment } from '../ledger/commands.js';
import { Ledger } from '../ledger/ledger.service.js';
import { NO_NOTES, type WriteResult } from '../ledger/transaction.js';
import { MembersService, requireNotErased } from '../members/members.service.js';
import { ProgrammeService } from '../programme/programme.service.js';
import { AdjustmentRequest } from './adjustments.input.js';
import { PendingAdjustment } from './pending-adjustment.entity.js';

export function adjustmentOf(
  { userId, type, amount, reason }: Omit<AdjustmentRequest, 'idempotencyKey'>,
  key?: string,
): Adjustment {
  return {
    operation: type === 'BONUS' ? 'bonus' : 'adjustment',
    memberId: userId,
    amount,
    key,
    notes: { ...NO_NOTES, reason },
  };
}

/** Bonuses and adjustments by staff. A large one, or one to their own account, waits until somebody else approves it. */
@Injectable()
export class AdjustmentApprovals {
  constructor(
    private readonly dataSource: DataSource,
    private readonly members: MembersService,
    private readonly programme: ProgrammeService,
    private readonly ledger: Ledger,
    private readonly clock: Clock,
  ) {}

  /** The key must be a UUID. It also names a pending one, so that a second tap asks for no second. */
  async adjust(request: AdjustmentRequest, by: OperatorActor): Promise<WriteResult | { pending: { id: string } }> {
    const { idempotencyKey: id, type, amount, reason } = request;
    if (!isUuid(id)) throw invalidRequest({ idempotencyKey: msg('input.uuid') });
    const [member, { secondPersonAbove }] = [await this.members.get(request.userId), await this.programme.get()];
    const isAsked = await this.dataSource.manager.existsBy(PendingAdjustment, { id });
    if (!isAsked && Math.abs(amount) <= secondPersonAbove && member.id !== by.memberId)
      return (await this.ledger.submit(adjustmentOf(request, id))).data;
    requireNotErased(member);
    const pending = {
      id,
      memberId: member.id,
      type,
      amount,
      reason,
      status: 'pending',
      askedBy: by.name,
      createdAt: this.clock.now(),
    } as const;
    await this.dataSource.createQueryBuilder().insert().into(PendingAdjustment).values(pending).orIgnore().execute();
    return { pending: { id } };
  }

  /** The hundred that have waited longest. */
  async pending(): Promise<{ adjustments: PendingAdjustment[] }> {
    const options = { where: { status: 'pending' }, order: { createdAt: 'ASC' }, take: 100 } as const;
    return { adjustments: await this.dataSource.manager.find(PendingAdjustment, options) };
  }

  async get(id: string, manager = this.dataSource.manager): Promise<PendingAdjustment> {
    const lock = manager.queryRunner && ({ mode: 'pessimistic_write' } as const);
    const adjustment = isUuid(id) ? await manager.findOne(PendingAdjustment, { where: { id }, lock }) : null;
    if (!adjustment) throw notFound('adjustment');
    return adjustment;
  }

  /** The entry and the decision are one transaction. Anybody with the right may decline, even whoever asked. */
  decide(id: string, status: 'approved' | 'declined', by: OperatorActor): Promise<{ adjustment: PendingAdjustment }> {
    return this.dataSource.transaction(async (manager) => {
      const adjustment = await this.get(id, manager);
      if (adjustment.status === status) return { adjustment };
      if (adjustment.status !== 'pending')
        throw new Refusal('not_allowed', msg('adjustment.alreadyDecided', { status: adjustment.status }));
      const transactionId = status === 'approved' ? await this.carryOut(manager, adjustment, by) : null;
      await manager.update(PendingAdjustment, id, { status, decidedBy: by.name, transactionId });
      return { adjustment: { ...adjustment, status, decidedBy: by.name, transactionId } };
    });
  }

  private async carryOut(manager: EntityManager, adjustment: PendingAdjustment, by: OperatorActor): Promise<string> {
    const conflict = conflictOfInterest(adjustment, by);
    if (conflict) throw new Refusal('not_allowed', conflict);
    return (await this.ledger.submitWithin(manager, adjustmentOf({ ...adjustment, userId: adjustment.memberId }))).data
      .transaction.id;
  }
}

/** Why this actor may not approve it, if so. A named key counts as whoever made it. */
function conflictOfInterest({ askedBy, memberId }: PendingAdjustment, by: OperatorActor): Message | undefined {
  const recipient = staffActor(memberId, null).name;
  if (by.madeBy !== undefined)
    return [askedBy, recipient].includes(by.madeBy) ? msg('adjustment.keyOfInterestedParty') : undefined;
  if (by.name === askedBy) return msg('adjustment.requestedByApprover');
  return by.name === recipient ? msg('adjustment.paysApprover') : undefined;
}
