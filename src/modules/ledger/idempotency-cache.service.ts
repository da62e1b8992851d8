import { Injectable } from '@nestjs/common';
import { OptionalRedis } from '../../platform/redis.js';
import { sharedCall } from '../../platform/shared-call.js';
import { KEY_LIFETIME_MS, type IdempotencyRecord } from './idempotency.js';

/** One command for a whole batch. MSET cannot give its keys a lifetime. */
const SET_ALL = `for i, key in ipairs(KEYS) do redis.call('SET', key, ARGV[i + 1], 'PX', ARGV[1]) end`;

/**
 * Committed answers, in Redis, so that a retry need not wait its turn in the writer. A miss or a failure only means that
 * the writer finds the key in PostgreSQL, so errors are dropped here; `OptionalRedis` logs the outage.
 */
@Injectable()
export class IdempotencyCache {
  private readonly read = sharedCall(async (names: readonly string[]) => {
    const values = await this.redis.ready?.mget(names as string[]).catch(() => undefined);
    return values ?? names.map(() => null);
  });

  constructor(private readonly redis: OptionalRedis) {}

  async find(scope: number, key: string): Promise<IdempotencyRecord | undefined> {
    const value = this.redis.ready ? await this.read(this.nameOf(scope, key)) : null;
    // Neither the time nor JSON holds a raw line break.
    const [expiresAt, fingerprint, receipt] = value?.split('\n') ?? [];
    if (fingerprint === undefined || receipt === undefined) return undefined;
    return { scope, key, fingerprint, receipt, expiresAtMs: Number(expiresAt) };
  }

  keep(answers: IdempotencyRecord[]): void {
    if (answers.length === 0) return;
    const names = answers.map(({ scope, key }) => this.nameOf(scope, key));
    const values = answers.map(({ expiresAtMs, fingerprint, receipt }) => `${expiresAtMs}\n${fingerprint}\n${receipt}`);
    this.redis.ready?.eval(SET_ALL, names.length, ...names, KEY_LIFETIME_MS, ...values).catch(() => undefined);
  }

  async forget(keys: { scope: number; key: string }[]): Promise<void> {
    if (keys.length > 0)
      await this.redis.ready?.del(keys.map(({ scope, key }) => this.nameOf(scope, key))).catch(() => undefined);
  }

  private nameOf(scope: number, key: string): string {
    return `${this.redis.prefix}key:${scope}:${key}`;
  }
}
