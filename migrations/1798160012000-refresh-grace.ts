import { ForwardOnlyMigration } from './forward-only.js';

export class RefreshGrace1798160012000 extends ForwardOnlyMigration {
  protected readonly sql = `
    ALTER TABLE partners ADD COLUMN refresh_grace_seconds integer NOT NULL DEFAULT 0;

    -- The last refresh token that was used with a grace period, and the salt from which its successor is derived.
    ALTER TABLE oauth_grants ADD COLUMN rotated_hash text, ADD COLUMN successor_salt text;
  `;
}
