import { Injectable } from '@nestjs/common';
import { msg } from '../../platform/i18n/message.js';
import { Refusal } from '../../platform/refusal.js';
import { LinksService } from '../members/links.service.js';
import { MembersService } from '../members/members.service.js';
import type { CallingPartner } from '../partners/partner-credentials.service.js';
import type { AccountEvent } from './account-event.input.js';
import { MemberStatusService } from './member-status.service.js';

const STATUS_CHANGES = {
  'user.suspended': 'suspend',
  'user.unsuspended': 'unsuspend',
  'user.deleted': 'close',
} as const;

/** Lets a partner that has `canReportEvents` suspend, unsuspend or close the account of a member linked to it. */
@Injectable()
export class AccountEvents {
  constructor(
    private readonly members: MembersService,
    private readonly links: LinksService,
    private readonly statuses: MemberStatusService,
  ) {}

  async report(partner: CallingPartner, { type, sub, reason }: AccountEvent): Promise<void> {
    if (!partner.canReportEvents) throw new Refusal('not_allowed', msg('access.partnerCannotReport'));
    const member = await this.members.find(sub);
    if (!member || !(await this.links.find(member.id, partner.id))) {
      throw new Refusal('not_allowed', msg('member.subNotLinked'));
    }
    await this.statuses[STATUS_CHANGES[type]](sub, { byPartnerId: partner.id, reason: reason ?? null });
  }
}
