import type { MemberStatus } from '../../members/member.entity.js';
import type { MemberAccount } from '../accounts.js';
import { type Hold, isOpen } from '../holds/hold.js';
import type { TillCode } from '../holds/till-code.js';
import type { WrittenAccount } from '../ledger-time.js';
import type { SpendingLimit } from '../spending-limits/spending-limit.js';
import type { EarnedByMonth } from '../tier-tallies.js';
import { CapCounts, type StoredCapCounts } from './cap-counts.js';

export type StoredAccount = MemberAccount & StoredCapCounts & WrittenAccount & { isSpendingLocked?: boolean };

/** A member whose account the batch has locked. It has only what the batch's commands asked to read. */
export class MemberState {
  readonly id: string;
  readonly linkedPartnerIds = new Set<number>();
  readonly caps: CapCounts;
  /** Read only for a sale that depends on their tier. */
  earnedByMonth: EarnedByMonth | undefined;
  private holdsById: Map<string, Hold> | undefined;
  private tillCodesById: Map<string, TillCode> | undefined;
  private limitsByPartner: Map<number, SpendingLimit> | undefined;

  constructor(
    readonly account: StoredAccount,
    readonly status: MemberStatus,
    private readonly formerIds: readonly string[] = [],
  ) {
    this.id = account.id;
    this.caps = new CapCounts(account);
  }

  // These are made on demand, because an earn needs none of them.
  get holds(): Map<string, Hold> {
    return (this.holdsById ??= new Map());
  }

  get tillCodes(): Map<string, TillCode> {
    return (this.tillCodesById ??= new Map());
  }

  get spendingLimits(): Map<number, SpendingLimit> {
    return (this.limitsByPartner ??= new Map());
  }

  /** Partners are told that such a member does not exist. */
  get isClosed(): boolean {
    return this.status === 'closed' || this.status === 'erased';
  }

  /** The member's ID, and those of the accounts that were merged into theirs. */
  get allIds(): string[] {
    return [this.id, ...this.formerIds];
  }

  /** Whether this is the member's ID, or that of an account that was merged into theirs. */
  isKnownAs(id: string): boolean {
    return id === this.id || this.formerIds.includes(id);
  }

  openHolds(nowMs: number): Hold[] {
    return [...this.holds.values()].filter((hold) => isOpen(hold, nowMs));
  }

  /** By one partner, or else by all. */
  held(nowMs: number, partnerId?: number): number {
    const holds = this.openHolds(nowMs).filter((hold) => partnerId === undefined || hold.partnerId === partnerId);
    return holds.reduce((sum, { amount }) => sum + amount, 0);
  }
}
