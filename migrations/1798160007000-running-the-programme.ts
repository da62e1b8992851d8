import { ForwardOnlyMigration } from './forward-only.js';

export class RunningTheProgramme1798160007000 extends ForwardOnlyMigration {
  protected readonly sql = `
    ALTER TABLE programme
      ADD COLUMN name text NOT NULL DEFAULT 'BrightSpark',
      ADD COLUMN logo_url text,
      ADD COLUMN colour text,
      ADD COLUMN second_person_above integer NOT NULL DEFAULT 10000,
      ADD COLUMN closed_until timestamptz(3);

    ALTER TABLE partners
      ADD COLUMN contact_email text,
      ADD COLUMN low_budget_threshold bigint,
      ADD COLUMN is_told_of_low_budget boolean NOT NULL DEFAULT false;

    ALTER TABLE sessions ADD COLUMN staff_checked_at timestamptz(3);
    ALTER TABLE oauth_grants ADD COLUMN is_staff_checked boolean NOT NULL DEFAULT false;

    CREATE TABLE authenticators (
      member_id uuid PRIMARY KEY REFERENCES members,
      encrypted_secret text NOT NULL,
      last_step bigint,
      recovery_hashes text[] NOT NULL
    );

    CREATE TABLE operator_keys (
      id uuid PRIMARY KEY,
      name text NOT NULL UNIQUE,
      role text NOT NULL,
      key_hash text NOT NULL UNIQUE,
      made_by text NOT NULL,
      created_at timestamptz(3) NOT NULL,
      revoked_at timestamptz(3)
    );

    CREATE TABLE pending_adjustments (
      id uuid PRIMARY KEY,
      member_id uuid NOT NULL REFERENCES members,
      type text NOT NULL,
      amount integer NOT NULL,
      reason text NOT NULL,
      status text NOT NULL CHECK (status IN ('pending', 'approved', 'declined')),
      asked_by text NOT NULL,
      decided_by text,
      transaction_id uuid,
      created_at timestamptz(3) NOT NULL
    );

    CREATE INDEX entries_by_time ON entries USING brin (created_at) WITH (autosummarize = on);

    CREATE TABLE rates (
      partner_id integer NOT NULL REFERENCES partners,
      first_day date NOT NULL,
      starts_at timestamptz(3) NOT NULL,
      currency text NOT NULL,
      per_spark_issued numeric NOT NULL CHECK (per_spark_issued >= 0),
      per_spark_redeemed numeric NOT NULL CHECK (per_spark_redeemed >= 0),
      PRIMARY KEY (partner_id, first_day)
    );

    CREATE TABLE closed_months (
      month text PRIMARY KEY,
      starts_at timestamptz(3) NOT NULL,
      ends_at timestamptz(3) NOT NULL,
      liability json NOT NULL
    );
    CREATE TABLE closed_statements (
      month text NOT NULL REFERENCES closed_months,
      partner_id integer NOT NULL REFERENCES partners,
      statement json NOT NULL,
      PRIMARY KEY (month, partner_id)
    );
    CREATE TRIGGER keep_rows BEFORE UPDATE OR DELETE OR TRUNCATE ON closed_months EXECUTE FUNCTION refuse_change();
    CREATE TRIGGER keep_rows BEFORE UPDATE OR DELETE OR TRUNCATE ON closed_statements EXECUTE FUNCTION refuse_change();

    CREATE UNIQUE INDEX entries_opening_balances ON entries (member_id) WHERE operation = 'import';

    -- Each phone and address that has been imported, so that it is credited once even if it changes hands.
    CREATE TABLE imported_identifiers (
      hash text COLLATE "C" PRIMARY KEY,
      member_id uuid,
      balance integer NOT NULL
    );
    CREATE INDEX imported_identifiers_by_member ON imported_identifiers (member_id);

        -- So that importing a file again does not bring back a link that its member has ended.
    CREATE TABLE imported_links (
      member_id uuid NOT NULL,
      partner_id integer NOT NULL,
      PRIMARY KEY (member_id, partner_id)
    );

-- What a dry run would have written so far.
    CREATE TABLE rehearsed_rows (
      run_id uuid NOT NULL,
      name text COLLATE "C" NOT NULL,
      member_id uuid NOT NULL,
      amount integer NOT NULL,
      day date,
      created_at timestamptz(3) NOT NULL,
      PRIMARY KEY (run_id, name)
    );
    CREATE INDEX rehearsed_rows_by_member ON rehearsed_rows (member_id);

    CREATE TABLE uploads (
      id uuid PRIMARY KEY,
      kind text NOT NULL,
      options jsonb NOT NULL,
      status text NOT NULL CHECK (status IN ('arriving', 'running', 'done', 'failed')),
      failure text,
      survey jsonb,
      progress jsonb NOT NULL,
      created_at timestamptz(3) NOT NULL
    );
    CREATE TABLE upload_pieces (
      upload_id uuid NOT NULL REFERENCES uploads ON DELETE CASCADE,
      part text NOT NULL CHECK (part IN ('file', 'refused')),
      number integer NOT NULL,
      bytes bytea NOT NULL,
      PRIMARY KEY (upload_id, part, number)
    );
  `;
}
