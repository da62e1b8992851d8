import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { queryPrepared } from '../../platform/database/prepared.js';
import type { Outcome } from '../../platform/envelope.js';
import { msg } from '../../platform/i18n/message.js';
import { notFound, Refusal } from '../../platform/refusal.js';
import { Campaign, CAMPAIGN_JSON, type StoredCampaign } from '../earning/campaign.js';
import { sumAgain } from '../earning/returns.js';
import { Rule, RULE_JSON, type RuleTerms } from '../earning/rule.js';
import { lineOf, receiptHashOf, storedLineOf } from '../earning/sale.js';
import { sparksIn } from '../earning/sum.js';
import { branchRefSql } from '../ledger/entry.js';
import { Ledger } from '../ledger/ledger.service.js';
import { type BranchRef, following } from '../ledger/origin.js';
import type { Purchase, PurchaseResult } from '../ledger/purchases/purchase.js';
import type { Original } from '../ledger/rules/corrections.js';
import { standingOf } from '../ledger/rules/purchases.js';
import { keptAfter, type Returned } from '../ledger/rules/returns.js';
import { NO_NOTES } from '../ledger/transaction.js';
import { checkTillRight, type PartnerActor } from '../partners/rights.js';
import { Origins } from '../sparks/origins.service.js';
import type { ReturnRequest } from './purchases.input.js';

interface FoundSale extends Original {
  memberId: string;
  branch: BranchRef | null;
  rule: RuleTerms;
  campaigns: StoredCampaign[] | null;
  timeZone: string;
  lineCount: number;
}

const idsWith = (ofBranch: string): string => `
  SELECT id FROM entries WHERE partner_id = $1 AND operation = 'earn' AND reference = $2 AND ${ofBranch}
  UNION ALL SELECT id FROM purchases WHERE partner_id = $1 AND sparks = 0 AND reference = $2 AND ${ofBranch}`;

const BY_REFERENCE = `
  SELECT id, 'earn' AS operation, sparks AS amount, (SELECT cap_day FROM entries WHERE id = purchases.id) AS "capDay",
    member_id AS "memberId", ${branchRefSql('purchases')} AS branch, (SELECT time_zone FROM programme) AS "timeZone",
    coalesce(json_array_length(lines), 1) AS "lineCount",
    (SELECT ${RULE_JSON} FROM earning_rules WHERE id = rule_id) AS rule,
    (SELECT json_agg((
       SELECT ${CAMPAIGN_JSON} FROM campaigns, campaign_terms
       WHERE campaigns.id = (award ->> 2)::integer AND campaign_terms.id = (award ->> 3)::integer) ORDER BY place)
     FROM json_array_elements(awards) WITH ORDINALITY AS given (award, place) WHERE place > 1) AS campaigns
  FROM purchases WHERE id = (
    ${idsWith(`$3 = '' AND branch_id IS NULL`)}
    UNION ALL ${idsWith('branch_id = (SELECT id FROM branches WHERE partner_id = $1 AND lower(code) = lower($3))')}
    LIMIT 1)`;

@Injectable()
export class ReturnsService {
  constructor(
    private readonly dataSource: DataSource,
    private readonly ledger: Ledger,
    private readonly origins: Origins,
  ) {}

  /** The command is submitted even if the sale is not found, because its idempotency key is checked first. */
  async submit(actor: PartnerActor, request: ReturnRequest): Promise<Outcome<PurchaseResult>> {
    const [partnerId, origin, returned] = [actor.partner.id, this.origins.of(actor, request), returnedIn(request)];
    const branch = request.originalBranch ?? origin?.branch?.code ?? origin?.namedBranch ?? '';
    const sale = await this.findSale(partnerId, request.reference, branch);
    return this.ledger.submit({
      operation: 'purchase_return',
      partnerId,
      memberId: sale?.memberId ?? '',
      original: sale,
      returned,
      receiptHash: receiptHashOf(returned.by, returned.by === 'whole' ? [] : returned.lines),
      terms: sale && termsOf(sale),
      key: request.idempotencyKey ?? undefined,
      notes: { ...NO_NOTES, reason: request.reason ?? null, reference: request.correctionReference },
      origin: sale ? following(origin, { partnerId, branch: sale.branch }) : origin,
      denial: checkTillRight(actor, 'correct') ?? (sale || branch === '' ? undefined : notAtBranch(branch)),
    });
  }

  /** The Sparks that a return of this much of a sale at the till's branch would take back now. Null stands for all of it. */
  async preview({ partner, till }: Required<PartnerActor>, purchase: Purchase, total: string | null): Promise<number> {
    const sale = await this.findSale(partner.id, purchase.reference, till.branchCode);
    if (!sale) throw notFound('purchase');
    const [kept, { rule, campaigns }] = [keptAfter(purchase, returnedIn({ total })), termsOf(sale)];
    if (kept instanceof Refusal) throw kept;
    return Math.max(0, standingOf(purchase).sparks - sparksIn(sumAgain(kept, rule, campaigns, purchase.awards)));
  }

  private async findSale(partnerId: number, reference: string, branch: string): Promise<FoundSale | undefined> {
    const values = [partnerId, reference, branch];
    return (await queryPrepared<FoundSale>(this.dataSource, 'purchase_by_reference', BY_REFERENCE, values))[0];
  }
}

function termsOf({ rule, campaigns, timeZone, lineCount }: FoundSale): {
  rule: Rule;
  campaigns: Campaign[];
  lineCount: number;
} {
  return {
    rule: new Rule(rule),
    campaigns: (campaigns ?? []).map((stored) => new Campaign(stored, timeZone)),
    lineCount,
  };
}

function returnedIn({ lines, total = null }: Pick<ReturnRequest, 'lines' | 'total'>): Returned {
  if (lines) return { by: 'lines', lines: lines.map((line) => lineOf(storedLineOf({ ...line, category: null }))) };
  return total === null ? { by: 'whole' } : { by: 'total', lines: [lineOf(storedLineOf({ total }))] };
}

const notAtBranch = (branch: string): Refusal => new Refusal('not_found', msg('purchase.notAtBranch', { branch }));
