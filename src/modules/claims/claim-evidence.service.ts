import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { DAY_MS } from '../../platform/clock.js';
import { Requires } from '../auth/staff/requires.decorator.js';
import type { OperatorActor } from '../auth/staff/rights.js';
import { EntryList } from '../ledger/list/entry-list.service.js';
import type { ListedEntry } from '../ledger/list/listed-entry.js';
import { differOnlyInFormat } from '../ledger/reference-forms.js';
import { accountIdsOf } from '../members/member.entity.js';
import { MembersService } from '../members/members.service.js';
import { PartnersService } from '../partners/partners.service.js';
import { parseLocalDay } from '../programme/calendar.js';
import { ProgrammeService } from '../programme/programme.service.js';
import { EntrylessReceipts, type EntrylessReceipt } from '../purchases/records/entryless-receipts.service.js';
import { RefusedEarnRecords } from '../refused-earns/refused-earn-records.service.js';
import type { RefusedEarnView } from '../refused-earns/refused-earn.view.js';
import type { ClaimView } from './claim.js';
import { Claims } from './claims.service.js';

const MAX_OF_A_KIND = 20;

const EARNS_AROUND = `
  SELECT id FROM entries
  WHERE member_id = ANY ($1) AND partner_id + 0 = $2 AND operation = 'earn' AND occurred_at >= $3 AND occurred_at < $4
  ORDER BY id DESC LIMIT ${MAX_OF_A_KIND}`;

/** What the partner's records have that may be a reported receipt. Each list has at most 20. */
export interface ClaimMatches {
  /** Those with its number in any letter case, and the member's own from within a day of its date. */
  refusedEarns: RefusedEarnView[];
  /** The member's own earns with its number, and then those from within a day of its date. */
  ownTransactions: ListedEntry[];
  /** Other members' earns with its number. */
  otherTransactions: ListedEntry[];
  /** Purchases with its number that came to 0 Sparks. */
  purchasesWithoutSparks: EntrylessReceipt[];
  /** Other reports of the same number, by anybody. */
  otherClaims: ClaimView[];
}

export interface ClaimDetails {
  claim: ClaimView;
  matches: ClaimMatches;
}

/** People copy B01-777 as "b01 777" or "B01777". */
export const hasNumberOf = (claim: { reference: string }, { reference }: { reference: string | null }): boolean =>
  reference !== null && differOnlyInFormat(reference, claim.reference);

/** Finds what support needs to answer a report. */
@Injectable()
export class ClaimEvidence {
  constructor(
    private readonly dataSource: DataSource,
    private readonly claims: Claims,
    private readonly members: MembersService,
    private readonly partners: PartnersService,
    private readonly programme: ProgrammeService,
    private readonly entries: EntryList,
    private readonly entryless: EntrylessReceipts,
    private readonly refused: RefusedEarnRecords,
  ) {}

  @Requires('people_read')
  async of(actor: OperatorActor, id: string): Promise<ClaimDetails> {
    const claim = await this.claims.get(actor, id);
    return { claim, matches: await this.matchesOf(actor, claim) };
  }

  @Requires('people_read')
  async matchesOf(actor: OperatorActor, claim: ClaimView): Promise<ClaimMatches> {
    const { reference, clientId, userId } = claim;
    const [member, { id: partnerId }] = [await this.members.get(userId), await this.partners.get(clientId)];
    const accountIds = accountIdsOf(member);
    const { endMs } = parseLocalDay(claim.purchasedOn, (await this.programme.get()).timeZone);
    const [from, until] = [new Date(endMs - 2 * DAY_MS), new Date(endMs + DAY_MS)];

    const numbered = await this.entries.idsOf(reference, partnerId);
    const around = await this.dataSource.query<{ id: string }[]>(EARNS_AROUND, [accountIds, partnerId, from, until]);
    const own = [
      ...(await this.earns(numbered, accountIds)),
      ...(await this.earns(
        around.map(({ id }) => id),
        accountIds,
      )),
    ];
    const ownRefused = (await this.refused.find({ userId, clientId })).rows;
    const refused = [
      ...(await this.refused.find({ reference, clientId })).rows,
      ...ownRefused.filter(({ occurredAt }) => occurredAt >= from && occurredAt < until),
    ];
    const reports = (await this.claims.list(actor, { reference, clientId })).claims;
    return {
      refusedEarns: firstFew(refused.filter(({ cause }) => cause !== 'never_sent')),
      ownTransactions: firstFew(own),
      otherTransactions: (await this.earns(numbered)).filter((earn) => !accountIds.includes(earn.userId ?? '')),
      purchasesWithoutSparks: (await this.entryless.search(reference, { partnerId })).filter(
        ({ kind }) => kind === 'earn',
      ),
      otherClaims: reports.filter((other) => other.id !== claim.id),
    };
  }

  private async earns(ids: string[], accountIds?: string[]): Promise<ListedEntry[]> {
    if (ids.length === 0) return [];
    const page = { isAscending: false, limit: MAX_OF_A_KIND };
    return (await this.entries.page({ ids, accountIds, kinds: ['earn'] }, page)).transactions;
  }
}

function firstFew<Row extends { id: string }>(rows: Row[]): Row[] {
  return [...new Map(rows.map((row) => [row.id, row])).values()].slice(0, MAX_OF_A_KIND);
}
