import { Injectable } from '@nestjs/common';
import type { EntityManager } from 'typeorm';
import { Clock, DAY_MS } from '../../platform/clock.js';
import { violatedUniqueIndex } from '../../platform/database/errors.js';
import { msg } from '../../platform/i18n/message.js';
import { invalidRequest } from '../../platform/refusal.js';
import { SessionRevocation } from '../auth/sign-in/session-revocation.service.js';
import { IDENTIFIER_KINDS } from '../members/identifier.js';
import { Member } from '../members/member.entity.js';
import { Messenger } from '../messaging/messenger.service.js';
import { SendingWait } from '../pins/sending-wait.service.js';
import { MemberDataRegistry } from './member-data-registry.service.js';

/** What the holder of the lost phone could still use, besides its sessions. Links stay, so the member goes on earning. */
const TABLES_OF_CREDENTIALS = ['oauth_grants', 'first_proofs', 'known_browsers'];

/** Moves an account to a new phone number without a code, and shuts out whoever holds the old one. */
@Injectable()
export class PhoneReplacement {
  constructor(
    private readonly revocation: SessionRevocation,
    private readonly memberData: MemberDataRegistry,
    private readonly messenger: Messenger,
    private readonly clock: Clock,
    private readonly wait: SendingWait,
  ) {}

  /** The manager's transaction must hold the member's lock. The number stays unconfirmed until a code comes back from it. */
  async replace(manager: EntityManager, member: Member, phone: string): Promise<void> {
    await this.endTillCodes(manager, member.id);
    await this.revocation.end(manager, { memberId: member.id });
    for (const table of TABLES_OF_CREDENTIALS)
      await manager.query(`DELETE FROM ${table} WHERE member_id = $1`, [member.id]);
    // Before the notice, because it also drops the messages that wait for the old number.
    if (member.phone !== null) await this.memberData.dropIdentifier(manager, member.phone);
    await this.notify(manager, member);
    await manager.update(Member, member.id, { phone, phoneConfirmedAt: null }).catch((error: unknown) => {
      throw violatedUniqueIndex(error) ? invalidRequest({ phone: msg('phoneChange.taken') }) : error;
    });
    await this.wait.start(manager, member.id, 'phone');
  }

  /** The ledger's writer uses a code under its account's lock. The rows stay, because they count towards the limits on texts. */
  private async endTillCodes(manager: EntityManager, memberId: string): Promise<void> {
    await manager.query('SELECT FROM member_accounts WHERE member_id = $1 FOR NO KEY UPDATE', [memberId]);
    await manager.query('UPDATE till_codes SET expires_at = $2 WHERE member_id = $1 AND expires_at > $2', [
      memberId,
      this.clock.now(),
    ]);
  }

  /** The notice does not name the new number, as a thief may read it. With no texts left today, the change is refused. */
  private async notify(manager: EntityManager, before: Member): Promise<void> {
    const programme = await this.messenger.senderName(manager);
    const [subject, text] = [msg('phoneChange.subject', { programme }), msg('phoneChange.notice', { programme })];
    const message = { purpose: 'security', memberId: before.id, subject, text } as const;
    for (const kind of IDENTIFIER_KINDS) {
      const to = this.messenger.allowedRecipientFor(before, [kind]);
      if (to) await this.messenger.send(manager, { ...message, to }, this.clock.after(DAY_MS));
    }
  }
}
