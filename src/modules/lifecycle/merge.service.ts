import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { patientTransaction } from '../../platform/database/patient-transaction.js';
import { msg, Message } from '../../platform/i18n/message.js';
import { invalidRequest, Refusal } from '../../platform/refusal.js';
import { Member } from '../members/member.entity.js';
import { MembersService } from '../members/members.service.js';
import { Webhooks } from '../webhooks/webhooks.service.js';
import { MemberDataRegistry } from './member-data-registry.service.js';

const MAX_FORMER_IDS = 50;

/** Merges one account into another. Each module moves its own data. */
@Injectable()
export class MergeService {
  constructor(
    private readonly dataSource: DataSource,
    private readonly members: MembersService,
    private readonly memberData: MemberDataRegistry,
    private readonly webhooks: Webhooks,
  ) {}

  /** Refuses what `merge` would, and also two IDs that are already one account. It changes nothing. */
  async check(fromId: string, intoId: string): Promise<void> {
    const [from, into] = [await this.members.get(fromId), await this.members.get(intoId)];
    if (from.id === into.id) throw new Refusal('invalid_request', msg('merge.ownAccount'));
    requireMergeable(from, into);
  }

  /** Safe to repeat. */
  async merge(fromId: string, intoId: string): Promise<void> {
    if (fromId.toLowerCase() === intoId.toLowerCase()) throw invalidRequest({ userId: msg('merge.sameAccount') });
    const ids = [(await this.members.get(fromId)).id, (await this.members.get(intoId)).id] as const;
    await patientTransaction(this.dataSource, async (manager) => {
      // Sorted, so that two merges never wait for each other's locks.
      for (const id of ids.toSorted()) await this.members.lock(manager, id);
      const [from, into] = [await this.members.lock(manager, ids[0]), await this.members.lock(manager, ids[1])];
      if (from.id === into.id) return;
      requireMergeable(from, into);

      await this.memberData.merge(manager, from, into);
      const details = { sub: from.id, mergedInto: into.id };
      await this.webhooks.notifyLinkedPartners(manager, { type: 'user.merged', memberId: into.id, details }, null);
    });
  }
}

export function requireMergeable(from: Member, into: Member): void {
  const refuse = (reason: Message): Refusal => new Refusal('not_allowed', reason);
  if (from.status !== 'active' || into.status !== 'active') throw refuse(msg('merge.inactive'));
  // Otherwise somebody who may merge accounts could attach their own phone to an administrator's account.
  if (from.staffRole ?? into.staffRole) throw refuse(msg('merge.staff'));
  if (from.formerIds.length + into.formerIds.length >= MAX_FORMER_IDS)
    throw refuse(msg('merge.tooMany', { max: MAX_FORMER_IDS }));
}
