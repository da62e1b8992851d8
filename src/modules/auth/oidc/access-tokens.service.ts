import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { inOrderOf, serialBatchedCall } from '../../../platform/batched-call.js';
import { Clock } from '../../../platform/clock.js';
import { sha256 } from '../../../platform/crypto/secrets.js';
import { queryPrepared } from '../../../platform/database/prepared.js';

export interface AccessToken {
  hash: string;
  memberId: string;
  /** The ID that the token was issued for. It differs from `memberId` after a merge. */
  subject: string;
  partnerId: number;
  /** The scopes that the member granted and that the partner is still allowed. */
  scopes: string[];
  isExpired: boolean;
  isSuspended: boolean;
  /** Null unless the member gave their authenticator's code for this token. */
  staffRole: string | null;
  isRateLimited: boolean;
}

// Ending a link deletes its grants, so a token that has a grant still has the member's consent.
const FIND_ALL = `
  SELECT hash, member_id AS "memberId", coalesce(former_id, member_id) AS subject,
    partner_id AS "partnerId", expires_at <= $2 AS "isExpired",
         ARRAY(SELECT unnest(string_to_array(tokens.scope, ' ')) INTERSECT SELECT unnest(partners.scopes)) AS scopes,
         requests_per_second > 0 AS "isRateLimited", status = 'suspended' AS "isSuspended", 
    CASE WHEN is_staff_checked THEN staff_role END AS "staffRole"
  FROM oauth_tokens AS tokens
  JOIN oauth_grants AS grants ON grants.id = grant_id
  JOIN partners ON partners.id = partner_id
  JOIN members ON members.id = member_id
  WHERE hash = ANY ($1) AND kind = 'AccessToken' AND is_active AND status IN ('active', 'suspended')`;

/** Revoking a refresh token deletes its grant, and so every token of that grant. */
const REVOKE_RELATED = `
  WITH target AS (
    SELECT hash, kind, grant_id FROM oauth_tokens JOIN oauth_grants ON id = grant_id
    WHERE hash = $1 AND member_id = $2 AND partner_id = $3 AND kind <> 'AuthorizationCode'
  ), ended_family AS (
    DELETE FROM oauth_grants WHERE id IN (SELECT grant_id FROM target WHERE kind = 'RefreshToken')
  ), ended_token AS (
    DELETE FROM oauth_tokens WHERE hash IN (SELECT hash FROM target WHERE kind = 'AccessToken')
  )
  SELECT FROM target`;

/** Looks up Bearer tokens for the API, in one round trip and with no cache, so that revoking one acts at once. */
@Injectable()
export class AccessTokens {
  private readonly findByHash = serialBatchedCall(async (hashes: readonly string[]) => {
    const tokens = await queryPrepared<AccessToken>(this.dataSource, 'access_tokens', FIND_ALL, [
      hashes,
      this.clock.now(),
    ]);
    return inOrderOf(hashes, tokens, ({ hash }) => hash);
  });

  constructor(
    private readonly dataSource: DataSource,
    private readonly clock: Clock,
  ) {}

  find(value: string): Promise<AccessToken | undefined> {
    return this.findByHash(sha256(value));
  }

  /** Revokes the token `value` if it has the same member and partner as the first. Returns whether it did. */
  async revokeRelated({ memberId, partnerId }: AccessToken, value: string): Promise<boolean> {
    return (await this.dataSource.query<unknown[]>(REVOKE_RELATED, [sha256(value), memberId, partnerId])).length > 0;
  }
}
