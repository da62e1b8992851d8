import { Column, Entity, PrimaryColumn } from 'typeorm';
import type { Tier } from './tiers.js';

export interface Caps {
  dailyCap: number | null;
  monthlyCap: number | null;
}

/** The settings of the whole coalition: a table of one row. */
@Entity('programme')
export class Programme implements Caps {
  @PrimaryColumn('boolean') isOnlyRow!: boolean;
  @Column('text') name!: string;
  @Column('text', { nullable: true }) logoUrl!: string | null;
  @Column('text', { nullable: true }) colour!: string | null;
  /** A phone number, an e-mail address or a web address. */
  @Column('text', { nullable: true }) helpContact!: string | null;
  @Column('text', { nullable: true }) termsUrl!: string | null;
  @Column('text', { nullable: true }) termsVersion!: string | null;
  @Column('text', { nullable: true }) privacyUrl!: string | null;
  @Column('text') timeZone!: string;
  @Column('bigint', { nullable: true }) dailyCap!: number | null;
  @Column('bigint', { nullable: true }) monthlyCap!: number | null;
  @Column('integer') lateEarnDays!: number;
  /** Lowest first. Empty while tiers are off. */
  @Column('jsonb') tiers!: Tier[];
  @Column('integer', { nullable: true }) expiryMonths!: number | null;
  /** Nothing expires before this: 30 days after expiry was switched on, or last made shorter. */
  @Column('timestamptz', { nullable: true }) expiryFrom!: Date | null;
  @Column('integer') erasureDays!: number;
  @Column('integer', { nullable: true }) welcomeBonus!: number | null;
  @Column('integer', { nullable: true }) birthdayBonus!: number | null;
  /** When that was last switched on. Earlier birthdays get nothing. */
  @Column('timestamptz', { nullable: true, select: false }) birthdayBonusFrom?: Date | null;
  @Column('integer', { nullable: true }) referralBonus!: number | null;
  @Column('bigint', { nullable: true }) monthlyBonusBudget!: number | null;
  /** Transfers are off while it is null or 0. */
  @Column('bigint', { nullable: true }) transferDailyLimit!: number | null;
  @Column('boolean') textNotices!: boolean;
  /** Those offered beside English. Null for the default, which is all in a sandbox and none in a live programme. */
  @Column('text', { array: true, nullable: true }) languages!: string[] | null;
  /** A larger adjustment by staff waits for a second person. */
  @Column('integer') secondPersonAbove!: number;
  /** The same for a top-up. */
  @Column('integer') topUpSecondPersonAbove!: number;
  /** A larger recall by a member of staff needs a second person. */
  @Column('integer') recallSecondPersonAbove!: number;
  /** The end of the last closed month. No entry is recorded, and no rate starts, before it. */
  @Column('timestamptz', { nullable: true }) closedUntil!: Date | null;
  /** The same, from the moment that closing the month begins. Only the ledger's writer reads it. */
  @Column('timestamptz', { nullable: true, select: false }) closingUntil?: Date | null;
}

export type ProgrammeView = Omit<Programme, 'isOnlyRow' | 'birthdayBonusFrom' | 'closingUntil'>;
