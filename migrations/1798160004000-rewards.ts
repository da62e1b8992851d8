import { ForwardOnlyMigration } from './forward-only.js';

export class Rewards1798160004000 extends ForwardOnlyMigration {
  protected readonly sql = `
    ALTER TABLE sessions ADD COLUMN device text;

    CREATE TABLE rewards (
      id uuid PRIMARY KEY,
      partner_id integer NOT NULL REFERENCES partners,
      name text NOT NULL,
      description text,
      image_url text,
      category text,
      cost_sparks integer NOT NULL CHECK (cost_sparks > 0),
      redeem_url text NOT NULL,
      is_cross_platform boolean NOT NULL,
      is_active boolean NOT NULL,
      is_hidden boolean NOT NULL,
      version bigint NOT NULL DEFAULT 0,
      created_at timestamptz(3) NOT NULL,
      updated_at timestamptz(3) NOT NULL
    );
    CREATE INDEX rewards_by_partner ON rewards (partner_id);
    CREATE INDEX rewards_by_version ON rewards (version);

    -- Counts every change that the directory can show. Its row lock puts the numbers in the order of the commits.
    CREATE TABLE directory_version (
      is_only_row boolean PRIMARY KEY DEFAULT true CHECK (is_only_row),
      version bigint NOT NULL,
      tag uuid NOT NULL
    );
    INSERT INTO directory_version (version, tag) VALUES (0, gen_random_uuid());

    CREATE FUNCTION next_directory_version() RETURNS bigint LANGUAGE sql AS
      'UPDATE directory_version SET version = version + 1, tag = gen_random_uuid() RETURNING version';
    CREATE FUNCTION stamp_reward() RETURNS trigger LANGUAGE plpgsql AS $$
      BEGIN NEW.version := next_directory_version(); RETURN NEW; END $$;
    CREATE TRIGGER stamp BEFORE INSERT OR UPDATE ON rewards FOR EACH ROW EXECUTE FUNCTION stamp_reward();
    CREATE FUNCTION note_partner_change() RETURNS trigger LANGUAGE plpgsql AS $$
      BEGIN PERFORM next_directory_version(); RETURN NULL; END $$;
    CREATE TRIGGER note_change AFTER INSERT OR UPDATE OF name, description, logo_url, is_active, can_earn ON partners
      EXECUTE FUNCTION note_partner_change();
  `;
}
