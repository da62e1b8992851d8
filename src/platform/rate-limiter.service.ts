import { Injectable } from '@nestjs/common';
import { RateLimiterMemory, RateLimiterRedis, type RateLimiterAbstract } from 'rate-limiter-flexible';
import { Clock, SECOND_MS } from './clock.js';
import { type NameUnder, Message, msg } from './i18n/message.js';
import { OptionalRedis } from './redis.js';
import { Refusal } from './refusal.js';
import { sharedCall } from './shared-call.js';

export interface RateLimit {
  /** Names the counter in Redis, and the message that says what is counted. */
  name: NameUnder<'limit'>;
  count: number;
  per: keyof typeof WINDOW_SECONDS;
}

const WINDOW_SECONDS = { second: 1, minute: 60, hour: 3600 };
/** A counter's key names its window, so its lifetime only decides when the memory is freed. */
const MIN_COUNTER_LIFETIME_SECONDS = 60;

/** Past this many a second, a process takes a hundredth of the limit at a time, so that most requests need no round trip. */
const COUNTED_SINGLY_UP_TO = 1000;
const MAX_SPARES = 500;

interface Hit {
  /** How many more places to take, for the requests that follow. */
  spares: number;
  key: string;
  windowSeconds: number;
}

function keyOf({ name, per }: RateLimit, who: string, nowMs: number): string {
  return `${name}:${who}:${Math.floor(nowMs / (WINDOW_SECONDS[per] * SECOND_MS))}`;
}

function sparesFor({ count, per }: RateLimit): number {
  return per === 'second' && count > COUNTED_SINGLY_UP_TO ? Math.min(Math.floor(count / 100), MAX_SPARES) : 0;
}

export function rateLimited(reason: Message, waitMs: number): Refusal {
  return new Refusal('rate_limited', reason, { retryAfterSeconds: Math.max(1, Math.ceil(waitMs / SECOND_MS)) });
}

/** Counts in fixed windows: in Redis for all processes together, or in this process while there is no Redis. */
@Injectable()
export class RateLimiter {
  private readonly counters: RateLimiterAbstract;
  private spare = { second: 0, places: new Map<string, number[]>() };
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
    const place =
      this.sparePlaces().get(key)?.shift() ?? (await this.count({ key, windowSeconds, spares: sparesFor(limit) }));
    if (place <= limit.count) return;
    const reason = msg('rateLimited.window', { what: msg(`limit.${limit.name}`), count: limit.count, per: limit.per });
    throw rateLimited(reason, windowMs - (nowMs % windowMs));
  }

  /** For a limit on failures, once the try that `take` let through has succeeded. */
  async giveBack(limit: RateLimit, who: string): Promise<void> {
    await this.counters.reward(keyOf(limit, who, this.clock.nowMs()), 1, { customDuration: WINDOW_SECONDS[limit.per] });
  }

  private sparePlaces(): Map<string, number[]> {
    const second = Math.floor(this.clock.nowMs() / SECOND_MS);
    if (this.spare.second !== second) this.spare = { second, places: new Map() };
    return this.spare.places;
  }

  /** Gives each hit its place in its window, with one increment for all hits on a key. */
  private async countAll(hits: readonly Hit[]): Promise<number[]> {
    const groups = new Map<string, Hit & { indexes: number[] }>();
    hits.forEach(({ key, windowSeconds, spares }, index) => {
      const group = groups.get(key) ?? { key, windowSeconds, spares, indexes: [] };
      groups.set(key, group);
      group.indexes.push(index);
    });
    const places = new Array<number>(hits.length);
    await Promise.all(
      [...groups.values()].map(async ({ key, windowSeconds, spares, indexes }) => {
        const customDuration = Math.max(windowSeconds, MIN_COUNTER_LIFETIME_SECONDS);
        const length = indexes.length + spares;
        const { consumedPoints } = await this.counters.consume(key, length, { customDuration });
        const taken = Array.from({ length }, (_, order) => consumedPoints - length + order + 1);
        if (spares > 0) taken.unshift(...(this.sparePlaces().get(key) ?? []));
        for (const index of indexes) places[index] = taken.shift() as number;
        if (spares > 0) this.sparePlaces().set(key, taken);
      }),
    );
    return places;
  }
}
