import { Injectable, Inject } from '@nestjs/common';
import { DataSource, LessThanOrEqual } from 'typeorm';
import { Clock } from '../../platform/clock.js';
import { Jobs } from '../../platform/jobs/jobs.service.js';
import { LOG, type Log } from '../../platform/log.js';
import { Member } from '../members/member.entity.js';
import { MembersService } from '../members/members.service.js';
import { MemberDataRegistry } from './member-data-registry.service.js';

const ACCOUNTS_PER_RUN = 500;

/** Clears a closed account's personal data. Its ID and ledger entries stay. */
@Injectable()
export class ErasureService {
  constructor(
    private readonly dataSource: DataSource,
    private readonly members: MembersService,
    private readonly memberData: MemberDataRegistry,
    private readonly clock: Clock,
    @Inject(LOG) private readonly log: Log,
    jobs: Jobs,
  ) {
    jobs.onPurge(() => this.eraseAllDue());
  }

  /** `eraseAt` is cleared last, so the next purge resumes an interrupted erasure. */
  async eraseIfDue(memberId: string): Promise<void> {
    const erased = await this.dataSource.transaction(async (manager) => {
      const member = await this.members.lock(manager, memberId);
      if (member.eraseAt === null || member.eraseAt > this.clock.now()) return undefined;
      await this.memberData.erase(manager, member);
      return member;
    });
    if (!erased) return;
    await this.memberData.finishErasure(erased);
    await this.dataSource.manager.update(Member, erased.id, { eraseAt: null });
  }

  private async eraseAllDue(): Promise<void> {
    const where = { eraseAt: LessThanOrEqual(this.clock.now()) };
    const due = await this.dataSource.manager.find(Member, {
      where,
      order: { eraseAt: 'ASC' },
      take: ACCOUNTS_PER_RUN,
    });
    for (const { id } of due) {
      await this.eraseIfDue(id).catch((err: unknown) => {
        // One account that cannot be erased must not hold up those behind it. The next purge tries it again.
        this.log.error({ err, memberId: id }, 'An account could not be erased.');
      });
    }
  }
}
