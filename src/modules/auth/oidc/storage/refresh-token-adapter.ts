import { createHmac } from 'node:crypto';
import { errors, Provider, type AdapterPayload } from 'oidc-provider';
import type { DataSource } from 'typeorm';
import { SECOND_MS, type Clock } from '../../../../platform/clock.js';
import { randomHex, sha256 } from '../../../../platform/crypto/secrets.js';
import { currentRequestState } from '../request-state.js';
import { REFRESH_SECONDS } from '../token-policy.js';
import { extrasOf } from './client-adapter.service.js';
import { TokenAdapter } from './token-adapter.js';

/** A refresh token that is reused this soon is a retry or a second tab, so its grant is not revoked as stolen. */
const HARMLESS_REUSE_SECONDS = 10;

// The provider reads the expiry from the payload, so `exp` there moves by the same amount as the column.
const RENEW = `
  UPDATE oauth_tokens SET expires_at = $2, payload = jsonb_set(payload::jsonb, '{exp}',
    to_jsonb((payload ->> 'exp')::bigint + extract(epoch FROM $2 - expires_at)::bigint))::json
  WHERE hash = $1 AND is_reusable`;

/** `salt` is null unless this token is the last that its grant rotated with a grace period. */
const FIND_GRANT = `
  SELECT id, CASE WHEN rotated_hash = $1 THEN successor_salt END AS salt
  FROM oauth_grants WHERE id = (SELECT grant_id FROM oauth_tokens WHERE hash = $1)`;

interface GrantRow {
  id: string;
  salt: string | null;
}

/**
 * Rotates refresh tokens. For a partner with `refreshGraceSeconds`, a token's successor is derived from it, so a retry
 * gets the same successor although only hashes are stored.
 */
export class RefreshTokenAdapter extends TokenAdapter {
  constructor(dataSource: DataSource, clock: Clock) {
    super('RefreshToken', dataSource, clock);
  }

  override async find(value: string): Promise<AdapterPayload | undefined> {
    if (Provider.ctx?.oidc.route !== 'token') return super.find(value);
    const token = await this.findStored(value);
    if (!token) return undefined;
    const found = { ...token.payload, jti: value };
    if (token.consumedAt === null || (await this.isRetry(value, token.consumedAt))) return found;
    // The provider revokes the whole grant when it finds a used token. Hiding the token makes it only refuse.
    return this.isWithin(HARMLESS_REUSE_SECONDS, token.consumedAt) ? undefined : { ...found, consumed: true };
  }

  override async consume(value: string): Promise<void> {
    if (currentGraceSeconds() === 0) return super.consume(value);
    currentRequestState().successor = successorOf(value, await this.consumeWithGrace(value));
  }

  override upsert(value: string, payload: AdapterPayload, expiresInSeconds: number): Promise<void> {
    return super.upsert(currentRequestState().successor ?? value, payload, expiresInSeconds);
  }

  async renewIfReusable(value: string): Promise<boolean> {
    const values = [sha256(value), this.clock.after(REFRESH_SECONDS * SECOND_MS)];
    return (await this.dataSource.query<[unknown, number]>(RENEW, values))[1] > 0;
  }

  /** A used successor proves that the answer arrived, so it ends the grace period early. */
  private async isRetry(value: string, consumedAt: Date): Promise<boolean> {
    const graceSeconds = currentGraceSeconds();
    if (graceSeconds === 0 || !this.isWithin(graceSeconds, consumedAt)) return false;
    const [grant] = await this.dataSource.query<GrantRow[]>(FIND_GRANT, [sha256(value)]);
    if (!grant?.salt) return false;
    return !(await this.findStored(successorOf(value, grant.salt)))?.consumedAt;
  }

  /**
   * Returns the successor's salt, which is the same for every use of the token. A grant keeps only its latest salt, so
   * an old token and a copy of the database do not lead to the live token.
   */
  private consumeWithGrace(value: string): Promise<string> {
    const hash = sha256(value);
    return this.dataSource.transaction(async (manager) => {
      // The grant is locked before its token, as it is when the grant is deleted.
      const [grant] = await manager.query<GrantRow[]>(`${FIND_GRANT} FOR NO KEY UPDATE`, [hash]);
      if (!grant) throw new errors.InvalidGrant('grant not found');
      if (grant.salt !== null) return grant.salt;
      await this.markConsumed(manager, value);
      const salt = randomHex();
      await manager.query('UPDATE oauth_grants SET rotated_hash = $2, successor_salt = $3 WHERE id = $1', [
        grant.id,
        hash,
        salt,
      ]);
      return salt;
    });
  }

  private isWithin(seconds: number, since: Date): boolean {
    return since >= this.clock.after(-seconds * SECOND_MS);
  }
}

function currentGraceSeconds(): number {
  return extrasOf(Provider.ctx?.oidc.client).refreshGraceSeconds;
}

/** It has the form of the provider's own tokens: 43 characters of base64url. */
function successorOf(value: string, salt: string): string {
  return createHmac('sha256', salt).update(value).digest('base64url');
}
