export const CALLS_PER_PARTNER = 4;
export const MAX_CALLS = 400;

/** A partner's second call and beyond start only below this total, which leaves the rest for others' first calls. */
const MAX_BEFORE_FURTHER_CALLS = 300;
/** Calls to a partner whose last call timed out start only below this total. */
const MAX_BEFORE_HUNG_CALLS = 200;

/** A number of calls to one partner. */
export interface Share {
  partnerId: number;
  count: number;
}

interface PartnerCalls {
  underWay: number;
  /** Its latest call's place among all the calls that this process has started. */
  lastTurn: number;
  isHung: boolean;
}

/** Shares one process's concurrent calls between partners, so that receivers that hang cannot take them all. */
export class CallSlots {
  private readonly partners = new Map<number, PartnerCalls>();
  private underWay = 0;
  private turns = 0;

  /**
   * Decides how many of each partner's due deliveries may start now. Every partner gets its first call before any gets
   * a second, and among equals the one that was called longest ago goes first.
   */
  share(due: Share[]): Share[] {
    const shares = due
      .map(({ partnerId, count }) => ({ partnerId, wanted: count, count: 0, ...this.callsOf(partnerId) }))
      .sort((a, b) => a.lastTurn - b.lastTurn);
    let total = this.underWay;
    for (let round = 0; round < CALLS_PER_PARTNER; round += 1) {
      for (const share of shares) {
        if (share.underWay + share.count !== round || share.count === share.wanted) continue;
        if (total >= (share.isHung ? MAX_BEFORE_HUNG_CALLS : round > 0 ? MAX_BEFORE_FURTHER_CALLS : MAX_CALLS))
          continue;
        share.count += 1;
        total += 1;
      }
    }
    return shares.filter(({ count }) => count > 0).map(({ partnerId, count }) => ({ partnerId, count }));
  }

  take(partnerId: number): void {
    const calls = this.callsOf(partnerId);
    calls.underWay += 1;
    calls.lastTurn = this.turns += 1;
    this.underWay += 1;
  }

  recordCall(partnerId: number, isTimedOut: boolean): void {
    this.callsOf(partnerId).isHung = isTimedOut;
  }

  release(partnerId: number): void {
    this.callsOf(partnerId).underWay -= 1;
    this.underWay -= 1;
  }

  private callsOf(partnerId: number): PartnerCalls {
    const calls = this.partners.get(partnerId) ?? { underWay: 0, lastTurn: 0, isHung: false };
    this.partners.set(partnerId, calls);
    return calls;
  }
}
