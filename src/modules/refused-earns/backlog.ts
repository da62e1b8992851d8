import { groupBy } from '../../platform/group-by.js';
import type { Attempt, LatestRefusal } from './attempt.js';

const KB = 1024;
const MB = 1024 * KB;

const BACKLOG_BYTES = {
  /** For one partner. It holds several whole batches. */
  partner: 4 * MB,
  /** For all partners. */
  shared: 24 * MB,
  /** Each till or secret may have this much beyond those two, so that a flood cannot shut others out. */
  sender: 32 * KB,
  /** Nothing passes this. */
  total: 32 * MB,
};

const senderOf = ({ partnerId, tillId }: Attempt): string => `${partnerId}/${tillId}`;

/** The refusals that one process has yet to save, within a bound on memory. */
export class Backlog {
  private readonly attempts = new Map<string, Attempt>();
  /** By a partner's ID, and by `senderOf`. */
  private readonly bytes = new Map<number | string, number>();
  private totalBytes = 0;

  /** Counts a retry, and says whether its request was waiting. */
  repeat(digest: string, latest: LatestRefusal): boolean {
    const earlier = this.attempts.get(digest);
    if (earlier) Object.assign(earlier, latest, { attempts: earlier.attempts + 1 });
    return earlier !== undefined;
  }

  /** Says whether there was room. */
  add(attempt: Attempt): boolean {
    if (!this.hasRoomFor(attempt)) return false;
    this.attempts.set(attempt.digest, attempt);
    this.count(attempt, attempt.bytes);
    return true;
  }

  /** Copies of all that waits, by partner. Each stays here, and counts towards the bounds, until it is `saved`. */
  snapshot(): Attempt[][] {
    const copies = [...this.attempts.values()].map((attempt) => ({ ...attempt }));
    return [...groupBy(copies, ({ partnerId }) => partnerId).values()];
  }

  /** A request that was tried again since the snapshot stays, with only those tries. */
  saved(copies: Attempt[]): void {
    for (const { digest, attempts } of copies) {
      const attempt = this.attempts.get(digest) as Attempt;
      attempt.attempts -= attempts;
      if (attempt.attempts > 0) continue;
      this.attempts.delete(digest);
      this.count(attempt, -attempt.bytes);
    }
  }

  private hasRoomFor(attempt: Attempt): boolean {
    const { partnerId, bytes } = attempt;
    const after = (key: number | string): number => (this.bytes.get(key) ?? 0) + bytes;
    if (this.totalBytes + bytes > BACKLOG_BYTES.total) return false;
    if (after(senderOf(attempt)) <= BACKLOG_BYTES.sender) return true;
    return after(partnerId) <= BACKLOG_BYTES.partner && this.totalBytes + bytes <= BACKLOG_BYTES.shared;
  }

  private count(attempt: Attempt, change: number): void {
    this.totalBytes += change;
    for (const key of [attempt.partnerId, senderOf(attempt)]) {
      const bytes = (this.bytes.get(key) ?? 0) + change;
      if (bytes === 0) this.bytes.delete(key);
      else this.bytes.set(key, bytes);
    }
  }
}
