import { Injectable } from '@nestjs/common';
import { batchedCall } from '../../platform/batched-call.js';
import { OptionalRedis } from '../../platform/redis.js';
import { KEY_LIFETIME_MS, type IdempotencyRecord } from './idempotency.js';

/** One command for a whole batch. MSET cannot give its keys a lifetime. */
const SET_ALL = `for i, key in ipairs(KEYS) do redis.call('SET', key, ARGV[i + 1], 'PX', ARGV[1]) end`;

/**
 * A copy of committed idempotency records in Redis, so that a retry need not queue for the writer. After a miss or a
 * failure the writer finds the key in PostgreSQL, so errors are ignored here. `OptionalRedis` logs the outage.
 */
@Injectable()
export class IdempotencyCache {
  private readonly read = batchedCall(async (names: readonly string[]) => {
    const values = await this.redis.ready?.mget(names as string[]).catch(() => undefined);
    return values ?? names.map(() => null);
  });

  constructor(private readonly redis: OptionalRedis) {}

  async find(scope: number, key: string): Promise<IdempotencyRecord | undefined> {
    const value = this.redis.ready ? await this.read(this.nameOf(scope, key)) : null;
    // Line feeds separate the parts, because neither a number nor JSON contains one.
    const [expiresAt, fingerprint, response] = value?.split('\n') ?? [];
    if (fingerprint === undefined || response === undefined) return undefined;
    return { scope, key, fingerprint, response, expiresAtMs: Number(expiresAt) };
  }

  store(records: IdempotencyRecord[]): void {
    if (records.length === 0) return;
    const names = records.map(({ scope, key }) => this.nameOf(scope, key));
    const values = records.map(
      ({ expiresAtMs, fingerprint, response }) => `${expiresAtMs}\n${fingerprint}\n${response}`,
    );
    this.redis.ready?.eval(SET_ALL, names.length, ...names, KEY_LIFETIME_MS, ...values).catch(() => undefined);
  }

  private nameOf(scope: number, key: string): string {
    return `${this.redis.prefix}key:${scope}:${key}`;
  }
}
