import { ForwardOnlyMigration } from './forward-only.js';

export class CreditTallies1798160008000 extends ForwardOnlyMigration {
  protected readonly sql = `
    -- Only saves a balance read from going through a long account. Any row may be deleted.
    CREATE TABLE credit_tallies (
      member_id uuid PRIMARY KEY,
      time_zone text NOT NULL,
      through_number bigint NOT NULL,
      months json NOT NULL
    );
  `;
}
