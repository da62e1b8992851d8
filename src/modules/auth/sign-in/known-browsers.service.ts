import { Injectable } from '@nestjs/common';
import { DataSource, type EntityManager } from 'typeorm';
import type { Identifier } from '../../members/identifier.js';

const MAX_PER_MEMBER = 5;

/** The last few browsers that a member signed in with. Each has its own rate limits, which a stranger cannot use up. */
@Injectable()
export class KnownBrowsers {
  constructor(private readonly dataSource: DataSource) {}

  async add(manager: EntityManager, memberId: string, browserHash: string, now: Date): Promise<void> {
    await manager.query(
      'INSERT INTO known_browsers VALUES ($1, $2, $3) ON CONFLICT (member_id, browser_hash) DO UPDATE SET signed_in_at = $3',
      [memberId, browserHash, now],
    );
    await manager.query(
      `DELETE FROM known_browsers WHERE ctid = ANY (ARRAY(
         SELECT ctid FROM known_browsers WHERE member_id = $1 ORDER BY signed_in_at DESC OFFSET ${MAX_PER_MEMBER}))`,
      [memberId],
    );
  }

  async isKnown({ kind, value }: Identifier, browserHash: string): Promise<boolean> {
    const sql = `SELECT FROM known_browsers JOIN members ON id = member_id WHERE ${kind} = $1 AND browser_hash = $2`;
    return (await this.dataSource.query<unknown[]>(sql, [value, browserHash])).length > 0;
  }
}
