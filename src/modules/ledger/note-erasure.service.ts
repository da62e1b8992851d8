import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { Clock } from '../../platform/clock.js';
import { IdempotencyCache } from './idempotency-cache.service.js';
import { KEY_LIFETIME_MS } from './idempotency.js';

const ENTRIES_PER_UPDATE = 2000;

const ERASE_ENTRIES = `
  UPDATE entries SET event_type = NULL, reason = NULL, metadata = NULL
  WHERE member_id = $1 AND number > $2 AND number <= $2 + ${ENTRIES_PER_UPDATE} AND num_nonnulls(event_type, reason, metadata) > 0`;

const ERASE_STORED_RESPONSES = `
  UPDATE idempotency_keys
  SET receipt = jsonb_set(receipt::jsonb, '{transaction}',
    (receipt::jsonb -> 'transaction') || '{"eventType": null, "reason": null, "metadata": null}')::text
  WHERE substring(receipt FROM '^\\{"transaction": ?\\{"id": ?"([^"]+)"') IN (
    SELECT id::text FROM entries WHERE member_id = $1 AND created_at > $2)
  RETURNING scope, key`;

/** Clears the free text that callers wrote about a member. No amount changes, so the ledger still verifies. */
@Injectable()
export class NoteErasure {
  constructor(
    private readonly dataSource: DataSource,
    private readonly cache: IdempotencyCache,
    private readonly clock: Clock,
  ) {}

  /** The member must already be marked as erased, which stops new text from being stored. Safe to repeat. */
  async erase(memberId: string): Promise<void> {
    // This lock waits for any batch that read the member before they were marked as erased.
    const [{ length }] = await this.dataSource.query<[{ length: number }]>(
      'SELECT chain_length AS length FROM member_accounts WHERE member_id = $1 FOR SHARE',
      [memberId],
    );
    for (let after = 0; after < length; after += ENTRIES_PER_UPDATE)
      await this.dataSource.query(ERASE_ENTRIES, [memberId, after]);

    await this.dataSource.query('UPDATE holds SET reason = NULL WHERE member_id = $1', [memberId]);

    // Responses stored for retries copy their entries' text. Finding them scans every key, so look for a recent entry first.
    const recent = await this.dataSource.query<unknown[]>(
      'SELECT FROM entries WHERE member_id = $1 AND number = $2 AND created_at > $3',
      [memberId, length, this.clock.after(-KEY_LIFETIME_MS)],
    );
    if (recent.length === 0) return;
    const [keys] = await this.dataSource.query<[{ scope: number; key: string }[]]>(ERASE_STORED_RESPONSES, [
      memberId,
      this.clock.after(-KEY_LIFETIME_MS),
    ]);
    await this.cache.forget(keys);
  }
}
