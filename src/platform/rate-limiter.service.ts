import { Injectable } from '@nestjs/common';
import { RateLimiterMemory, RateLimiterRedis, type RateLimiterAbstract } from 'rate-limiter-flexible';
import { batchedCall } from './batched-call.js';
import { Clock, SECOND_MS } from './clock.js';
import { type NameUnder, Message, msg } from './i18n/message.js';
import { OptionalRedis } from './redis.js';
import { Refusal } from './refusal.js';

export interface RateLimit {
  /** Names the counter in Redis, and the message that says what is counted. */
  name: NameUnder<'limit'>;
  count: number;
  per: keyof typeof WINDOW_SECONDS;
}

const WINDOW_SECONDS = { second: 1, minute: 60, hour: 3600 };
/** A counter's key names its window, so its lifetime only decides when the memory is freed. */
const MIN_COUNTER_LIFETIME_SECONDS = 60;

/**
 * For a limit above this many a second, a process reserves a hundredth of it at a time, to save round trips to Redis.
 */
const RESERVE_ABOVE_PER_SECOND = 1000;
const MAX_RESERVED = 500;

interface Hit {
  /** How many extra slots to reserve for later requests. */
  toReserve: number;
  key: string;
  windowSeconds: number;
}

function keyOf({ name, per }: RateLimit, subject: string, nowMs: number): string {
  return `${name}:${subject}:${Math.floor(nowMs / (WINDOW_SECONDS[per] * SECOND_MS))}`;
}

function slotsToReserve({ count, per }: RateLimit): number {
  return per === 'second' && count > RESERVE_ABOVE_PER_SECOND ? Math.min(Math.floor(count / 100), MAX_RESERVED) : 0;
}

export function rateLimited(reason: Message, waitMs: number): Refusal {
  return new Refusal('rate_limited', reason, { retryAfterSeconds: Math.max(1, Math.ceil(waitMs / SECOND_MS)) });
}

function overLimit({ name, count, per }: RateLimit, nowMs: number): Refusal {
  const windowMs = WINDOW_SECONDS[per] * SECOND_MS;
  return rateLimited(
    msg('rateLimited.window', { what: msg(`limit.${name}`), count, per }),
    windowMs - (nowMs % windowMs),
  );
}

/** Counts in fixed windows: in Redis for all processes together, or in this process while there is no Redis. */
@Injectable()
export class RateLimiter {
  private readonly counters: RateLimiterAbstract;
  private reserved = { second: 0, slots: new Map<string, number[]>() };
  private readonly count = batchedCall((hits: readonly Hit[]) => this.countAll(hits));

  constructor(
    private readonly redis: OptionalRedis,
    private readonly clock: Clock,
  ) {
    // The library only counts. `take` compares the count with the limit, which differs from call to call.
    const options = { points: Number.MAX_SAFE_INTEGER, duration: 1, keyPrefix: `${redis.prefix}rate` };
    const inProcess = new RateLimiterMemory(options);
    this.counters = redis.client
      ? new RateLimiterRedis({
          ...options,
          storeClient: redis.client,
          rejectIfRedisNotReady: true,
          insuranceLimiter: inProcess,
        })
      : inProcess;
  }

  /**
   * Counts one use by `subject`, and throws `rate_limited` if it is one too many. The subject becomes part of a key in
   * Redis, so hash a phone number or an e-mail address first.
   */
  async take(limit: RateLimit, subject: string): Promise<void> {
    const windowSeconds = WINDOW_SECONDS[limit.per];
    const nowMs = this.clock.nowMs();
    const key = keyOf(limit, subject, nowMs);
    const slot =
      this.reservedSlots().get(key)?.shift() ??
      (await this.count({ key, windowSeconds, toReserve: slotsToReserve(limit) }));
    if (slot > limit.count) throw overLimit(limit, nowMs);
  }

  /** Throws `rate_limited` if a `take` would, and counts nothing. */
  async requireRoom(limit: RateLimit, subject: string): Promise<void> {
    const nowMs = this.clock.nowMs();
    const counter = await this.counters.get(keyOf(limit, subject, nowMs));
    if ((counter?.consumedPoints ?? 0) >= limit.count) throw overLimit(limit, nowMs);
  }

  /** Undoes one `take`. A limit on failures calls it when the attempt succeeds. */
  async release(limit: RateLimit, subject: string): Promise<void> {
    await this.counters.reward(keyOf(limit, subject, this.clock.nowMs()), 1, {
      customDuration: WINDOW_SECONDS[limit.per],
    });
  }

  private reservedSlots(): Map<string, number[]> {
    const second = Math.floor(this.clock.nowMs() / SECOND_MS);
    if (this.reserved.second !== second) this.reserved = { second, slots: new Map() };
    return this.reserved.slots;
  }

  /** Returns each hit's position in its window, with one increment for all the hits on a key. */
  private async countAll(hits: readonly Hit[]): Promise<number[]> {
    const groups = new Map<string, Hit & { indexes: number[] }>();
    hits.forEach(({ key, windowSeconds, toReserve }, index) => {
      const group = groups.get(key) ?? { key, windowSeconds, toReserve, indexes: [] };
      groups.set(key, group);
      group.indexes.push(index);
    });
    const slots = new Array<number>(hits.length);
    // One write to the socket for all the keys. Each write costs more than its command.
    const socket = groups.size > 1 ? this.redis.ready?.stream : undefined;
    socket?.cork();
    const counted = Promise.all(
      [...groups.values()].map(async ({ key, windowSeconds, toReserve, indexes }) => {
        const customDuration = Math.max(windowSeconds, MIN_COUNTER_LIFETIME_SECONDS);
        const length = indexes.length + toReserve;
        const { consumedPoints } = await this.counters.consume(key, length, { customDuration });
        const taken = Array.from({ length }, (_, order) => consumedPoints - length + order + 1);
        if (toReserve > 0) taken.unshift(...(this.reservedSlots().get(key) ?? []));
        for (const index of indexes) slots[index] = taken.shift() as number;
        if (toReserve > 0) this.reservedSlots().set(key, taken);
      }),
    );
    socket?.uncork();
    await counted;
    return slots;
  }
}
