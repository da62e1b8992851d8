import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import type { EntityManager } from 'typeorm';
import { Clock, HOUR_MS } from '../../platform/clock.js';
import { msg } from '../../platform/i18n/message.js';
import { currencyName, moneyText, toMoney } from '../../platform/money.js';
import { invalidRequest, Refusal } from '../../platform/refusal.js';
import { timeOrderedUuid } from '../ledger/entry-id.js';
import { findEarnsWrittenLike } from '../ledger/list/reference-form-search.js';
import { mayBeSameReceipt } from '../ledger/reference-forms.js';
import { parseLocalDay } from '../programme/calendar.js';
import { ProgrammeService } from '../programme/programme.service.js';
import { RefusedEarnRecords } from '../refused-earns/refused-earn-records.service.js';
import { BRANCH_ID, IS_NOT_AWAITED, MEMBER_ID, USE_OF_REFERENCE } from '../refused-earns/sql.js';
import type { Branch } from '../shops/branch.entity.js';
import { findBranch } from '../shops/branches.service.js';
import type { ClaimView } from './claim.js';
import type { ClaimCredit } from './claims.input.js';

const PARTNER = `
  SELECT id, EXISTS (SELECT FROM branches WHERE partner_id = partners.id) AS "hasBranches",
    EXISTS (SELECT FROM earning_rules WHERE partner_id = partners.id AND currency = $2 AND coalesce(starts_at <= $3, true)) AS "hasRule"
  FROM partners WHERE client_id = $1`;

/** Those that the till sent with this number, that are unpaid, and that could be paid to the member `$3`. */
const UNPAID = `
  SELECT id, reference, ${BRANCH_ID} AS "branchId", ${MEMBER_ID} IS NOT NULL AS "isOwn" FROM refused_earns AS refused
  WHERE reference_key(reference) = reference_key($2) AND partner_id = $1 AND cause <> 'never_sent'
    AND coalesce(${MEMBER_ID} = $3, true) AND NOT EXISTS (${USE_OF_REFERENCE})
  LIMIT 100`;

/** The ledger tells references apart by their format and their branch. A person's copy may be wrong in either. */
const PAID = `
  SELECT id, reference FROM entries
  WHERE id = ANY ($1::uuid[]) AND partner_id = $2
    AND (branch_id IS NOT DISTINCT FROM $3::integer OR (member_id = ANY (accounts_of($4)) AND occurred_at >= $5::date - 2))
  LIMIT 1`;

const RECORD = `
  INSERT INTO refused_earns (
    id, digest, partner_id, reference, branch_code, member_id, amount, currency, total, occurred_at, refused_at,
    last_refused_at, contents, bytes, code, cause, attempts)
  VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $11, $12, 0, 'not_found', 'never_sent', 0)`;

const FORGET = `
  DELETE FROM refused_earns
  WHERE id = (SELECT refused_earn_id FROM claims WHERE id = $1) AND cause = 'never_sent' AND transaction_id IS NULL
    AND ${IS_NOT_AWAITED}`;

interface Unpaid {
  id: string;
  reference: string;
  branchId: number | null;
  isOwn: boolean;
}

/**
 * Gives the refused earn by which a report is paid. A receipt that no till sent is recorded as one, so that there is one
 * way to credit: at the partner's cost, under the receipt's reference, and with the same rules for a second person.
 */
@Injectable()
export class ClaimedReceipts {
  constructor(
    private readonly records: RefusedEarnRecords,
    private readonly programme: ProgrammeService,
    private readonly clock: Clock,
  ) {}

  async refusedEarnFor(manager: EntityManager, claim: ClaimView, order: ClaimCredit): Promise<string> {
    await this.forget(manager, claim.id);
    const described = (['amount', 'total', 'reference', 'branch', 'withoutBranch'] as const).find(
      (name) => order[name],
    );
    if (order.refusedEarnId) {
      if (described) throw invalidRequest({ [described]: msg('input.notWith', { other: 'refusedEarnId' }) });
      const refused = await this.records.get(order.refusedEarnId, manager);
      if (refused.clientId !== claim.clientId) throw invalidRequest({ refusedEarnId: msg('claimDesk.otherPartner') });
      return refused.id;
    }
    // A report has no time of day. Midday stands in for it, unless the report itself was made earlier.
    const { endMs } = parseLocalDay(claim.purchasedOn, (await this.programme.get(manager)).timeZone);
    const occurredAt = new Date(Math.min(endMs - 12 * HOUR_MS, claim.createdAt.getTime()));
    const [partner] = await manager.query<[{ id: number; hasBranches: boolean; hasRule: boolean }]>(PARTNER, [
      claim.clientId,
      claim.currency,
      occurredAt,
    ]);
    const reference = order.reference?.trim() || claim.reference;
    const unpaid = (await manager.query<Unpaid[]>(UNPAID, [partner.id, reference, claim.userId])).filter((each) =>
      mayBeSameReceipt(each.reference, reference, each.isOwn),
    );
    const [own, another] = unpaid.filter(({ isOwn }) => isOwn);
    if (own && !another && !described) return own.id;

    const branch = await branchIn(manager, partner, order);
    const [sent] = unpaid;
    if (sent && !unpaid.some((each) => each.reference === reference && each.branchId === (branch?.id ?? null)))
      throw new Refusal('not_allowed', msg('claimDesk.wasRefused', { receipt: sent.reference }));
    const alike = await findEarnsWrittenLike(manager, { partnerId: partner.id, memberId: claim.userId, reference });
    const values = [alike, partner.id, branch?.id, claim.userId, claim.purchasedOn];
    const [paid] = await manager.query<{ id: string; reference: string }[]>(PAID, values);
    if (paid)
      throw new Refusal('duplicate_reference', msg('claimDesk.paid', { receipt: paid.reference }), {
        transactionId: paid.id,
      });
    if (!order.amount && !partner.hasRule) {
      const names = { partner: claim.partnerName, currency: currencyName(claim.currency) };
      throw invalidRequest({ amount: msg('claimDesk.needsAmount', names) });
    }
    const total = moneyText(toMoney(order.total ?? claim.total), claim.currency);
    const worth = order.amount ? [order.amount, null, null] : [null, claim.currency, total];
    const contents = order.amount ? { eventType: 'purchase' } : { lines: null };
    const id = timeOrderedUuid(this.clock.nowMs());
    const whose = [partner.id, reference, branch?.code, claim.userId];
    await manager.query(RECORD, [id, randomUUID(), ...whose, ...worth, occurredAt, this.clock.now(), contents]);
    return id;
  }

  /** Drops the record of a credit that a second person declined, so that it cannot be paid beside the report's answer. */
  async forget(manager: EntityManager, claimId: string): Promise<void> {
    await manager.query(FORGET, [claimId]);
  }
}

async function branchIn(
  manager: EntityManager,
  partner: { id: number; hasBranches: boolean },
  { branch: code, withoutBranch }: ClaimCredit,
): Promise<Branch | undefined> {
  if (code && withoutBranch) throw invalidRequest({ branch: msg('input.notWith', { other: 'withoutBranch' }) });
  if (!code && partner.hasBranches && !withoutBranch) throw invalidRequest({ branch: msg('claimDesk.needsBranch') });
  const branch = code ? await findBranch(manager, partner.id, code) : undefined;
  if (branch === null) throw invalidRequest({ branch: msg('shops.noSuchBranch') });
  return branch;
}
