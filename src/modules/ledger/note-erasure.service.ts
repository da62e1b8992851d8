import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';

const ENTRIES_PER_UPDATE = 2000;

const ERASE_ENTRIES = `
  UPDATE entries SET event_type = NULL, reason = NULL, metadata = NULL
  WHERE member_id = $1 AND number > $2 AND number <= $2 + ${ENTRIES_PER_UPDATE} AND num_nonnulls(event_type, reason, metadata) > 0`;

/** Clears the free text that callers wrote about a member. No amount changes, so the ledger still verifies. */
@Injectable()
export class NoteErasure {
  constructor(private readonly dataSource: DataSource) {}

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
  }
}
