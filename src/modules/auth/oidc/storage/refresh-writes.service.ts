import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { serialBatchedCall } from '../../../../platform/batched-call.js';
import { Clock } from '../../../../platform/clock.js';
import { queryPrepared, type PreparedStatement } from '../../../../platform/database/prepared.js';

export interface TokenRow {
  hash: string;
  kind: string;
  scope: string;
  /** JSON. It travels as text, because PostgreSQL cannot take apart JSON that holds a NUL, as a `nonce` may. */
  payload: string;
  expiresAt: Date;
}

/** All that one refresh changes. It is stored whole or not at all. */
export interface RefreshWrite {
  grantId: string;
  /** Of the refresh token that was presented. */
  hash: string;
  issued: TokenRow[];
  /** Given for a reusable token, which is renewed with these instead of being consumed. */
  payload?: string;
  expiresAt?: Date;
  /** Given with a grace period: the salt from which the issued refresh token was derived. */
  salt?: string;
}

export interface RefreshOutcome {
  isStored: boolean;
  /** The salt with which an earlier request rotated this token, if the grant still has it. */
  earlierSalt: string | null;
}

// A grant is locked before its tokens, as it is when the grant is deleted. Only a write that got its lock has a row in
// the result. Each `= ANY (ARRAY(...))` keeps an update on its index, even if the table was small when it was planned.
const writeAll = (onLocked: 'SKIP LOCKED' | ''): string => `
  WITH asked AS (
    SELECT DISTINCT ON ("grantId") * FROM json_to_recordset($1)
      AS (index integer, "grantId" text, hash text, issued json, payload text, "expiresAt" timestamptz, salt text)
  ), locked AS (
    SELECT asked.*, CASE WHEN rotated_hash = hash THEN successor_salt END AS earlier_salt
    FROM asked, LATERAL (
      SELECT rotated_hash, successor_salt FROM oauth_grants WHERE id = "grantId" FOR NO KEY UPDATE ${onLocked}
    ) AS grants
  ), consumed AS (
    UPDATE oauth_tokens SET consumed_at = $2
    WHERE hash = ANY (ARRAY(SELECT hash FROM locked WHERE payload IS NULL)) AND consumed_at IS NULL
    RETURNING hash, grant_id
  ), renewed AS (
    UPDATE oauth_tokens AS tokens
    SET (payload, expires_at) = (SELECT payload::json, "expiresAt" FROM locked WHERE hash = tokens.hash)
    WHERE hash = ANY (ARRAY(SELECT hash FROM locked WHERE payload IS NOT NULL))
    RETURNING hash
  ), salted AS (
    UPDATE oauth_grants SET (rotated_hash, successor_salt) = (SELECT hash, salt FROM locked WHERE "grantId" = id)
    WHERE id = ANY (ARRAY(SELECT grant_id FROM consumed JOIN locked USING (hash) WHERE salt IS NOT NULL))
  ), accepted AS (
    SELECT index, "grantId", issued FROM locked
    WHERE hash IN (SELECT hash FROM consumed) OR hash IN (SELECT hash FROM renewed) OR salt = earlier_salt
  ), inserted AS (
    INSERT INTO oauth_tokens (hash, kind, grant_id, scope, payload, expires_at)
    SELECT hash, kind, "grantId", scope, payload::json, "expiresAt"
    FROM accepted, json_to_recordset(issued) AS (hash text, kind text, scope text, payload text, "expiresAt" timestamptz)
    -- A retry within the grace period stores the same successor again.
    ON CONFLICT (hash) DO NOTHING
  )
  SELECT index, index IN (SELECT index FROM accepted) AS "isStored", earlier_salt AS "earlierSalt" FROM locked`;

const TOGETHER = { name: 'refresh_writes', text: writeAll('SKIP LOCKED') };
const ALONE = { name: 'refresh_write_alone', text: writeAll('') };

const GRANT_ENDED: RefreshOutcome = { isStored: false, earlierSalt: null };

/**
 * Stores the refreshes that are under way in one statement, and so one commit. That statement waits for no grant's
 * lock, so it cannot deadlock with a merge or an unlinking, and a locked grant delays only its own refreshes.
 */
@Injectable()
export class RefreshWrites {
  private readonly writeTogether = serialBatchedCall((writes: readonly RefreshWrite[]) => this.run(TOGETHER, writes));

  constructor(
    private readonly dataSource: DataSource,
    private readonly clock: Clock,
  ) {}

  /** A batch leaves a write out if its grant is locked, is gone, or has another write in that batch. */
  async write(write: RefreshWrite): Promise<RefreshOutcome> {
    return (await this.writeTogether(write)) ?? (await this.run(ALONE, [write]))[0] ?? GRANT_ENDED;
  }

  private async run(
    { name, text }: PreparedStatement,
    writes: readonly RefreshWrite[],
  ): Promise<(RefreshOutcome | undefined)[]> {
    const values = [JSON.stringify(writes.map((write, index) => ({ index, ...write }))), this.clock.now()];
    const rows = await queryPrepared<RefreshOutcome & { index: number }>(this.dataSource, name, text, values);
    const byIndex = new Map(rows.map((row) => [row.index, row]));
    return writes.map((_, index) => byIndex.get(index));
  }
}
