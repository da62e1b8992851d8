import { ForwardOnlyMigration } from './forward-only.js';

export class ShopFloor1798160006000 extends ForwardOnlyMigration {
  protected readonly sql = `
    ALTER TABLE entries ADD COLUMN uncovered bigint, ADD COLUMN forgone bigint;
    CREATE INDEX entries_by_original ON entries (original_id) WHERE original_id IS NOT NULL;

    CREATE TABLE holds (
      id uuid PRIMARY KEY,
      member_id uuid NOT NULL,
      partner_id integer NOT NULL,
      amount bigint NOT NULL CHECK (amount > 0),
      status text NOT NULL CHECK (status IN ('held', 'captured', 'released')),
      reason text,
      entry_id uuid CHECK ((entry_id IS NOT NULL) = (status = 'captured')),
      created_at timestamptz(3) NOT NULL,
      expires_at timestamptz(3) NOT NULL
    );
    CREATE INDEX holds_by_member ON holds (member_id, expires_at);

    CREATE TABLE till_codes (
      id uuid PRIMARY KEY,
      member_id uuid NOT NULL,
      partner_id integer NOT NULL,
      amount bigint NOT NULL,
      code_hash text NOT NULL,
      tries integer NOT NULL,
      is_used boolean NOT NULL,
      created_at timestamptz(3) NOT NULL,
      expires_at timestamptz(3) NOT NULL
    );
    CREATE INDEX till_codes_by_member ON till_codes (member_id, created_at);
    CREATE INDEX till_codes_unused ON till_codes (partner_id, created_at) WHERE NOT is_used;

    ALTER TABLE members
      DROP CONSTRAINT members_status_check,
      ADD CONSTRAINT members_status_check CHECK (status IN ('active', 'suspended', 'closed', 'erased', 'merged')),
      ADD COLUMN merged_into uuid REFERENCES members CHECK ((merged_into IS NOT NULL) = (status = 'merged')),
      ADD COLUMN former_ids uuid[] NOT NULL DEFAULT '{}';
    ALTER TABLE links ADD COLUMN former_ids uuid[] NOT NULL DEFAULT '{}';
    -- The ID that a grant's tokens were issued for, if that account has since been merged into its member's.
    ALTER TABLE oauth_grants ADD COLUMN former_id uuid;

    -- A member's own account, and those merged into it.
    CREATE FUNCTION accounts_of(uuid) RETURNS uuid[] LANGUAGE sql STABLE AS
      'SELECT former_ids || id FROM members WHERE id = $1';

    ALTER TABLE programme ADD COLUMN expiry_from timestamptz(3);
    UPDATE programme SET expiry_from = now() + interval '30 days' WHERE expiry_months IS NOT NULL;

    -- The credits that make up a balance, oldest first. The oldest are spent first, so these are the newest that
    -- add up to it, each less what has been reversed or has expired of it.
    CREATE FUNCTION live_credits(accounts uuid[], balance bigint) RETURNS json LANGUAGE plpgsql STABLE AS $$
    BEGIN
      RETURN (
        WITH own AS MATERIALIZED (
          SELECT id, number, operation, amount, original_id, created_at FROM entries WHERE member_id = ANY (accounts)
        ), credits AS (
          SELECT id, number, created_at, amount + coalesce(taken, 0) AS size
          FROM own LEFT JOIN (SELECT original_id AS id, sum(amount) AS taken FROM own GROUP BY 1) AS corrections USING (id)
          WHERE amount > 0 AND operation <> 'merge'
        ), stacked AS (
          SELECT *, sum(size) OVER (ORDER BY created_at DESC, number DESC, id DESC) - size AS newer FROM credits WHERE size > 0
        )
        SELECT json_agg(json_build_object(
          'id', id, 'createdAtMs', extract(epoch FROM created_at) * 1000, 'amount', least(size, balance - newer)
        ) ORDER BY newer DESC) FROM stacked WHERE newer < balance
      );
    END $$;

    -- Only saves the expiry job from looking at every member each time. "terms" are the settings that it was made under.
    CREATE TABLE expiry_marks (
      member_id uuid PRIMARY KEY,
      terms text NOT NULL,
      look_at timestamptz(3) NOT NULL,
      reminded_of timestamptz(3)
    );
  `;
}
