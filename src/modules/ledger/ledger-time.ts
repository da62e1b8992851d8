import { MINUTE_MS } from '../../platform/clock.js';

/** A time further ahead than this came from a broken clock. Following it would keep the books in the future. */
export const MAX_CLOCK_SKEW_MS = 15 * MINUTE_MS;

export interface WrittenAccount {
  /** The ledger's time at the account's last change. */
  writtenAtMs: number;
}

/**
 * The time of a write to these accounts. It is this node's, unless a node whose clock is ahead wrote to one of them last.
 * So an account's time never goes back: a day that has ended stays ended, and a hold that has expired stays expired.
 */
export function ledgerTimeMs(clockMs: number, accounts: WrittenAccount[]): number {
  let timeMs = clockMs;
  for (const { writtenAtMs } of accounts) {
    if (writtenAtMs > timeMs && writtenAtMs <= clockMs + MAX_CLOCK_SKEW_MS) timeMs = writtenAtMs;
  }
  return timeMs;
}
