import { ForwardOnlyMigration } from './forward-only.js';

export class Identity1798160002000 extends ForwardOnlyMigration {
  protected readonly sql = `
    CREATE TABLE sign_in_codes (
      id uuid PRIMARY KEY,
      identifier text NOT NULL,
      network text NOT NULL,
      browser_hash text NOT NULL,
      code_hash text NOT NULL,
      tries integer NOT NULL,
      created_at timestamptz(3) NOT NULL,
      expires_at timestamptz(3) NOT NULL,
      used_at timestamptz(3)
    );
    CREATE INDEX sign_in_codes_by_identifier ON sign_in_codes (identifier, created_at);
    CREATE INDEX sign_in_codes_unused ON sign_in_codes (network, created_at) WHERE used_at IS NULL;

    CREATE TABLE sessions (
      id uuid PRIMARY KEY,
      token_hash text NOT NULL UNIQUE,
      member_id uuid NOT NULL REFERENCES members,
      attempt_id uuid,
      signed_in_at timestamptz(3) NOT NULL,
      expires_at timestamptz(3) NOT NULL
    );
    CREATE INDEX sessions_by_member ON sessions (member_id);
    CREATE INDEX sessions_by_expiry ON sessions (expires_at);

    CREATE TABLE signing_keys (
      id text PRIMARY KEY,
      encrypted_jwk text NOT NULL,
      number integer NOT NULL UNIQUE,
      retired_at timestamptz(3)
    );

    -- Ending a link ends its grants, and ending a grant ends its tokens, in the same statement.
    CREATE TABLE oauth_grants (
      id text PRIMARY KEY,
      member_id uuid NOT NULL,
      partner_id integer NOT NULL,
      scope text NOT NULL,
      created_at timestamptz(3) NOT NULL,
      FOREIGN KEY (member_id, partner_id) REFERENCES links ON DELETE CASCADE
    );
    CREATE INDEX oauth_grants_by_link ON oauth_grants (member_id, partner_id);

    CREATE TABLE oauth_tokens (
      hash text PRIMARY KEY,
      kind text NOT NULL,
      grant_id text NOT NULL REFERENCES oauth_grants ON DELETE CASCADE,
      scope text NOT NULL,
      payload json NOT NULL,
      expires_at timestamptz(3) NOT NULL,
      consumed_at timestamptz(3)
    );
    CREATE INDEX oauth_tokens_by_grant ON oauth_tokens (grant_id);
    CREATE INDEX oauth_tokens_by_expiry ON oauth_tokens (expires_at);
  `;
}
