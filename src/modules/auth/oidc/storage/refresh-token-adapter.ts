import { createHmac } from 'node:crypto';
import { errors, Provider, type AdapterPayload } from 'oidc-provider';
import type { DataSource } from 'typeorm';
import { SECOND_MS, type Clock } from '../../../../platform/clock.js';
import { randomHex, sha256 } from '../../../../platform/crypto/secrets.js';
import { currentRequestState, type Refresh } from '../request-state.js';
import { REFRESH_SECONDS } from '../token-policy.js';
import type { RefreshOutcome, RefreshWrites, TokenRow } from './refresh-writes.service.js';
import { TokenAdapter } from './token-adapter.js';

/** A refresh token that is reused this soon is a retry or a second tab, so its grant is not revoked as stolen. */
const HARMLESS_REUSE_SECONDS = 10;

/**
 * Rotates refresh tokens. The provider consumes a token, saves its successor and saves an access token in three calls,
 * and nothing is written until the third calls `commit`. For a partner with `refreshGraceSeconds`, a token's successor
 * is derived from it, so a retry gets the same successor although only hashes are stored.
 */
export class RefreshTokenAdapter extends TokenAdapter {
  constructor(
    dataSource: DataSource,
    clock: Clock,
    private readonly writes: RefreshWrites,
  ) {
    super('RefreshToken', dataSource, clock);
  }

  override async find(value: string): Promise<AdapterPayload | undefined> {
    if (Provider.ctx?.oidc.route !== 'token') return super.find(value);
    const { refresh } = currentRequestState();
    if (refresh?.value !== value) return undefined;
    const { payload, consumedAt } = refresh;
    const found = { jti: value, ...payload };
    if (consumedAt === null || (await this.isRetry(refresh, consumedAt))) return found;
    // The provider revokes the whole grant when it finds a used token. Hiding the token makes it only refuse.
    return this.isWithin(HARMLESS_REUSE_SECONDS, consumedAt) ? undefined : { ...found, consumed: true };
  }

  /** Left to `commit`. */
  override async consume(): Promise<void> {}

  override async upsert(value: string, payload: AdapterPayload, expiresInSeconds: number): Promise<void> {
    const { refresh } = currentRequestState();
    if (refresh) refresh.successor = this.rowOf(value, payload, expiresInSeconds);
    else await super.upsert(value, payload, expiresInSeconds);
  }

  /** Throws `invalid_grant` if another request has used the token, or ended its grant, since it was read. */
  async commit(refresh: Refresh, accessToken: TokenRow): Promise<void> {
    const { isStored } = await (refresh.isReusable
      ? this.renew(refresh, accessToken)
      : this.rotate(refresh, accessToken));
    if (!isStored) throw new errors.InvalidGrant('already used, or revoked');
  }

  private renew({ grant, hash, payload, expiresAt: before }: Refresh, accessToken: TokenRow): Promise<RefreshOutcome> {
    const expiresAt = this.clock.after(REFRESH_SECONDS * SECOND_MS);
    // The provider reads the expiry from the payload, so `exp` there moves by the same amount as the column.
    const exp = Number(payload.exp) + Math.round((expiresAt.getTime() - before.getTime()) / SECOND_MS);
    const renewal = { expiresAt, payload: JSON.stringify({ ...payload, exp }) };
    return this.writes.write({ grantId: grant.id, hash, issued: [accessToken], ...renewal });
  }

  private async rotate(refresh: Refresh, accessToken: TokenRow): Promise<RefreshOutcome> {
    const { value, hash, grant, partner, successor } = refresh;
    if (!successor) throw new Error("The OAuth provider saved a refresh's access token before its refresh token.");
    const write = { grantId: grant.id, hash, issued: [accessToken, successor] };
    if (partner.refreshGraceSeconds === 0) return this.writes.write(write);

    // A grant keeps only its latest salt, so an old token and a copy of the database do not lead to the live token.
    const writeWith = (salt: string): Promise<RefreshOutcome> => {
      refresh.derivedSuccessor = successorOf(value, salt);
      const issued = [accessToken, { ...successor, hash: sha256(refresh.derivedSuccessor) }];
      return this.writes.write({ ...write, issued, salt });
    };
    const outcome = await writeWith(refresh.salt ?? randomHex());
    // A request that lost a race takes the winner's salt, and so its successor.
    return outcome.isStored || outcome.earlierSalt === null ? outcome : writeWith(outcome.earlierSalt);
  }

  /** A used successor proves that the answer arrived, so it ends the grace period early. */
  private async isRetry({ value, salt, partner }: Refresh, consumedAt: Date): Promise<boolean> {
    const graceSeconds = partner.refreshGraceSeconds;
    if (graceSeconds === 0 || salt === null || !this.isWithin(graceSeconds, consumedAt)) return false;
    return !(await this.findStored(successorOf(value, salt)))?.consumedAt;
  }

  private isWithin(seconds: number, since: Date): boolean {
    return since >= this.clock.after(-seconds * SECOND_MS);
  }
}

/** It has the form of the provider's own tokens: 43 characters of base64url. */
function successorOf(value: string, salt: string): string {
  return createHmac('sha256', salt).update(value).digest('base64url');
}
