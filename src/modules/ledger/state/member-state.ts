import type { MemberStatus } from '../../members/member.entity.js';
import type { MemberAccount } from '../accounts.js';
import { type Hold, isOpen } from '../holds/hold.js';
import type { TillCode } from '../holds/till-code.js';
import { CapCounts } from './cap-counts.js';

/** A member whose account the batch has locked. It has only what the batch's commands asked to read. */
export class MemberState {
  readonly id: string;
  readonly linkedPartnerIds = new Set<number>();
  readonly capCounts = new CapCounts();
  readonly holds = new Map<string, Hold>();
  readonly tillCodes = new Map<string, TillCode>();

  constructor(
    readonly account: MemberAccount,
    readonly status: MemberStatus,
    private readonly formerIds: readonly string[] = [],
  ) {
    this.id = account.id;
  }

  /** Partners are told that such a member does not exist. */
  get isClosed(): boolean {
    return this.status === 'closed' || this.status === 'erased';
  }

  /** Whether this is the member's ID, or that of an account that was merged into theirs. */
  isKnownAs(id: string): boolean {
    return id === this.id || this.formerIds.includes(id);
  }

  openHolds(nowMs: number): Hold[] {
    return [...this.holds.values()].filter((hold) => isOpen(hold, nowMs));
  }

  held(nowMs: number): number {
    return this.openHolds(nowMs).reduce((sum, { amount }) => sum + amount, 0);
  }
}
