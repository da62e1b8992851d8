import { ForwardOnlyMigration } from './forward-only.js';

export class AccountsAndApps1798160005000 extends ForwardOnlyMigration {
  protected readonly sql = `
    ALTER TABLE members
      ADD COLUMN status text NOT NULL DEFAULT 'active' CHECK (status IN ('active', 'suspended', 'closed', 'erased')),
      ADD COLUMN erase_at timestamptz(3),
      ADD COLUMN verification_asked_at timestamptz(3),
      ADD COLUMN staff_role text;
    CREATE INDEX members_to_erase ON members (erase_at) WHERE erase_at IS NOT NULL;
    CREATE INDEX members_to_verify ON members (verification_asked_at) WHERE verification_asked_at IS NOT NULL;
    CREATE INDEX members_on_staff ON members (staff_role) WHERE staff_role IS NOT NULL;

    -- A null partner is the operators.
    CREATE TABLE suspensions (
      member_id uuid NOT NULL REFERENCES members,
      partner_id integer REFERENCES partners,
      reason text,
      created_at timestamptz(3) NOT NULL,
      UNIQUE NULLS NOT DISTINCT (member_id, partner_id)
    );

    ALTER TABLE partners
      ADD COLUMN is_reviewed boolean NOT NULL DEFAULT true,
      ADD COLUMN needs_review boolean NOT NULL DEFAULT false,
      ADD COLUMN requested_scopes text[] NOT NULL DEFAULT '{}',
            ADD COLUMN requested_look jsonb,
ADD COLUMN webhook_events text[] NOT NULL DEFAULT '{}',
      ADD COLUMN backchannel_logout_uri text;
    CREATE OR REPLACE TRIGGER note_change
      AFTER INSERT OR UPDATE OF name, description, logo_url, is_active, is_reviewed, can_earn ON partners
      EXECUTE FUNCTION note_partner_change();

    CREATE TABLE app_owners (
      member_id uuid NOT NULL REFERENCES members,
      partner_id integer NOT NULL REFERENCES partners,
      PRIMARY KEY (member_id, partner_id)
    );
    CREATE INDEX app_owners_by_partner ON app_owners (partner_id);

    CREATE TABLE app_invitations (
      partner_id integer NOT NULL REFERENCES partners,
      identifier text NOT NULL,
      expires_at timestamptz(3) NOT NULL,
      PRIMARY KEY (partner_id, identifier)
    );
    CREATE INDEX app_invitations_by_identifier ON app_invitations (identifier);

        -- Only a query that names partner_number can use this. Otherwise the planner, taking a new partner to have one
    -- entry, would look for a reference by reading all of that partner's.
    CREATE INDEX entries_by_partner ON entries (partner_id, partner_number) WHERE partner_number IS NOT NULL;

    ALTER TABLE oauth_tokens ADD COLUMN is_reusable boolean NOT NULL DEFAULT false;

        ALTER TABLE sessions ADD COLUMN browser_hash text;
    CREATE INDEX sessions_by_attempt ON sessions (attempt_id);

    CREATE TABLE known_browsers (
      member_id uuid NOT NULL REFERENCES members,
      browser_hash text NOT NULL,
      signed_in_at timestamptz(3) NOT NULL,
      PRIMARY KEY (member_id, browser_hash)
    );

-- The partners that a browser has signed in to, each with the session ID that its ID token carried.
    CREATE TABLE session_partners (
      session_id uuid NOT NULL REFERENCES sessions ON DELETE CASCADE,
      partner_id integer NOT NULL REFERENCES partners,
      sid uuid NOT NULL,
      PRIMARY KEY (session_id, partner_id, sid)
    );

    CREATE TABLE deliveries (
      id uuid PRIMARY KEY DEFAULT gen_random_uuid(),
      number bigint NOT NULL GENERATED ALWAYS AS IDENTITY,
      partner_id integer NOT NULL REFERENCES partners,
      member_id uuid,
      channel text NOT NULL,
      type text NOT NULL,
      reason text,
      details jsonb NOT NULL DEFAULT '{}',
      status text NOT NULL DEFAULT 'pending' CHECK (status IN ('pending', 'delivered', 'failed')),
      tries integer NOT NULL DEFAULT 0,
      last_result text,
      created_at timestamptz(3) NOT NULL,
      last_tried_at timestamptz(3),
      next_try_at timestamptz(3) NOT NULL,
      give_up_at timestamptz(3) NOT NULL
    );
    CREATE INDEX deliveries_due ON deliveries (partner_id, next_try_at) WHERE status = 'pending';
    CREATE INDEX deliveries_by_member ON deliveries (member_id, partner_id, number);
    CREATE INDEX deliveries_by_partner ON deliveries (partner_id, number);
    CREATE INDEX deliveries_finished ON deliveries (last_tried_at) WHERE status <> 'pending';

    -- An action is logged before it is tried, and its outcome after, so that a crash between them hides nothing.
    CREATE TABLE audit_log (
      id bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY,
      created_at timestamptz(3) NOT NULL,
      actor text NOT NULL,
      action text NOT NULL,
      details jsonb NOT NULL
    );
    CREATE INDEX audit_log_by_actor ON audit_log (actor, id);
    CREATE TABLE audit_outcomes (
      audit_id bigint PRIMARY KEY REFERENCES audit_log,
      outcome text NOT NULL,
      made_id text
    );
    CREATE TRIGGER keep_rows BEFORE UPDATE OR DELETE OR TRUNCATE ON audit_log EXECUTE FUNCTION refuse_change();
    CREATE TRIGGER keep_rows BEFORE UPDATE OR DELETE OR TRUNCATE ON audit_outcomes EXECUTE FUNCTION refuse_change();
  `;
}
