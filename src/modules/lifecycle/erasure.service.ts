import { Injectable } from '@nestjs/common';
import { DataSource, LessThanOrEqual, type EntityManager } from 'typeorm';
import { Clock } from '../../platform/clock.js';
import { Jobs } from '../../platform/jobs/jobs.service.js';
import { NoteErasure } from '../ledger/note-erasure.service.js';
import { Member } from '../members/member.entity.js';
import { MembersService } from '../members/members.service.js';
import { WebhookDelivery } from '../webhooks/delivery.entity.js';
import { forgetPerson } from './forget-person.js';

const ACCOUNTS_PER_RUN = 500;

const TABLES_BY_IDENTIFIER = {
  sign_in_codes: 'identifier',
  outbox_messages: 'recipient',
  app_invitations: 'identifier',
};

/** As when an unreviewed app's last owner leaves it. */
const SWITCH_OFF_OWN_APPS = `
  UPDATE partners SET is_active = false, needs_review = false
  WHERE NOT is_reviewed AND id IN (SELECT partner_id FROM app_owners WHERE member_id = $1)
    AND NOT EXISTS (SELECT FROM app_owners WHERE partner_id = id AND member_id <> $1)`;

/** Leaves of a closed account only its ID and its figures. */
@Injectable()
export class ErasureService {
  constructor(
    private readonly dataSource: DataSource,
    private readonly members: MembersService,
    private readonly freeText: NoteErasure,
    private readonly clock: Clock,
    jobs: Jobs,
  ) {
    jobs.onPurge(() => this.eraseAllDue());
  }

  /** `eraseAt` is cleared last, so an erasure that was cut short is taken up again. */
  async eraseIfDue(memberId: string): Promise<void> {
    const erased = await this.dataSource.transaction(async (manager) => {
      const member = await this.members.lock(manager, memberId);
      if (member.eraseAt === null || member.eraseAt > this.clock.now()) return undefined;
      await eraseRecords(manager, member);
      return member;
    });
    if (!erased) return;
    for (const id of [...erased.formerIds, erased.id]) await this.freeText.erase(id);
    await this.dataSource.manager.update(Member, erased.id, { eraseAt: null });
  }

  private async eraseAllDue(): Promise<void> {
    const where = { eraseAt: LessThanOrEqual(this.clock.now()) };
    const due = await this.dataSource.manager.find(Member, {
      where,
      order: { eraseAt: 'ASC' },
      take: ACCOUNTS_PER_RUN,
    });
    for (const { id } of due) await this.eraseIfDue(id);
  }
}

async function eraseRecords(manager: EntityManager, member: Member): Promise<void> {
  const { id, phone, email } = member;
  for (const [table, column] of Object.entries(TABLES_BY_IDENTIFIER)) {
    await manager.query(`DELETE FROM ${table} WHERE ${column} = ANY ($1)`, [[phone, email]]);
  }
  await manager.update(WebhookDelivery, { memberId: id }, { reason: null });
  // That the number was once imported is kept, so that the same file cannot bring it back. Whose it was is not.
  await manager.query('UPDATE imported_identifiers SET member_id = NULL WHERE member_id = $1', [id]);
  await manager.query(SWITCH_OFF_OWN_APPS, [id]);
  await forgetPerson(manager, member, { status: 'erased' });
}
