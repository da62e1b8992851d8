import { ForwardOnlyMigration } from './forward-only.js';

export class LateRates1798160010000 extends ForwardOnlyMigration {
  protected readonly sql = `
    -- The price of the Sparks that had no rate when a partner's month was closed, and the later month that bills them.
    CREATE TABLE late_rates (
      partner_id integer NOT NULL,
      month text NOT NULL,
      billed_in text NOT NULL CHECK (billed_in > month),
      currency text NOT NULL,
      per_spark_issued numeric NOT NULL CHECK (per_spark_issued >= 0),
      per_spark_redeemed numeric NOT NULL CHECK (per_spark_redeemed >= 0),
      PRIMARY KEY (partner_id, month),
      FOREIGN KEY (month, partner_id) REFERENCES closed_statements
    );
  `;
}
