import { ForwardOnlyMigration } from './forward-only.js';

export class PasswordsAndRotation1798160003000 extends ForwardOnlyMigration {
  protected readonly sql = `
    ALTER TABLE partners
      ADD COLUMN retiring_secrets jsonb NOT NULL DEFAULT '[]',
      ADD COLUMN post_logout_redirect_uris text[] NOT NULL DEFAULT '{}';

    ALTER TABLE members
      ADD COLUMN username text,
      ADD COLUMN avatar_url text,
      ADD COLUMN bio text,
      ADD COLUMN website text,
      ADD COLUMN github text,
      ADD COLUMN twitter text,
      ADD COLUMN discord text;
    CREATE UNIQUE INDEX members_username_key ON members (lower(username));

    CREATE TABLE passwords (
      member_id uuid PRIMARY KEY REFERENCES members,
      hash text NOT NULL,
      needs_code_too boolean NOT NULL,
      recovery_key_hash text,
      set_at timestamptz(3) NOT NULL
    );

    CREATE TABLE first_proofs (
      member_id uuid NOT NULL REFERENCES passwords ON DELETE CASCADE,
      browser_hash text NOT NULL,
      kind text NOT NULL,
      expires_at timestamptz(3) NOT NULL,
      PRIMARY KEY (member_id, browser_hash, kind)
    );

    CREATE TABLE sms_counts (
      day date PRIMARY KEY,
      sent integer NOT NULL
    );
  `;
}
