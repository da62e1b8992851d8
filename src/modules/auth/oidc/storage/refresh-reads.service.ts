import { Injectable } from '@nestjs/common';
import type { AdapterPayload } from 'oidc-provider';
import { DataSource } from 'typeorm';
import { inOrderOf, serialBatchedCall } from '../../../../platform/batched-call.js';
import { Clock } from '../../../../platform/clock.js';
import { sha256 } from '../../../../platform/crypto/secrets.js';
import { columnOf } from '../../../../platform/database/data-source.js';
import { queryPrepared } from '../../../../platform/database/prepared.js';
import { KEYS_VERSION } from '../keys/signing-keys.service.js';
import { CLAIM_FIELDS, type ClaimFields } from '../provider/claims.js';
import { CLIENT_FIELDS, type ClientFields } from './client-fields.js';

/** What the provider asks for during one refresh. */
export interface RefreshSnapshot {
  hash: string;
  payload: AdapterPayload;
  expiresAt: Date;
  consumedAt: Date | null;
  isReusable: boolean;
  /** Null unless this token is the last that its grant rotated with a grace period. */
  salt: string | null;
  grant: { id: string; accountId: string; scope: string };
  partner: ClientFields;
  member: ClaimFields;
  keysVersion: string;
}

function jsonOf(table: string, fields: readonly string[]): string {
  return `json_build_object(${fields.map((field) => `'${field}', ${table}.${columnOf(field)}`).join(', ')})`;
}

// The hashes come as JSON, whose length the planner cannot see, so one plan serves every batch. LIMIT makes that plan
// a look-up by index for each hash, even if the tables were small when it was made.
const FIND_ALL = `
  SELECT found.*, (${KEYS_VERSION}) AS "keysVersion"
  FROM json_array_elements_text($1) AS asked (hash), LATERAL (
    SELECT hash, payload, expires_at AS "expiresAt", consumed_at AS "consumedAt", is_reusable AS "isReusable",
      CASE WHEN rotated_hash = hash THEN successor_salt END AS salt,
      json_build_object('id', grants.id, 'accountId', coalesce(former_id, member_id), 'scope', grants.scope) AS "grant",
      ${jsonOf('partners', CLIENT_FIELDS)} AS partner,
      ${jsonOf('members', CLAIM_FIELDS)} AS member
    FROM oauth_tokens AS tokens
    JOIN oauth_grants AS grants ON grants.id = grant_id
    JOIN partners ON partners.id = partner_id
    JOIN members ON members.id = member_id
    WHERE hash = asked.hash AND kind = 'RefreshToken' AND expires_at > $2 AND is_active AND status = 'active'
    LIMIT 1
  ) AS found`;

/** Reads for a refresh in one round trip, and with no cache, so that a change through any process acts at once. */
@Injectable()
export class RefreshReads {
  private readonly findByHash = serialBatchedCall(async (hashes: readonly string[]) => {
    const values = [JSON.stringify(hashes), this.clock.now()];
    const found = await queryPrepared<RefreshSnapshot>(this.dataSource, 'refresh_reads', FIND_ALL, values);
    return inOrderOf(hashes, found, ({ hash }) => hash);
  });

  constructor(
    private readonly dataSource: DataSource,
    private readonly clock: Clock,
  ) {}

  /** Finds nothing if the token has expired, or if its partner or its member is not active. */
  find(refreshToken: string): Promise<RefreshSnapshot | undefined> {
    return this.findByHash(sha256(refreshToken));
  }
}
