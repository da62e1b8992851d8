import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { DataSource, type EntityManager } from 'typeorm';
import { Clock } from '../../platform/clock.js';
import type { Cursor, KeysetPage } from '../../platform/database/keyset.js';
import { patientTransaction } from '../../platform/database/patient-transaction.js';
import type { Outcome } from '../../platform/envelope.js';
import { KeyedWrites } from '../../platform/keyed-writes.service.js';
import { isFinalRefusal, Refusal } from '../../platform/refusal.js';
import { Requires } from '../auth/staff/requires.decorator.js';
import { operatorKeyScope, type OperatorActor, type SystemActor } from '../auth/staff/rights.js';
import type { WriteResult } from '../ledger/transaction.js';
import { ProgrammeService } from '../programme/programme.service.js';
import { type CreditPlan, Credits } from './credits.service.js';
import { PendingCredit } from './pending-credit.entity.js';
import { RefusedEarnRecords } from './refused-earn-records.service.js';
import type { RefusedEarnView } from './refused-earn.view.js';
import type { CreditRequest, RefusedEarnFilter } from './refused-earns.input.js';

export type CreditResult = WriteResult | { pending: { id: string } };

export interface CreditTerms {
  sparks: number;
  memberId: string;
  needsSecondPerson: boolean;
}

/** What crediting would do now, or why it would be refused. */
export type CreditPreview = CreditTerms | { refusal: Refusal };

/** Operators' use cases for the earns and purchases that were refused. */
@Injectable()
export class RefusedEarns {
  constructor(
    private readonly dataSource: DataSource,
    private readonly records: RefusedEarnRecords,
    private readonly credits: Credits,
    private readonly programme: ProgrammeService,
    private readonly keyed: KeyedWrites,
    private readonly clock: Clock,
  ) {}

  /** Newest first. */
  @Requires('people_read')
  find(_actor: OperatorActor, filter: RefusedEarnFilter, cursor: Cursor = {}): Promise<KeysetPage<RefusedEarnView>> {
    return this.records.find(filter, cursor);
  }

  @Requires('people_read')
  get(_actor: OperatorActor, id: string): Promise<RefusedEarnView> {
    return this.records.get(id);
  }

  /** `userId` is as in `credit`. */
  @Requires('people_read')
  async preview(actor: OperatorActor, id: string, userId?: string | null): Promise<CreditPreview> {
    try {
      return await patientTransaction(this.dataSource, (manager) => this.previewWithin(actor, manager, id, userId));
    } catch (error) {
      if (isFinalRefusal(error)) return { refusal: error };
      throw error;
    }
  }

  /**
   * A member of staff must wait for a second person's approval if the amount is large or the account is their own.
   * Keys and the command line never wait.
   */
  credit(actor: SystemActor, id: string, request: CreditRequest): Promise<Outcome<WriteResult>>;
  credit(actor: OperatorActor, id: string, request: CreditRequest): Promise<Outcome<CreditResult>>;
  @Requires('sparks_write')
  async credit(actor: OperatorActor, id: string, request: CreditRequest): Promise<Outcome<CreditResult>> {
    const { userId, idempotencyKey: key } = request;
    const input = { id: id.toLowerCase(), userId: userId?.toLowerCase() };
    const write = { scope: operatorKeyScope(actor), key, action: 'refused-earns.credit', input };
    return this.keyed.run(write, (manager) => this.creditWithin(actor, manager, id, request));
  }

  /** `preview`, in the caller's transaction. It throws its refusal. */
  @Requires('people_read')
  async previewWithin(
    actor: OperatorActor,
    manager: EntityManager,
    id: string,
    userId?: string | null,
  ): Promise<CreditTerms> {
    const { secondPersonAbove } = await this.programme.get(manager);
    const plan = await this.credits.plan(manager, id, userId);
    const { sparks, memberId } = plan;
    return { sparks, memberId, needsSecondPerson: mustWait(actor, plan, secondPersonAbove) };
  }

  /** `credit`, in the caller's transaction. */
  @Requires('sparks_write')
  async creditWithin(
    actor: OperatorActor,
    manager: EntityManager,
    id: string,
    { reason, userId }: CreditRequest,
  ): Promise<CreditResult> {
    const { secondPersonAbove } = await this.programme.get(manager);
    const plan = await this.credits.plan(manager, id, userId);
    return mustWait(actor, plan, secondPersonAbove)
      ? { pending: { id: plan.refused.pendingId ?? (await this.ask(manager, actor, plan, reason)) } }
      : this.credits.pay(manager, plan, reason);
  }

  private async ask(manager: EntityManager, actor: OperatorActor, plan: CreditPlan, reason: string): Promise<string> {
    const id = randomUUID();
    await manager.insert(PendingCredit, {
      id,
      refusedEarnId: plan.refused.id,
      memberId: plan.memberId,
      partnerId: plan.command.partnerId,
      amount: plan.sparks,
      reason,
      status: 'pending',
      askedBy: actor.name,
      createdAt: this.clock.now(),
    });
    return id;
  }
}

function mustWait({ memberId }: OperatorActor, plan: CreditPlan, secondPersonAbove: number): boolean {
  if (memberId === undefined) return false;
  return plan.sparks > secondPersonAbove || plan.memberId === memberId || plan.refused.pendingId !== null;
}
