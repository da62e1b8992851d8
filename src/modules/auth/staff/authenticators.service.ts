import { Injectable } from '@nestjs/common';
import { Secret, TOTP } from 'otpauth';
import { DataSource, type EntityManager } from 'typeorm';
import { Clock, SECOND_MS } from '../../../platform/clock.js';
import type { MasterKey } from '../../../platform/crypto/master-key.js';
import { randomHex, sha256 } from '../../../platform/crypto/secrets.js';
import { Vault } from '../../../platform/crypto/vault.js';
import { normaliseCode } from '../../../platform/input/typed-digits.js';
import { RateLimiter, type RateLimit } from '../../../platform/rate-limiter.service.js';

const RECOVERY_CODES = 10;
const PERIOD_MS = 30 * SECOND_MS;
const WRONG_CODES: RateLimit = { name: 'authenticatorCodes', count: 10, per: 'hour' };

interface Row {
  memberId: string;
  encryptedSecret: string;
  /** Null until a first code shows that the app is set up. */
  lastStep: number | null;
}

const ROWS =
  'SELECT member_id AS "memberId", encrypted_secret AS "encryptedSecret", last_step AS "lastStep" FROM authenticators';

export type CheckResult = { isValid: boolean; recoveryCodes?: string[] };

/** The second factor of staff: TOTP by RFC 6238, and recovery codes. Each code works once. */
@Injectable()
export class Authenticators {
  constructor(
    private readonly dataSource: DataSource,
    private readonly vault: Vault,
    private readonly limiter: RateLimiter,
    private readonly clock: Clock,
  ) {}

  async isSetUp(memberId: string): Promise<boolean> {
    return ((await this.rowOf(memberId))?.lastStep ?? null) !== null;
  }

  /** Gives the same secret until set-up is confirmed, so that a reload keeps a scanned code valid. Then undefined. */
  async secretToSetUp(memberId: string): Promise<string | undefined> {
    await this.dataSource.transaction(async (manager) => {
      const encrypted = (await this.vault.keyInUse(manager)).encrypt(new Secret().base32, memberId);
      await manager.query(`INSERT INTO authenticators VALUES ($1, $2, NULL, '{}') ON CONFLICT DO NOTHING`, [
        memberId,
        encrypted,
      ]);
    });
    const row = await this.rowOf(memberId);
    return row?.lastStep === null ? this.secretIn(row) : undefined;
  }

  /** The first valid code completes the set-up. Only that check returns the recovery codes. */
  async check(memberId: string, typed: string): Promise<CheckResult> {
    await this.limiter.take(WRONG_CODES, memberId);
    const row = await this.rowOf(memberId);
    const code = normaliseCode(typed);
    const isValid =
      row !== undefined && ((await this.useCode(row, code)) || (await this.useRecoveryCode(memberId, code)));
    if (!isValid) return { isValid };
    await this.limiter.release(WRONG_CODES, memberId);
    return { isValid, recoveryCodes: row.lastStep === null ? await this.newRecoveryCodes(memberId) : undefined };
  }

  /** The code that an authenticator app would show now. Only the sandbox uses it. */
  async currentCode(memberId: string): Promise<string | undefined> {
    const row = await this.rowOf(memberId);
    return row && new TOTP({ secret: this.secretIn(row) }).generate({ timestamp: this.clock.nowMs() });
  }

  /** Completes the set-up of the sandbox's demo staff. */
  async confirmWithoutCode(memberId: string): Promise<void> {
    await this.updateRow('last_step = $2 WHERE member_id = $1', memberId, 0);
  }

  /** Also withdraws staff access from the sessions and grants that passed this authenticator's check. */
  async remove(memberId: string): Promise<void> {
    await this.dataSource.query(
      `WITH closed_sessions AS (UPDATE sessions SET staff_checked_at = NULL WHERE member_id = $1),
         closed_grants AS (UPDATE oauth_grants SET is_staff_checked = false WHERE member_id = $1)
       DELETE FROM authenticators WHERE member_id = $1`,
      [memberId],
    );
  }

  async reencrypt(manager: EntityManager, key: MasterKey): Promise<void> {
    for (const row of await manager.query<Row[]>(`${ROWS} FOR UPDATE`)) {
      const values = [row.memberId, key.encrypt(this.secretIn(row), row.memberId)];
      await manager.query('UPDATE authenticators SET encrypted_secret = $2 WHERE member_id = $1', values);
    }
  }

  private useCode(row: Row, token: string): Promise<boolean> | false {
    const timestamp = this.clock.nowMs();
    const drift = /^\d{6}$/.test(token)
      ? new TOTP({ secret: this.secretIn(row) }).validate({ token, timestamp, window: 1 })
      : null;
    if (drift === null) return false;
    return this.updateRow(
      'last_step = $2 WHERE member_id = $1 AND (last_step >= $2) IS NOT TRUE',
      row.memberId,
      Math.floor(timestamp / PERIOD_MS) + drift,
    );
  }

  private useRecoveryCode(memberId: string, code: string): Promise<boolean> {
    return this.updateRow(
      'recovery_hashes = array_remove(recovery_hashes, $2) WHERE member_id = $1 AND $2 = ANY (recovery_hashes)',
      memberId,
      sha256(code),
    );
  }

  private async newRecoveryCodes(memberId: string): Promise<string[]> {
    const codes = Array.from({ length: RECOVERY_CODES }, () => randomHex(10));
    await this.updateRow('recovery_hashes = $2 WHERE member_id = $1', memberId, codes.map(sha256));
    return codes.map((code) => code.replace(/(.{5})(?!$)/g, '$1-'));
  }

  private async updateRow(setAndWhere: string, memberId: string, value: unknown): Promise<boolean> {
    return (
      (
        await this.dataSource.query<[unknown, number]>(`UPDATE authenticators SET ${setAndWhere}`, [memberId, value])
      )[1] > 0
    );
  }

  private async rowOf(memberId: string): Promise<Row | undefined> {
    return (await this.dataSource.query<Row[]>(`${ROWS} WHERE member_id = $1`, [memberId]))[0];
  }

  private secretIn({ encryptedSecret, memberId }: Row): string {
    return this.vault.decrypt(encryptedSecret, memberId);
  }
}
