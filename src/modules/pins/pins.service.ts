import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { Clock } from '../../platform/clock.js';
import { randomHex } from '../../platform/crypto/secrets.js';
import { msg } from '../../platform/i18n/message.js';
import { normaliseCode } from '../../platform/input/typed-digits.js';
import { RateLimiter, type RateLimit } from '../../platform/rate-limiter.service.js';
import { Refusal } from '../../platform/refusal.js';
import { requireRecentSignIn, type MemberActor } from '../members/member-actor.js';
import { MembersService } from '../members/members.service.js';
import { PinKey } from './pin-key.service.js';
import { checkNewPin } from './pin-rules.js';
import { PinStore, type PinState, type PinStatus } from './pin-store.service.js';
import { SecurityWarnings } from './security-warnings.service.js';
import { SendingWait } from './sending-wait.service.js';

const NEW_PINS: RateLimit = { name: 'memberPins', count: 10, per: 'hour' };

interface Replacement {
  pin: string;
  /** The state that the caller's checks relied on. */
  before: PinState;
  change: 'set' | 'changed' | 'reset';
  changeHash?: string;
}

/**
 * The PIN with which a member spends and sends by USSD. A refusal of a typed PIN is `not_allowed`, with `triesLeft` in
 * its details. A refusal of a new PIN is `invalid_request`.
 */
@Injectable()
export class Pins {
  constructor(
    private readonly dataSource: DataSource,
    private readonly members: MembersService,
    private readonly store: PinStore,
    private readonly key: PinKey,
    private readonly wait: SendingWait,
    private readonly warnings: SecurityWarnings,
    private readonly limiter: RateLimiter,
    private readonly clock: Clock,
  ) {}

  async statusOf(memberId: string): Promise<PinStatus> {
    return (await this.store.stateOf(memberId)).status;
  }

  /** The same wrong PIN with the same `attemptId` counts once. */
  async check(memberId: string, pin: string, attemptId?: string): Promise<void> {
    await this.verify(memberId, await this.store.stateOf(memberId), pin, attemptId);
  }

  /** For whoever holds the phone. Once there is a PIN this is a try at it, so a retry succeeds and a guess is counted. */
  async setFirst(memberId: string, pin: string): Promise<void> {
    requireGoodPin(pin);
    const before = await this.store.stateOf(memberId);
    if (before.status === 'none' && (await this.replace(memberId, { pin, before, change: 'set' }))) return;
    await this.check(memberId, pin, 'first');
  }

  /** For whoever holds the phone and knows the PIN. Safe to repeat. */
  async change(memberId: string, oldPin: string, pin: string): Promise<void> {
    const before = await this.store.stateOf(memberId);
    if (before.needsCodeToo) throw new Refusal('not_allowed', msg('pin.webOnly'));
    await this.changeKnown(memberId, before, { oldPin, pin });
  }

  /** Without `oldPin`, replacing a PIN is a reset, which makes sending wait. */
  async setSignedIn(actor: MemberActor, { pin, oldPin }: { pin: string; oldPin?: string }): Promise<void> {
    requireRecentSignIn(actor, this.clock);
    const before = await this.store.stateOf(actor.memberId);
    if (oldPin !== undefined) return this.changeKnown(actor.memberId, before, { oldPin, pin });
    requireGoodPin(pin);
    const change = before.status === 'set' || before.status === 'blocked' ? 'reset' : 'set';
    if (!(await this.replace(actor.memberId, { pin, before, change }))) throw changedMeanwhile();
  }

  async remove(actor: MemberActor): Promise<void> {
    requireRecentSignIn(actor, this.clock);
    await this.clear(actor.memberId);
  }

  /** Sending waits as after a reset, because whoever holds the phone can now set a PIN. Returns whether there was one. */
  clear(memberId: string): Promise<boolean> {
    return this.dataSource.transaction(async (manager) => {
      const { id } = await this.members.lockUnerased(manager, memberId);
      if (!(await this.store.delete(manager, id))) return false;
      await this.wait.start(manager, id, 'removed');
      return true;
    });
  }

  private async changeKnown(
    memberId: string,
    before: PinState,
    { oldPin, pin }: { oldPin: string; pin: string },
  ): Promise<void> {
    requireGoodPin(pin);
    const changeHash = (await this.key.get())('change', memberId, normaliseCode(oldPin), normaliseCode(pin));
    const isDone = (state: PinState): boolean => state.status === 'set' && state.changeHash === changeHash;
    if (isDone(before)) return;
    // Every miss counts. Otherwise somebody who knew the former PIN could guess the present one freely, as a retry.
    await this.verify(memberId, before, oldPin);
    if (await this.replace(memberId, { pin, before, change: 'changed', changeHash })) return;
    if (!isDone(await this.store.stateOf(memberId))) throw changedMeanwhile();
  }

  private async verify(
    memberId: string,
    { status, salt }: PinState,
    typed: string,
    attemptId = randomHex(8),
  ): Promise<void> {
    if (status === 'web_only') throw new Refusal('not_allowed', msg('pin.webOnly'));
    if (salt === null) throw new Refusal('not_allowed', msg('pin.none'));
    if (status === 'blocked') throw blocked();
    const [hashOf, pin] = [await this.key.get(), normaliseCode(typed)];
    const attemptHash = hashOf('attempt', salt, attemptId, pin);
    const outcome = await this.store.try(memberId, { salt, hash: hashOf('pin', salt, pin), attemptHash });
    if (!outcome) throw (await this.statusOf(memberId)) === 'blocked' ? blocked() : changedMeanwhile();
    const { isRight, triesLeft } = outcome;
    if (isRight) return;
    if (triesLeft > 0) throw new Refusal('not_allowed', msg('pin.wrong', { triesLeft }), { triesLeft });
    await this.dataSource.transaction((manager) => this.warnings.send(manager, { memberId, event: 'blocked' }));
    throw blocked();
  }

  /** Returns false, and changes nothing, if the PIN or the account's protection is no longer as it was `before`. */
  private async replace(memberId: string, { pin, before, change, changeHash }: Replacement): Promise<boolean> {
    await this.limiter.take(NEW_PINS, memberId);
    const salt = randomHex(16);
    const hash = (await this.key.get())('pin', salt, normaliseCode(pin));
    return this.dataSource.transaction(async (manager) => {
      if ((await this.members.lockUnerased(manager, memberId)).id !== memberId) return false;
      const { needsCodeToo, salt: currentSalt } = await this.store.stateWithin(manager, memberId);
      if (currentSalt !== before.salt || needsCodeToo !== before.needsCodeToo) return false;
      await this.store.save(manager, memberId, {
        salt,
        hash,
        isTwoFactor: needsCodeToo,
        changeHash: changeHash ?? null,
      });
      if (change === 'reset') await this.wait.start(manager, memberId, change);
      else await this.warnings.send(manager, { memberId, event: change });
      return true;
    });
  }
}

const blocked = (): Refusal => new Refusal('not_allowed', msg('pin.blocked'), { triesLeft: 0 });
const changedMeanwhile = (): Refusal => new Refusal('not_allowed', msg('pin.changedMeanwhile'));

function requireGoodPin(pin: string): void {
  const problem = checkNewPin(pin);
  if (problem) throw new Refusal('invalid_request', problem, { pin: problem });
}
