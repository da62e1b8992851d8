import { ForwardOnlyMigration } from './forward-only.js';

export class LeanKeysAndCaps1798160014000 extends ForwardOnlyMigration {
  protected readonly sql = String.raw`
    -- Before any long work, which a wait for a lock could undo. No write of the earlier release is under way after this.
    LOCK TABLE members IN SHARE MODE;
    LOCK TABLE partners, member_accounts, cap_counts, idempotency_keys;

    -- The writer asks which of a batch's members are in this small index, instead of reading them all.
    CREATE INDEX members_unusual ON members (id) WHERE status <> 'active' OR former_ids <> '{}';

    -- A partner had this name up to its entry of this number.
    CREATE TABLE former_partner_names (
      partner_id integer NOT NULL REFERENCES partners,
      last_number bigint NOT NULL,
      name text NOT NULL,
      PRIMARY KEY (partner_id, last_number)
    );
    CREATE FUNCTION keep_partner_name() RETURNS trigger LANGUAGE plpgsql AS $$
      BEGIN
        INSERT INTO former_partner_names
        SELECT partner_id, entry_count, OLD.name FROM partner_accounts WHERE partner_id = OLD.id FOR NO KEY UPDATE
        ON CONFLICT DO NOTHING;
        RETURN NULL;
      END $$;
    CREATE TRIGGER keep_name AFTER UPDATE OF name ON partners FOR EACH ROW
      WHEN (OLD.name <> NEW.name) EXECUTE FUNCTION keep_partner_name();

    CREATE TABLE idempotency_records (
      digest uuid NOT NULL,
      row_id uuid,
      expires_at timestamptz(3) NOT NULL,
      fingerprint bytea NOT NULL,
      details text
    );

    CREATE TEMPORARY TABLE old_keys ON COMMIT DROP AS
    SELECT scope, key, expires_at, request ->> 1 AS operation, lower(request ->> 0) AS subject, request ->> 4 AS phone_hash,
      coalesce(request ->> 2, '') || E'\n' || coalesce(E'\n' || (request ->> 3), '') AS terms,
      (response #>> '{hold,id}')::uuid AS hold_id, (response #>> '{transaction,id}')::uuid AS entry_id,
      response #>> '{transaction,partnerName}' AS partner_name,
      CASE
        WHEN response ? 'transaction' THEN NULL
        WHEN response ? 'hold' THEN response ->> 'balance'
        WHEN response ? 'tillCode' THEN format('[%s,%s]', response #>> '{tillCode,amount}',
          (extract(epoch FROM (response #>> '{tillCode,expiresAt}')::timestamptz) * 1000)::bigint)
        ELSE receipt
      END AS details
    FROM (SELECT *, fingerprint::jsonb AS request, receipt::jsonb AS response FROM idempotency_keys OFFSET 0) AS parsed;

    INSERT INTO idempotency_records
    SELECT encode(substr(sha256(convert_to(scope || ':' || key, 'UTF8')), 1, 16), 'hex')::uuid,
      coalesce(hold_id, entry_id), expires_at,
      substr(sha256(convert_to(operation || E'\n' || subject || E'\n' || terms, 'UTF8')), 1, 8) ||
        coalesce(substr(sha256(convert_to(operation || E'\n' || phone_hash || E'\n' || terms, 'UTF8')), 1, 8), ''),
      details
    FROM old_keys;
    ALTER TABLE idempotency_records ADD PRIMARY KEY (digest);
    CREATE INDEX idempotency_records_by_expiry ON idempotency_records (date_bin('5 minutes', expires_at, 'epoch'));

    INSERT INTO former_partner_names
    SELECT partner_id, partner_number, partner_name FROM (
      SELECT partner_id, partner_number, partner_name,
        lead(partner_name, 1, partners.name) OVER (PARTITION BY partner_id ORDER BY partner_number) AS next_name
      FROM old_keys JOIN entries ON entries.id = entry_id JOIN partners ON partners.id = partner_id
    ) AS named WHERE partner_name <> next_name;

    -- The table stays for nodes of the earlier release, whose erasures and purges still name it.
    TRUNCATE idempotency_keys;

    -- Any day would do as the first, because the writer counts from the entries when it needs an earlier one.
    ALTER TABLE member_accounts
      ADD COLUMN cap_counts json NOT NULL DEFAULT '[]',
      ADD COLUMN counted_from date NOT NULL DEFAULT date_trunc('month', now() - interval '10 days');
    ALTER TABLE member_accounts ALTER COLUMN counted_from SET DEFAULT '-infinity';
    UPDATE member_accounts SET cap_counts = counted.counts
    FROM (
      SELECT member_id, json_agg(json_build_array(day, partner_id, earned)) AS counts FROM cap_counts
      WHERE day >= date_trunc('month', now() - interval '10 days')::date GROUP BY member_id
    ) AS counted
    WHERE member_accounts.member_id = counted.member_id;
    UPDATE member_accounts SET cap_counts = '[]', counted_from = 'infinity'
    WHERE member_id IN (SELECT id FROM members WHERE merged_into IS NOT NULL OR former_ids <> '{}');

    -- Every write of the earlier release reads this first. It would see neither new keys nor new counts, so it must fail,
    -- and with a code that it answers with 503.
    DROP TABLE cap_counts;
    CREATE FUNCTION refuse_earlier_release() RETURNS TABLE (member_id uuid, day date, partner_id integer, earned bigint)
    LANGUAGE plpgsql AS $$
      BEGIN
        RAISE object_not_in_prerequisite_state USING MESSAGE = 'This node is older than the ledger. Upgrade it.';
      END $$;
    CREATE VIEW cap_counts AS SELECT * FROM refuse_earlier_release();
  `;
}
