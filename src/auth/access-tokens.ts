import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { Clock } from '../platform/clock.js';
import { sha256 } from '../platform/secrets.js';
import { sharedCall } from '../platform/shared-call.js';

export interface AccessToken {
  hash: string;
  memberId: string;
  partnerId: number;
  /** Those that the member granted and that the partner may still ask for. */
  scopes: string[];
  isExpired: boolean;
  isRateLimited: boolean;
}

// A grant cannot outlive its link, so finding the grant is finding the member's consent.
const FIND_ALL = `
  SELECT hash, member_id AS "memberId", partner_id AS "partnerId", expires_at <= $2 AS "isExpired",
         ARRAY(SELECT unnest(string_to_array(tokens.scope, ' ')) INTERSECT SELECT unnest(partners.scopes)) AS scopes,
         requests_per_second > 0 AS "isRateLimited"
  FROM oauth_tokens AS tokens
  JOIN oauth_grants AS grants ON grants.id = grant_id
  JOIN partners ON partners.id = partner_id
  WHERE hash = ANY ($1) AND kind = 'AccessToken' AND is_active`;

/** Looks up Bearer tokens for the API, in one round trip and with no cache, so that revoking one acts at once. */
@Injectable()
export class AccessTokens {
  private readonly findByHash = sharedCall(async (hashes: readonly string[]) => {
    const tokens = await this.dataSource.query<AccessToken[]>(FIND_ALL, [hashes, this.clock.now()]);
    const byHash = new Map(tokens.map((token) => [token.hash, token]));
    return hashes.map((hash) => byHash.get(hash));
  });

  constructor(
    private readonly dataSource: DataSource,
    private readonly clock: Clock,
  ) {}

  find(value: string): Promise<AccessToken | undefined> {
    return this.findByHash(sha256(value));
  }
}
