import { msg } from './i18n/message.js';
import { unavailable, type Refusal } from './refusal.js';

export interface Limit {
  perCaller: number;
  total: number;
}

export interface TurnLimits {
  turns: Limit;
  /** Each caller can have this many turns even when the totals are reached, so that a few cannot shut others out. */
  reservedPerCaller?: number;
  bytes?: Limit;
  /** Without a queue, a caller who cannot have a turn is refused at once. A full queue still takes one from each. */
  queue?: Limit & { maxWaitMs: number };
  /** The most waiting requests that start in one pass of the event loop. It keeps a flood from making each pass long. */
  startsPerPass?: number;
}

export interface Turn {
  /** Gives the turn back, but counts `bytes` of memory against its caller until `end`. */
  keepOnly(bytes: number): void;
  /** Safe to call again. */
  end(): void;
}

interface Usage {
  turns: number;
  bytes: number;
}

interface Waiter {
  bytes: number;
  grant(): void;
}

const NOTHING: Usage = { turns: 0, bytes: 0 };
const UNLIMITED: Limit = { perCaller: Infinity, total: Infinity };

export const overloaded = (): Refusal => unavailable(msg('unavailable.overloaded'));

/** Limits the work under way, by count and by bytes. Waiting callers are served in rotation, one request each. */
export class Turns {
  private readonly all = { ...NOTHING };
  private readonly usage = new Map<string, Usage>();
  /** In the order in which the callers will be served. */
  private readonly queues = new Map<string, Set<Waiter>>();
  private waiters = 0;
  private isServingSoon = false;

  constructor(private readonly limits: TurnLimits) {}

  get load(): Usage & { waiting: number } {
    return { ...this.all, waiting: this.waiters };
  }

  /** Returns a promise only if the caller has to wait. Throws `unavailable` if it cannot, or has waited too long. */
  take(caller: string, bytes = 0): Turn | Promise<Turn> {
    const { queue } = this.limits;
    if (this.waiters === 0 && this.hasRoom(caller, bytes)) return this.grant(caller, bytes);
    const own = this.queues.get(caller)?.size ?? 0;
    if (!queue || own >= queue.perCaller || (own > 0 && this.waiters >= queue.total)) throw overloaded();
    return this.wait(caller, bytes, queue.maxWaitMs);
  }

  /** Throws `unavailable` if there is no room now. */
  takeNow(caller: string, bytes = 0): Turn {
    if (!this.hasRoom(caller, bytes)) throw overloaded();
    return this.grant(caller, bytes);
  }

  async run<Result>(caller: string, work: () => Promise<Result>): Promise<Result> {
    const turn = await this.take(caller);
    try {
      return await work();
    } finally {
      turn.end();
    }
  }

  hasRoom(caller: string, more = 0): boolean {
    const { turns, reservedPerCaller = 0, bytes = UNLIMITED } = this.limits;
    const own = this.usage.get(caller) ?? NOTHING;
    if (own.turns >= turns.perCaller || own.bytes + more > bytes.perCaller) return false;
    return own.turns < reservedPerCaller || (this.all.turns < turns.total && this.all.bytes + more <= bytes.total);
  }

  private grant(caller: string, bytes: number): Turn {
    let held = NOTHING;
    const hold = (next: Usage): void => {
      this.count(caller, next.turns - held.turns, next.bytes - held.bytes);
      held = next;
    };
    hold({ turns: 1, bytes });
    return { keepOnly: (kept) => hold({ turns: 0, bytes: kept }), end: () => hold(NOTHING) };
  }

  private count(caller: string, turns: number, bytes: number): void {
    let own = this.usage.get(caller);
    if (!own) this.usage.set(caller, (own = { turns: 0, bytes: 0 }));
    own.turns += turns;
    own.bytes += bytes;
    if (own.turns === 0 && own.bytes === 0) this.usage.delete(caller);
    this.all.turns += turns;
    this.all.bytes += bytes;
    if (turns < 0 || bytes < 0) this.serveSoon();
  }

  private wait(caller: string, bytes: number, maxWaitMs: number): Promise<Turn> {
    return new Promise((resolve, reject) => {
      const queue = this.queues.get(caller) ?? new Set();
      const leave = (): void => {
        clearTimeout(timer);
        this.waiters -= 1;
        queue.delete(waiter);
        if (queue.size === 0) this.queues.delete(caller);
      };
      const timer = setTimeout(() => {
        leave();
        reject(overloaded());
        this.serveSoon();
      }, maxWaitMs);
      const waiter: Waiter = {
        bytes,
        grant: () => {
          leave();
          resolve(this.grant(caller, bytes));
        },
      };
      this.queues.set(caller, queue.add(waiter));
      this.waiters += 1;
      this.serveSoon();
    });
  }

  /** Deferred, or work that never waits for I/O would run the whole queue without returning to the event loop. */
  private serveSoon(): void {
    if (this.waiters === 0 || this.isServingSoon) return;
    this.isServingSoon = true;
    setImmediate(() => {
      this.isServingSoon = false;
      let startsLeft = this.limits.startsPerPass ?? Infinity;
      // A caller who is served moves to the end of the map, where this loop meets them again.
      for (const [caller, queue] of this.queues) {
        const [first] = queue;
        if (!first || !this.hasRoom(caller, first.bytes)) continue;
        first.grant();
        if (this.queues.delete(caller)) this.queues.set(caller, queue);
        if ((startsLeft -= 1) === 0) return this.serveSoon();
      }
    });
  }
}
