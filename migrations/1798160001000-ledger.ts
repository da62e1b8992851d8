import { ForwardOnlyMigration } from './forward-only.js';

export class Ledger1798160001000 extends ForwardOnlyMigration {
  protected readonly sql = `
    -- Whole numbers that JSON and JavaScript hold exactly.
    CREATE DOMAIN sparks AS bigint CHECK (VALUE BETWEEN -9007199254740991 AND 9007199254740991);

    CREATE TYPE operation AS ENUM (
      'earn', 'spend', 'bonus', 'adjustment', 'top_up', 'reversal', 'refund', 'expiry', 'merge', 'import'
    );
    CREATE TYPE counter_account AS ENUM ('budget', 'redemptions', 'bonus', 'adjustment', 'expiry', 'funding');

    -- The low fill factors leave room for a row's next version on its own page, so an update touches no index.
    CREATE TABLE member_accounts (
      member_id uuid PRIMARY KEY REFERENCES members,
      balance sparks NOT NULL DEFAULT 0,
      earned sparks NOT NULL DEFAULT 0,
      spent sparks NOT NULL DEFAULT 0,
      adjusted sparks NOT NULL DEFAULT 0,
      expired sparks NOT NULL DEFAULT 0,
      chain_length bigint NOT NULL DEFAULT 0,
      chain_hash bytea,
      CONSTRAINT balance_is_the_sum_of_totals CHECK (balance = earned - spent + adjusted - expired)
    ) WITH (fillfactor = 80);

    CREATE TABLE partner_accounts (
      partner_id integer PRIMARY KEY REFERENCES partners,
      budget sparks NOT NULL DEFAULT 0 CHECK (budget >= 0),
      redeemed sparks NOT NULL DEFAULT 0,
      entry_count bigint NOT NULL DEFAULT 0,
      chain_length bigint NOT NULL DEFAULT 0,
      chain_hash bytea
    ) WITH (fillfactor = 20);

    -- An account exists from the moment that its owner does, so that the writer always has a row to lock.
    CREATE FUNCTION open_member_account() RETURNS trigger LANGUAGE plpgsql AS $$
      BEGIN INSERT INTO member_accounts (member_id) VALUES (NEW.id); RETURN NULL; END $$;
    CREATE TRIGGER open_account AFTER INSERT ON members FOR EACH ROW EXECUTE FUNCTION open_member_account();
    CREATE FUNCTION open_partner_account() RETURNS trigger LANGUAGE plpgsql AS $$
      BEGIN INSERT INTO partner_accounts (partner_id) VALUES (NEW.id); RETURN NULL; END $$;
    CREATE TRIGGER open_account AFTER INSERT ON partners FOR EACH ROW EXECUTE FUNCTION open_partner_account();

    -- No foreign keys: the writer holds both accounts' locks as it inserts, and accounts cannot be deleted.
    CREATE TABLE entries (
      id uuid PRIMARY KEY,
      member_id uuid,
      number bigint NOT NULL,
      amount sparks NOT NULL,
      balance_after sparks NOT NULL,
      partner_number bigint,
      created_at timestamptz(3) NOT NULL,
      occurred_at timestamptz(3) NOT NULL,
      operation operation NOT NULL,
      counter_account counter_account NOT NULL,
      partner_id integer,
      cap_day date,
      original_id uuid,
      hash bytea NOT NULL,
      reference text COLLATE "C",
      event_type text,
      reason text,
      metadata json,
      CONSTRAINT entry_has_an_owner CHECK ((member_id IS NULL) = (operation = 'top_up'))
    );
    CREATE UNIQUE INDEX entries_by_member ON entries (member_id, number) WHERE member_id IS NOT NULL;
    CREATE UNIQUE INDEX entries_top_ups ON entries (partner_id, number) WHERE member_id IS NULL;
    CREATE UNIQUE INDEX entries_by_reference ON entries (partner_id, operation, reference) WHERE reference IS NOT NULL;

    CREATE FUNCTION refuse_change() RETURNS trigger LANGUAGE plpgsql AS $$
      BEGIN
        RAISE EXCEPTION '% on % is refused: the books are append-only', TG_OP, TG_TABLE_NAME
          USING HINT = 'Correct a mistake with a new entry.';
      END $$;
    CREATE TRIGGER keep_rows BEFORE DELETE OR TRUNCATE ON entries EXECUTE FUNCTION refuse_change();
    CREATE TRIGGER keep_rows BEFORE DELETE OR TRUNCATE ON member_accounts EXECUTE FUNCTION refuse_change();
    CREATE TRIGGER keep_rows BEFORE DELETE OR TRUNCATE ON partner_accounts EXECUTE FUNCTION refuse_change();
    CREATE TRIGGER keep_figures BEFORE UPDATE ON entries FOR EACH ROW
      WHEN (
        to_jsonb(NEW) - '{event_type,reason,metadata}'::text[] <> to_jsonb(OLD) - '{event_type,reason,metadata}'::text[]
        OR NEW.event_type IS NOT NULL OR NEW.reason IS NOT NULL OR NEW.metadata IS NOT NULL
      ) EXECUTE FUNCTION refuse_change();

    CREATE TABLE cap_counts (
      member_id uuid NOT NULL,
      day date NOT NULL,
      partner_id integer NOT NULL,
      earned sparks NOT NULL,
      PRIMARY KEY (member_id, day, partner_id)
    ) WITH (fillfactor = 85);

    -- The scope is a partner's ID, or 0 for operators.
    CREATE TABLE idempotency_keys (
      expires_at timestamptz(3) NOT NULL,
      scope integer NOT NULL,
      key text COLLATE "C" NOT NULL,
      fingerprint text NOT NULL,
      receipt text NOT NULL,
      PRIMARY KEY (scope, key)
    );
    CREATE INDEX idempotency_keys_by_expiry ON idempotency_keys (expires_at);
  `;
}
