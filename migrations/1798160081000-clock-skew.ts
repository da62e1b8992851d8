import { ForwardOnlyMigration } from './forward-only.js';

/** What lets nodes whose clocks disagree keep one set of books, and one schedule of jobs. */
export class ClockSkew1798160081000 extends ForwardOnlyMigration {
  protected readonly sql = `
    ALTER TABLE programme ADD COLUMN closing_until timestamptz;
    ALTER TABLE partner_accounts ADD COLUMN written_at_ms bigint NOT NULL DEFAULT 0;
    ALTER TABLE member_accounts ADD COLUMN written_at_ms bigint NOT NULL DEFAULT 0;
    ALTER TABLE deliveries ADD COLUMN leased_until timestamptz;
    CREATE SCHEMA jobs;
    CREATE TABLE jobs.schedule (task text PRIMARY KEY, queued_for timestamptz NOT NULL);
  `;
}
