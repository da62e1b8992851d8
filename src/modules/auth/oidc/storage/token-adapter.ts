import { errors, type AdapterPayload } from 'oidc-provider';
import type { DataSource } from 'typeorm';
import { SECOND_MS, type Clock } from '../../../../platform/clock.js';
import { sha256 } from '../../../../platform/crypto/secrets.js';
import { currentTokenPolicy } from '../request-state.js';
import { ReadOnlyAdapter } from './read-only-adapter.js';
import type { TokenRow } from './refresh-writes.service.js';

type TokenKind = 'AuthorizationCode' | 'AccessToken' | 'RefreshToken';

interface StoredToken {
  payload: AdapterPayload;
  consumedAt: Date | null;
}

const INSERT_TOKEN = `
  INSERT INTO oauth_tokens (hash, kind, grant_id, scope, payload, expires_at, is_reusable)
  SELECT $1, $2, id, $4, $5, $6, $7 FROM its_grant`;

// Where the link or the grant has just been ended, nothing is stored: the token is revoked as it is issued.
const INSERT_WITH_NEW_GRANT = `
  WITH its_grant AS (
    INSERT INTO oauth_grants (id, member_id, partner_id, scope, created_at, is_staff_checked)
    SELECT $3, member_id, partner_id, $4, $10, EXISTS (SELECT FROM sessions WHERE id = $11 AND staff_checked_at IS NOT NULL)
    FROM links JOIN partners ON partners.id = partner_id
    WHERE member_id = $8 AND client_id = $9 FOR KEY SHARE OF links
    RETURNING id, partner_id
  ), signed_in AS (
    INSERT INTO session_partners (session_id, partner_id, sid)
    SELECT sessions.id, partner_id, sessions.id FROM sessions, its_grant WHERE sessions.id = $11 FOR KEY SHARE OF sessions
    ON CONFLICT DO NOTHING
  ) ${INSERT_TOKEN}`;

const INSERT_UNDER_GRANT = `
  WITH its_grant AS (SELECT id FROM oauth_grants WHERE id = $3 FOR KEY SHARE) ${INSERT_TOKEN}`;

/** Stores codes and tokens as their SHA-256, so that a copy of the database holds no usable token. */
export class TokenAdapter extends ReadOnlyAdapter {
  constructor(
    private readonly kind: TokenKind,
    private readonly dataSource: DataSource,
    protected readonly clock: Clock,
  ) {
    super();
  }

  override async upsert(value: string, payload: AdapterPayload, expiresInSeconds: number): Promise<void> {
    const { grantId, accountId, clientId, sessionUid } = payload;
    const isCode = this.kind === 'AuthorizationCode';
    // `sid` passes from the code to every ID token of its grant, and names the session in a back-channel logout.
    const row = this.rowOf(value, isCode ? { ...payload, sid: sessionUid } : payload, expiresInSeconds);
    // Only a grant's first refresh token is stored here. Its successors are single-use, whichever path they come by.
    const isReusable = this.kind === 'RefreshToken' && currentTokenPolicy().isRefreshReusable;
    const token = [row.hash, row.kind, grantId, row.scope, row.payload, row.expiresAt, isReusable];
    await (isCode
      ? this.dataSource.query(INSERT_WITH_NEW_GRANT, [...token, accountId, clientId, this.clock.now(), sessionUid])
      : this.dataSource.query(INSERT_UNDER_GRANT, token));
  }

  override async find(value: string): Promise<AdapterPayload | undefined> {
    const token = await this.findStored(value);
    return token && { ...token.payload, jti: value, consumed: token.consumedAt !== null };
  }

  /** One conditional update, so that of two simultaneous uses exactly one wins. */
  override async consume(value: string): Promise<void> {
    const [, consumed] = await this.dataSource.query<[unknown, number]>(
      'UPDATE oauth_tokens SET consumed_at = $2 WHERE hash = $1 AND consumed_at IS NULL',
      [sha256(value), this.clock.now()],
    );
    if (consumed === 0) throw new errors.InvalidGrant('already used');
  }

  override async destroy(value: string): Promise<void> {
    await this.dataSource.query('DELETE FROM oauth_tokens WHERE hash = $1', [sha256(value)]);
  }

  protected async findStored(value: string): Promise<StoredToken | undefined> {
    const [row] = await this.dataSource.query<StoredToken[]>(
      'SELECT payload, consumed_at AS "consumedAt" FROM oauth_tokens WHERE hash = $1 AND kind = $2 AND expires_at > $3',
      [sha256(value), this.kind, this.clock.now()],
    );
    return row;
  }

  protected rowOf(value: string, payload: AdapterPayload, expiresInSeconds: number): TokenRow {
    // `jti` is the token itself.
    const { jti: _, ...stored } = payload;
    return {
      hash: sha256(value),
      kind: this.kind,
      scope: stored.scope ?? '',
      payload: JSON.stringify(stored),
      expiresAt: this.clock.after(expiresInSeconds * SECOND_MS),
    };
  }
}
