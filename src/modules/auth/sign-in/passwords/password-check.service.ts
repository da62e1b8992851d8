import { Injectable } from '@nestjs/common';
import { sha256 } from '../../../../platform/crypto/secrets.js';
import { RateLimiter, type RateLimit } from '../../../../platform/rate-limiter.service.js';
import type { Identifier } from '../../../members/identifier.js';
import { MembersService } from '../../../members/members.service.js';
import { KnownBrowsers } from '../known-browsers.service.js';
import type { ClientInfo } from '../sign-in.input.js';
import { Passwords } from './passwords.service.js';
import { PendingSecondFactors } from './pending-second-factors.service.js';

const PER_IDENTIFIER: RateLimit = { name: 'passwordTries', count: 10, per: 'hour' };
/** Each try takes 19 MiB and a core for some tens of milliseconds. */
const PER_ADDRESS: RateLimit = { name: 'passwordTriesByNetwork', count: 120, per: 'minute' };

@Injectable()
export class PasswordCheck {
  constructor(
    private readonly members: MembersService,
    private readonly passwords: Passwords,
    private readonly proofs: PendingSecondFactors,
    private readonly browsers: KnownBrowsers,
    private readonly limiter: RateLimiter,
  ) {}

  /** Undefined alike for a wrong password and for an account that does not exist. Throws `rate_limited`. */
  async check(
    identifier: Identifier,
    typed: string,
    { browserHash, network }: ClientInfo,
  ): Promise<{ memberId: string; usedRecoveryKey: boolean } | undefined> {
    const memberId = (await this.members.findBy(identifier))?.id;
    const isAfterCode = memberId !== undefined && (await this.proofs.has(memberId, browserHash, 'code'));
    if (!isAfterCode) await this.limiter.take(PER_ADDRESS, network);
    // Tries after a code, and those from the member's own browsers, are counted apart from a stranger's guesses.
    const isOwnBrowser = await this.browsers.include(identifier, browserHash);
    const who = isAfterCode ? memberId : sha256(`${identifier.value}:${isOwnBrowser ? browserHash : ''}`);
    await this.limiter.take(PER_IDENTIFIER, who);

    const usedRecoveryKey = isAfterCode && (await this.passwords.useRecoveryKey(memberId, typed));
    const isRight = usedRecoveryKey || (await this.passwords.isRight(memberId, typed));
    if (!isRight || memberId === undefined) return undefined;
    await this.limiter.giveBack(PER_IDENTIFIER, who);
    return { memberId, usedRecoveryKey };
  }
}
