import { Injectable } from '@nestjs/common';
import { RateLimiterMemory, RateLimiterRedis, type RateLimiterAbstract } from 'rate-limiter-flexible';
import { Clock, SECOND_MS } from './clock.js';
import { OptionalRedis } from './redis.js';
import { Refusal } from './refusal.js';
import { sharedCall } from './shared-call.js';

export interface RateLimit {
  /** What is counted, in the plural: it names the counter and is shown in the refusal. */
  of: string;
  count: number;
  per: keyof typeof WINDOW_SECONDS;
}

const WINDOW_SECONDS = { second: 1, minute: 60, hour: 3600 };
/** A counter's key names its window, so its lifetime only decides when the memory is freed. */
const MIN_COUNTER_LIFETIME_SECONDS = 60;

interface Hit {
  key: string;
  windowSeconds: number;
}

function keyOf({ of, per }: RateLimit, who: string, nowMs: number): string {
  return `${of}:${who}:${Math.floor(nowMs / (WINDOW_SECONDS[per] * SECOND_MS))}`;
}

export function rateLimited(message: string, waitMs: number): Refusal {
  return new Refusal('rate_limited', message, { retryAfterSeconds: Math.max(1, Math.ceil(waitMs / SECOND_MS)) });
}

/** Counts in fixed windows: in Redis for all processes together, or in this process while there is no Redis. */
@Injectable()
export class RateLimiter {
  private readonly counters: RateLimiterAbstract;
  private readonly count = sharedCall((hits: readonly Hit[]) => this.countAll(hits));

  constructor(
    redis: OptionalRedis,
    private readonly clock: Clock,
  ) {
    // The library does the counting. Each limit is its caller's, and is compared in `take`.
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

  /** Counts one use by `who`, and throws `rate_limited` if it is one too many. */
  async take(limit: RateLimit, who: string): Promise<void> {
    const windowSeconds = WINDOW_SECONDS[limit.per];
    const windowMs = windowSeconds * SECOND_MS;
    const nowMs = this.clock.nowMs();
    const key = keyOf(limit, who, nowMs);
    if ((await this.count({ key, windowSeconds })) <= limit.count) return;
    const message = `Too many ${limit.of}: the limit is ${limit.count} per ${limit.per}. Wait, then try again.`;
    throw rateLimited(message, windowMs - (nowMs % windowMs));
  }

  /** For a limit on failures, once the try that `take` let through has succeeded. */
  async giveBack(limit: RateLimit, who: string): Promise<void> {
    await this.counters.reward(keyOf(limit, who, this.clock.nowMs()), 1, { customDuration: WINDOW_SECONDS[limit.per] });
  }

  /** Gives each hit its place in its window, with one increment for all hits on a key. */
  private async countAll(hits: readonly Hit[]): Promise<number[]> {
    const groups = new Map<string, { windowSeconds: number; indexes: number[] }>();
    hits.forEach(({ key, windowSeconds }, index) => {
      const group = groups.get(key) ?? { windowSeconds, indexes: [] };
      groups.set(key, group);
      group.indexes.push(index);
    });
    const places = new Array<number>(hits.length);
    await Promise.all(
      [...groups].map(async ([key, { windowSeconds, indexes }]) => {
        const customDuration = Math.max(windowSeconds, MIN_COUNTER_LIFETIME_SECONDS);
        const { consumedPoints } = await this.counters.consume(key, indexes.length, { customDuration });
        indexes.forEach((index, order) => (places[index] = consumedPoints - indexes.length + order + 1));
      }),
    );
    return places;
  }
}
