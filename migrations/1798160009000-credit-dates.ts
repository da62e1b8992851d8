import { ForwardOnlyMigration } from './forward-only.js';

export class CreditDates1798160009000 extends ForwardOnlyMigration {
  protected readonly sql = `
    ALTER TYPE operation ADD VALUE 'bonus_undo';
    ALTER TYPE operation ADD VALUE 'adjustment_undo';

    -- Which of an account's credits had been spent when it was last part of a merge: all before the entry
    -- first_number, and first_spent Sparks of that entry.
    CREATE TABLE spent_credits (
      member_id uuid PRIMARY KEY,
      first_number bigint NOT NULL,
      first_spent sparks NOT NULL
    );

    -- The programme's earlier time zones. A credit's month is that of the zone in force when it was made.
    CREATE TABLE former_time_zones (
      until timestamptz(3) PRIMARY KEY,
      time_zone text NOT NULL
    );

    -- A tally now depends on these two tables instead of the present zone. It has a generation and no time zone, so
    -- that nodes of the previous release and of this one ignore each other's rows.
    ALTER TABLE credit_tallies ALTER time_zone DROP NOT NULL, ADD COLUMN generation integer;

    -- The credits that make up a balance. The oldest are spent first, so these are the newest that add up to it,
    -- each less what has been undone or has expired of it, and without what was spent before a merge.
    CREATE FUNCTION live_credit_rows(accounts uuid[], balance bigint, credit_kinds operation[])
    RETURNS TABLE (id uuid, member_id uuid, number bigint, created_at timestamptz, live bigint, spent bigint, newer bigint)
    LANGUAGE plpgsql STABLE AS $$
    #variable_conflict use_column
    BEGIN
      RETURN QUERY
      WITH own AS MATERIALIZED (
        SELECT id, member_id, number, operation, amount, original_id, created_at FROM entries WHERE member_id = ANY (accounts)
      ), credits AS (
        SELECT id, member_id, number, created_at, amount + coalesce(taken, 0) AS net,
          amount + coalesce(taken, 0) - CASE WHEN number = first_number THEN first_spent ELSE 0 END AS size
        FROM own
          LEFT JOIN (SELECT original_id AS id, sum(amount) AS taken FROM own GROUP BY 1) AS corrections USING (id)
          LEFT JOIN (SELECT * FROM spent_credits WHERE member_id = ANY (accounts)) AS at_merge USING (member_id)
        WHERE amount > 0 AND operation = ANY (credit_kinds) AND number >= coalesce(first_number, 0)
      ), stacked AS (
        SELECT *, sum(size) OVER (ORDER BY created_at DESC, number DESC, id DESC) - size AS newer FROM credits WHERE size > 0
      )
      SELECT id, member_id, number, created_at::timestamptz, least(size, balance - newer)::bigint,
        (net - least(size, balance - newer))::bigint, newer::bigint
      FROM stacked WHERE newer < balance;
    END $$;

    -- Only nodes of the previous release call this.
    CREATE OR REPLACE FUNCTION live_credits(accounts uuid[], balance bigint) RETURNS json LANGUAGE plpgsql STABLE AS $$
    BEGIN
      RETURN (
        SELECT json_agg(json_build_object('id', id, 'createdAtMs', extract(epoch FROM created_at) * 1000, 'amount', live) ORDER BY newer DESC)
        FROM live_credit_rows(accounts, balance, array_remove(enum_range(NULL::operation), 'merge'))
      );
    END $$;

    -- Erasure and merging find a member's rows by these.
    CREATE INDEX pending_adjustments_by_member ON pending_adjustments (member_id);
  `;
}
