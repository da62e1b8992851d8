import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { notFound } from '../platform/refusal.js';
import { sharedCall } from '../platform/shared-call.js';
import { MEMBER_ACCOUNT_COLUMNS, type MemberAccount, type MemberTotals } from './accounts.js';

export interface Balance {
  sparksBalance: number;
  sparksLifetimeEarned: number;
  sparksLifetimeSpent: number;
  sparksAdjusted: number;
  sparksExpired: number;
  sparksHeld: number;
  sparksAvailable: number;
}

@Injectable()
export class Balances {
  private readonly findAccount = sharedCall(async (memberIds: readonly string[]) => {
    const accounts = await this.dataSource.query<MemberAccount[]>(
      `SELECT ${MEMBER_ACCOUNT_COLUMNS} FROM member_accounts WHERE member_id = ANY ($1)`,
      [memberIds],
    );
    const byId = new Map(accounts.map((account) => [account.id, account]));
    return memberIds.map((id) => byId.get(id));
  });

  constructor(private readonly dataSource: DataSource) {}

  /** Takes an ID as the database gave it. */
  async ofMember(memberId: string): Promise<Balance> {
    const account = await this.findAccount(memberId);
    if (!account) throw notFound('member');
    return toBalance(account);
  }

  async budgetsOf(partnerIds: number[]): Promise<Map<number, number>> {
    const rows = await this.dataSource.query<{ id: number; budget: number }[]>(
      'SELECT partner_id AS id, budget FROM partner_accounts WHERE partner_id = ANY ($1)',
      [partnerIds],
    );
    return new Map(rows.map(({ id, budget }) => [id, budget]));
  }
}

function toBalance({ balance, earned, spent, adjusted, expired }: MemberTotals): Balance {
  return {
    sparksBalance: balance,
    sparksLifetimeEarned: earned,
    sparksLifetimeSpent: spent,
    sparksAdjusted: adjusted,
    sparksExpired: expired,
    // No operation places a hold, so all of the balance is available.
    sparksHeld: 0,
    sparksAvailable: balance,
  };
}
