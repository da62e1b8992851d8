import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { batchedCall, inOrderOf } from '../../platform/batched-call.js';
import { Clock } from '../../platform/clock.js';
import { isOutage } from '../../platform/database/errors.js';
import { queryPrepared } from '../../platform/database/prepared.js';
import { notFound } from '../../platform/refusal.js';
import { localDayAt } from '../programme/calendar.js';
import { type Tier, type TierStanding, tierStanding } from '../programme/tiers.js';
import { FORMER_ZONES } from '../programme/time-zone-history.js';
import type { MemberTotals } from './accounts.js';
import { isWorthStoring, liveIn, statementToStore, TALLIES, type Tally, TALLY_OF_LOTS } from './credit-tallies.js';
import { liveLotsSql } from './entry-kinds.js';
import { nextIn, planExpiry, type Credit, type Credited, type DatedCredit, type ExpiryPolicy } from './expiry-plan.js';
import {
  earnedByMonth,
  progressOn,
  STORE_TIER_TALLIES_ALONE,
  TIER_TALLIES,
  type TierTally,
  valuesToStore,
  worthStoring,
} from './tier-tallies.js';

export interface Balance extends TierStanding {
  sparksBalance: number;
  sparksLifetimeEarned: number;
  sparksLifetimeSpent: number;
  sparksAdjusted: number;
  sparksExpired: number;
  sparksHeld: number;
  /** What can be spent now: the balance less what is held. */
  sparksAvailable: number;
  nextExpiry: { amount: number; expiresAt: Date } | null;
}

export type Expiry = NonNullable<Balance['nextExpiry']>;

/** A member's account at one moment, with the totals of those that were merged into it. */
export interface Position extends MemberTotals {
  held: number;
  chainLength: number;
  /** Empty while expiry is off. */
  expiring: DatedCredit[];
}

type Row<Credits> = Omit<Position, 'expiring'> &
  ExpiryPolicy & { askedId: string; credits: Credits | null; tiers: Tier[]; tierTallies: TierTally[] | null };

const positionsWith = (credits: string, tierTallies = 'NULL'): string => `
  SELECT asked.id AS "askedId", totals.*, time_zone AS "timeZone", expiry_months AS "expiryMonths", expiry_from AS "expiryFrom",
    CASE WHEN expiry_months IS NULL THEN '[]' ELSE ${FORMER_ZONES} END AS "formerZones",
    (SELECT coalesce(sum(amount), 0)::bigint FROM holds WHERE member_id = members.id AND expires_at > $2 AND status = 'held') AS held,
    CASE WHEN expiry_months IS NOT NULL THEN ${credits} END AS credits,
    tiers, CASE WHEN tiers <> '[]' THEN ${tierTallies} END AS "tierTallies"
  FROM members AS asked JOIN members ON members.id = coalesce(asked.merged_into, asked.id)
    CROSS JOIN (SELECT * FROM programme LIMIT 1) AS programme, LATERAL (
    SELECT sum(balance)::bigint AS balance, sum(earned)::bigint AS earned, sum(spent)::bigint AS spent,
      sum(adjusted)::bigint AS adjusted, sum(expired)::bigint AS expired,
      max(chain_length) FILTER (WHERE member_id = members.id) AS "chainLength"
    FROM member_accounts WHERE member_id = ANY (members.former_ids || members.id)
  ) AS totals
  WHERE asked.id = ANY ($1)`;

const WITH_TALLIES = positionsWith(
  `CASE WHEN has_transfers(members.former_ids || members.id) THEN ${TALLY_OF_LOTS} ELSE ${TALLIES} END`,
  TIER_TALLIES,
);
const WITH_CREDITS = positionsWith(`(
  SELECT json_agg(json_build_object('id', id, 'createdAtMs', extract(epoch FROM dated_at) * 1000, 'amount', live) ORDER BY place)
  FROM ${liveLotsSql('members.former_ids || members.id', 'totals.balance')})`);

function planByMonth(row: Row<Tally[]>): (Credited & { expiresAtMs: number })[] {
  return planExpiry(liveIn(row.credits ?? [], row.balance, row), row.held, row);
}

@Injectable()
export class Balances {
  private readonly findWithTallies = this.finder<Tally[]>('balances', WITH_TALLIES);
  private readonly findWithCredits = this.finder<Credit[]>('positions', WITH_CREDITS);

  constructor(
    private readonly dataSource: DataSource,
    private readonly clock: Clock,
  ) {}

  /** While expiry is on, this reads all of the member's entries. The ID must be in lower case. */
  async positionOf(memberId: string): Promise<Position> {
    const row = await this.findWithCredits(memberId);
    if (!row) throw notFound('member');
    return { ...row, expiring: planExpiry(row.credits ?? [], row.held, row) };
  }

  async ofMember(memberId: string): Promise<Balance> {
    const row = await this.findWithTallies(memberId);
    if (!row) throw notFound('member');
    const { balance, earned, spent, adjusted, expired, held, credits, tiers, tierTallies } = row;
    for (const tally of credits?.filter(isWorthStoring) ?? []) await this.store(...statementToStore(tally, row));
    const toStore = worthStoring(tierTallies ?? []);
    if (toStore.length > 0) await this.store(STORE_TIER_TALLIES_ALONE, valuesToStore(toStore));
    return {
      sparksBalance: balance,
      sparksLifetimeEarned: earned,
      sparksLifetimeSpent: spent,
      sparksAdjusted: adjusted,
      sparksExpired: expired,
      sparksHeld: held,
      sparksAvailable: balance - held,
      nextExpiry: nextIn(planByMonth(row)),
      ...(tierTallies &&
        tierStanding(tiers, progressOn(localDayAt(this.clock.nowMs(), row.timeZone).day, earnedByMonth(tierTallies)))),
    };
  }

  /** How many of the member's Sparks expire at each date, soonest first. Held Sparks are left out. */
  async expiriesOf(memberId: string): Promise<Expiry[]> {
    const row = await this.findWithTallies(memberId);
    if (!row) throw notFound('member');
    const byDate = new Map<number, number>();
    for (const { expiresAtMs, amount } of planByMonth(row))
      byDate.set(expiresAtMs, (byDate.get(expiresAtMs) ?? 0) + amount);
    return [...byDate].map(([expiresAtMs, amount]) => ({ amount, expiresAt: new Date(expiresAtMs) }));
  }

  async budgetsOf(partnerIds: number[]): Promise<Map<number, number>> {
    const rows = await this.dataSource.query<{ id: number; budget: number }[]>(
      'SELECT partner_id AS id, budget FROM partner_accounts WHERE partner_id = ANY ($1)',
      [partnerIds],
    );
    return new Map(rows.map(({ id, budget }) => [id, budget]));
  }

  private finder<Credits>(name: string, sql: string): (memberId: string) => Promise<Row<Credits> | undefined> {
    return batchedCall(async (memberIds: readonly string[]) => {
      const rows = await queryPrepared<Row<Credits>>(this.dataSource, name, sql, [
        [...new Set(memberIds)],
        this.clock.now(),
      ]);
      return inOrderOf(memberIds, rows, ({ askedId }) => askedId);
    });
  }

  private async store(sql: string, values: unknown[]): Promise<void> {
    await this.dataSource.query(sql, values).catch((error: unknown) => {
      // The balance has been read, and is right without it.
      if (!isOutage(error)) throw error;
    });
  }
}
