import { Injectable } from '@nestjs/common';
import { DataSource, type EntityManager } from 'typeorm';
import { retryOnLockTimeout } from '../../platform/database/patient-transaction.js';
import type { Outcome } from '../../platform/envelope.js';
import { msg } from '../../platform/i18n/message.js';
import { isUuid } from '../../platform/input/checks.js';
import type { KeyedRequest } from '../../platform/input/keyed-request.js';
import { KeyedWrites } from '../../platform/keyed-writes.service.js';
import { invalidRequest, Refusal } from '../../platform/refusal.js';
import { Requires } from '../auth/staff/requires.decorator.js';
import { operatorKeyScope, type OperatorActor, type SystemActor } from '../auth/staff/rights.js';
import type { WriteResult } from '../ledger/transaction.js';
import type { RefusedEarnView } from '../refused-earns/refused-earn.view.js';
import { RefusedEarnRecords } from '../refused-earns/refused-earn-records.service.js';
import { RefusedEarns, type CreditResult, type CreditTerms } from '../refused-earns/refused-earns.service.js';
import { ClaimOutcomes, type Decision } from './claim-outcomes.service.js';
import type { ClaimView } from './claim.js';
import { ClaimedReceipts } from './claimed-receipts.service.js';
import type { AlreadyCredited, ClaimCredit, ClaimDecline } from './claims.input.js';
import { Claims } from './claims.service.js';

/** The earn `$3`, or without it the newest that has the number `$4`. */
const OWN_EARN = `
  SELECT id FROM entries
  WHERE member_id = ANY (accounts_of($1)) AND partner_id + 0 = (SELECT id FROM partners WHERE client_id = $2)
    AND operation = 'earn' AND coalesce(id = $3, lower(reference COLLATE "default") = lower($4))
  ORDER BY id DESC LIMIT 1`;

export interface ClaimAnswer {
  claim: Pick<ClaimView, 'id' | 'status' | 'transactionId'>;
}

export interface ClaimCreditResult extends WriteResult, ClaimAnswer {}

export interface ClaimCreditPreview extends CreditTerms {
  receipt: RefusedEarnView;
}

/** Support's answers to a report. The answer, any Sparks and the member's message commit together. */
@Injectable()
export class ClaimDecisions {
  constructor(
    private readonly dataSource: DataSource,
    private readonly claims: Claims,
    private readonly outcomes: ClaimOutcomes,
    private readonly receipts: ClaimedReceipts,
    private readonly refused: RefusedEarns,
    private readonly records: RefusedEarnRecords,
    private readonly keyed: KeyedWrites,
  ) {}

  /** What `credit` would do now. It is refused as that would be, and changes nothing. */
  @Requires('sparks_write')
  preview(actor: OperatorActor, id: string, order: ClaimCredit): Promise<ClaimCreditPreview> {
    return retryOnLockTimeout(async () => {
      const runner = this.dataSource.createQueryRunner();
      const { manager } = runner;
      try {
        await runner.startTransaction();
        const claim = await this.lockOpen(actor, manager, id);
        const refusedId = await this.receipts.refusedEarnFor(manager, claim, order);
        const preview = await this.refused.previewWithin(actor, manager, refusedId, claim.userId);
        return { ...preview, receipt: await this.records.get(refusedId, manager) };
      } finally {
        await runner.rollbackTransaction().finally(() => runner.release());
      }
    });
  }

  /** If the credit must wait for a second person, the report stays open until its Sparks arrive. */
  credit(actor: SystemActor, id: string, order: ClaimCredit): Promise<Outcome<ClaimCreditResult>>;
  credit(actor: OperatorActor, id: string, order: ClaimCredit): Promise<Outcome<CreditResult>>;
  @Requires('sparks_write')
  credit(actor: OperatorActor, id: string, order: ClaimCredit): Promise<Outcome<CreditResult>> {
    return this.decide<CreditResult>(actor, id, 'credit', order, async (manager, claim) => {
      const refusedId = await this.receipts.refusedEarnFor(manager, claim, order);
      await manager.query('UPDATE claims SET refused_earn_id = $2 WHERE id = $1', [id, refusedId]);
      const request = { reason: order.reason, userId: claim.userId };
      const paid = await this.refused.creditWithin(actor, manager, refusedId, request);
      if ('pending' in paid) return paid;
      return {
        ...paid,
        ...(await this.answer(actor, manager, claim, { status: 'credited', transactionId: paid.transaction.id })),
      };
    });
  }

  @Requires('sparks_write')
  markAlreadyCredited(actor: OperatorActor, id: string, request: AlreadyCredited): Promise<Outcome<ClaimAnswer>> {
    const named = request.transactionId?.trim();
    return this.decide(actor, id, 'already-credited', request, async (manager, claim) => {
      const isReadable = named === undefined || isUuid(named);
      const values = [claim.userId, claim.clientId, named, claim.reference];
      const [earn] = isReadable ? await manager.query<{ id: string }[]>(OWN_EARN, values) : [];
      if (named !== undefined && !earn) throw invalidRequest({ transactionId: msg('claimDesk.notTheirs') });
      return this.answer(actor, manager, claim, { status: 'already_credited', transactionId: earn?.id });
    });
  }

  @Requires('sparks_write')
  decline(actor: OperatorActor, id: string, request: ClaimDecline): Promise<Outcome<ClaimAnswer>> {
    return this.decide(actor, id, 'decline', request, (manager, claim) =>
      this.answer(actor, manager, claim, { status: 'declined', reason: request.reason }),
    );
  }

  private decide<Result>(
    actor: OperatorActor,
    id: string,
    verb: string,
    { idempotencyKey: key, ...input }: KeyedRequest,
    act: (manager: EntityManager, claim: ClaimView) => Promise<Result>,
  ): Promise<Outcome<Result>> {
    const write = {
      scope: operatorKeyScope(actor),
      key,
      action: `claims.${verb}`,
      input: { ...input, id: id.toLowerCase() },
    };
    return this.keyed.run(write, async (manager) => act(manager, await this.lockOpen(actor, manager, id)));
  }

  private async answer(
    actor: OperatorActor,
    manager: EntityManager,
    claim: ClaimView,
    decision: Decision,
  ): Promise<ClaimAnswer> {
    await this.outcomes.close(manager, claim.id, { ...decision, by: actor.name });
    return { claim: { id: claim.id, status: decision.status, transactionId: decision.transactionId ?? null } };
  }

  private async lockOpen(actor: OperatorActor, manager: EntityManager, id: string): Promise<ClaimView> {
    await this.outcomes.lock(manager, id);
    const claim = await this.claims.get(actor, id, manager);
    if (claim.status !== 'open') throw new Refusal('not_allowed', msg('claimDesk.decided'));
    if (claim.pendingId) throw new Refusal('not_allowed', msg('claimDesk.pending'));
    if (claim.userId === actor.memberId) throw new Refusal('not_allowed', msg('claimDesk.own'));
    return claim;
  }
}
