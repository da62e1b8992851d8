import { Injectable } from '@nestjs/common';
import { hash, verify } from '@node-rs/argon2';
import { DataSource, Not, type EntityManager } from 'typeorm';
import { Clock } from '../../../../platform/clock.js';
import { randomHex, sha256 } from '../../../../platform/crypto/secrets.js';
import { msg } from '../../../../platform/i18n/message.js';
import { NIL_UUID } from '../../../../platform/input/checks.js';
import { normaliseCode } from '../../../../platform/input/typed-digits.js';
import { HELP_PATH } from '../../../../ui/words.js';
import type { MemberActor } from '../../../members/member-actor.js';
import { AccountMessages } from '../../../messaging/account-messages.service.js';
import { SessionRevocation } from '../session-revocation.service.js';
import { Session } from '../session.entity.js';
import { MAX_PASSWORD_LENGTH } from './password-rules.js';
import { Password } from './password.entity.js';

/** With the library's default algorithm, Argon2id: 19 MiB and two passes. */
export const ARGON2_COST = { memoryCost: 19_456, timeCost: 2, parallelism: 1 };

/** The remaining account keeps its own password. It takes on the other's second factor, so that a merge never removes one. */
const MERGE = `
  INSERT INTO passwords SELECT $2, hash, needs_code_too, recovery_key_hash, set_at FROM passwords WHERE member_id = $1
  ON CONFLICT (member_id) DO UPDATE SET needs_code_too = true, recovery_key_hash = excluded.recovery_key_hash
  WHERE excluded.needs_code_too AND NOT passwords.needs_code_too
  RETURNING member_id`;

/** Two keyboards can make the same letter of different code points. */
const normalised = (password: string): string => password.normalize('NFKC');
const hashOfRecoveryKey = (typed: string): string => sha256(normaliseCode(typed));

@Injectable()
export class Passwords {
  private dummyHash: Promise<string> | undefined;

  constructor(
    private readonly dataSource: DataSource,
    private readonly revocation: SessionRevocation,
    private readonly messages: AccountMessages,
    private readonly clock: Clock,
  ) {}

  async find(memberId: string): Promise<Password | undefined> {
    return (await this.dataSource.manager.findOneBy(Password, { memberId })) ?? undefined;
  }

  /** Does the same work for a member with no password, or for no member, so that timing reveals neither. */
  async matches(memberId: string | undefined, typed: string): Promise<boolean> {
    if (typed.length > 2 * MAX_PASSWORD_LENGTH) return false;
    const stored = await this.find(memberId ?? NIL_UUID);
    const dummyHash = await (this.dummyHash ??= hash(randomHex(), ARGON2_COST));
    return (await verify(stored?.hash ?? dummyHash, normalised(typed))) && stored !== undefined;
  }

  /** Ends the member's other sessions. With `needsCodeToo`, returns a new recovery key, which cannot be read again. */
  async set(
    { memberId, sessionId }: MemberActor,
    password: string,
    needsCodeToo: boolean,
  ): Promise<string | undefined> {
    const recoveryKey = needsCodeToo ? randomHex(10).replace(/(.{4})(?!$)/g, '$1-') : undefined;
    const row: Password = {
      memberId,
      hash: await hash(normalised(password), ARGON2_COST),
      needsCodeToo,
      recoveryKeyHash: recoveryKey === undefined ? null : hashOfRecoveryKey(recoveryKey),
      setAt: this.clock.now(),
    };
    await this.dataSource.transaction(async (manager) => {
      const hadOne = await this.clear(manager, memberId, sessionId);
      await manager.upsert(Password, row, ['memberId']);
      await manager.update(Session, { memberId, isRecovering: true }, { isRecovering: false });
      await this.notify(manager, memberId, hadOne ? 'changed' : 'set');
    });
    return recoveryKey;
  }

  /** Afterwards a code alone signs the member in. Every session but `keptSessionId` ends. */
  remove(memberId: string, keptSessionId?: string): Promise<void> {
    return this.dataSource.transaction(async (manager) => {
      if (await this.clear(manager, memberId, keptSessionId)) await this.notify(manager, memberId, 'removed');
    });
  }

  async merge(manager: EntityManager, fromId: string, intoId: string): Promise<void> {
    const changed = await manager.query<unknown[]>(MERGE, [fromId, intoId]);
    if (changed.length > 0) await this.notify(manager, intoId, 'merged');
  }

  async useRecoveryKey(memberId: string, typed: string): Promise<boolean> {
    const where = { memberId, recoveryKeyHash: hashOfRecoveryKey(typed) };
    return (await this.dataSource.manager.update(Password, where, { recoveryKeyHash: null })).affected === 1;
  }

  /** Returns whether there was a password. Deleting it cascades to the member's pending second factors. */
  private async clear(manager: EntityManager, memberId: string, keptSessionId: string | undefined): Promise<boolean> {
    const { affected } = await manager.delete(Password, { memberId });
    await this.revocation.end(
      manager,
      keptSessionId === undefined ? { memberId } : { memberId, id: Not(keptSessionId) },
    );
    return affected === 1;
  }

  private notify(
    manager: EntityManager,
    memberId: string,
    change: 'set' | 'changed' | 'removed' | 'merged',
  ): Promise<void> {
    const [subject, text] = [msg('message.passwordSubject'), msg('message.password', { change })];
    return this.messages.send(manager, { memberIds: [memberId], purpose: 'security', subject, text, path: HELP_PATH });
  }
}
