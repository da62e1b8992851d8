import { Injectable } from '@nestjs/common';
import type { Identifier } from '../members/identifier.js';
import { Messenger, type Contacts } from '../messaging/messenger.service.js';

@Injectable()
export class NoticeRoutes {
  constructor(private readonly messenger: Messenger) {}

  /** Where a member's notices go, unless they have stopped texts. Mail comes first, because it costs nothing. */
  addressOf(member: Contacts, textNotices: boolean): Identifier | undefined {
    return this.messenger.allowedRecipientFor(member, textNotices ? ['email', 'phone'] : ['email']);
  }
}
