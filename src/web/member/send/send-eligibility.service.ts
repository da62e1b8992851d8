import { Injectable } from '@nestjs/common';
import { Balances } from '../../../modules/ledger/balances.service.js';
import { SendingWait } from '../../../modules/pins/sending-wait.service.js';
import { SpendingLocks } from '../../../modules/pins/spending-locks.service.js';
import { Switches } from '../../../modules/programme/switches.service.js';
import type { Obstacle } from './obstacle.page.js';

/** Says beforehand what would refuse any transfer, so that a member does not sign in again or type for nothing. */
@Injectable()
export class SendEligibility {
  constructor(
    private readonly switches: Switches,
    private readonly locks: SpendingLocks,
    private readonly wait: SendingWait,
    private readonly balances: Balances,
  ) {}

  async of(memberId: string): Promise<{ available: number; obstacle?: Obstacle }> {
    const [{ transfers }, lock, when, { sparksBalance: balance, sparksAvailable: available }] = await Promise.all([
      this.switches.current(),
      this.locks.find(memberId),
      this.wait.explain(memberId),
      this.balances.ofMember(memberId),
    ]);
    if (!transfers) return { available, obstacle: { kind: 'off' } };
    if (lock) return { available, obstacle: { kind: 'locked', isBySupport: lock.lockedBy === 'support' } };
    if (when) return { available, obstacle: { kind: 'waiting', when } };
    if (balance < 0) return { available, obstacle: { kind: 'belowZero', owed: -balance } };
    if (available <= 0) return { available, obstacle: { kind: balance > 0 ? 'allHeld' : 'noSparks' } };
    return { available };
  }
}
