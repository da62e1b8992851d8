import type { Call } from '../caller.js';
import type { Kind, Operation } from '../history.js';

const REMEMBERED = 200;
const REFUSALS_REMEMBERED = 100;

export type Sent = [Operation, Call];

/** What the clients share: so that they correct, close and repeat each other's writes, often at the same moment. */
export class Memory {
  /** Oldest first. */
  readonly refusedEarns: Sent[] = [];
  private readonly busy = new Set<string>();
  private readonly accepted = new Map<Kind | 'any', Sent[]>();
  private readonly counts = new Map<string, number>();

  keep(sent: Sent): void {
    for (const kind of ['any', sent[0].kind] as const) {
      const list = this.recent(kind);
      if (list.push(sent) > REMEMBERED) list.shift();
      this.accepted.set(kind, list);
    }
  }

  keepRefusedEarn(sent: Sent): void {
    if (this.refusedEarns.push(sent) > REFUSALS_REMEMBERED) this.refusedEarns.shift();
  }

  /** Does nothing if another client is busy with the same subject. */
  async alone(subject: string, work: () => Promise<unknown>): Promise<void> {
    if (this.busy.has(subject)) return;
    this.busy.add(subject);
    await work().finally(() => this.busy.delete(subject));
  }

  /** No earlier write will be repeated, as its key has expired. It may still be corrected or closed. */
  forgetRequests(): void {
    this.accepted.delete('any');
  }

  /** Accepted writes, oldest first. */
  recent(kind: Kind | 'any'): Sent[] {
    return this.accepted.get(kind) ?? [];
  }

  /** Each series counts from 1. */
  next(series: string): number {
    const count = (this.counts.get(series) ?? 0) + 1;
    this.counts.set(series, count);
    return count;
  }
}
