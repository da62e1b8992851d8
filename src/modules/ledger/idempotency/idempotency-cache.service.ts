import { Injectable } from '@nestjs/common';
import { batchedCall } from '../../../platform/batched-call.js';
import { OptionalRedis } from '../../../platform/redis.js';
import { KEY_LIFETIME_MS, type IdempotencyRecord } from './record.js';

/**
 * Stores a whole batch, which comes as one text with a line for each record: a client takes longer to send a thousand
 * arguments than Redis takes to store them.
 */
const SET_ALL = String.raw`
  for digest, value in string.gmatch(ARGV[3], '(%x+) ([^\n]+)') do
    redis.call('SET', ARGV[1] .. digest, value, 'PX', ARGV[2])
  end`;

const VALUE = /^(\d+) (\S+) (\S*) (.*)$/s;

/**
 * A copy of committed idempotency records in Redis, so that a retry need not queue for the writer. After a miss or a
 * failure the writer finds the key in PostgreSQL, so errors are ignored here. `OptionalRedis` logs the outage.
 */
@Injectable()
export class IdempotencyCache {
  private readonly prefix: string;
  private readonly read = batchedCall(async (lists: readonly string[][]) => {
    const names = lists.flat().map((digest) => this.prefix + digest);
    const values = (await this.redis.ready?.mget(names).catch(() => undefined)) ?? [];
    let end = 0;
    return lists.map(({ length }) => values.slice(end, (end += length)));
  });

  constructor(private readonly redis: OptionalRedis) {
    this.prefix = `${redis.prefix}retry:`;
  }

  /** The records that Redis has, by digest. */
  async findAll(digests: string[]): Promise<Map<string, IdempotencyRecord>> {
    const records = new Map<string, IdempotencyRecord>();
    const values = this.redis.ready && digests.length > 0 ? await this.read(digests) : [];
    values.forEach((value, index) => {
      if (value === null) return;
      const digest = digests[index] as string;
      const [, expiresAt, fingerprint = '', rowId, details] = VALUE.exec(value) ?? [];
      const expiresAtMs = Number(expiresAt);
      records.set(digest, { digest, fingerprint, rowId: rowId || null, details: details || null, expiresAtMs });
    });
    return records;
  }

  store(records: IdempotencyRecord[]): void {
    if (records.length === 0) return;
    const lines = records.map(
      ({ digest, expiresAtMs, fingerprint, rowId, details }) =>
        `${digest} ${expiresAtMs} ${fingerprint} ${rowId ?? ''} ${details ?? ''}`,
    );
    this.redis.ready?.eval(SET_ALL, 0, this.prefix, KEY_LIFETIME_MS, lines.join('\n')).catch(() => undefined);
  }
}
