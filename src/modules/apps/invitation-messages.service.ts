import { Injectable } from '@nestjs/common';
import type { EntityManager } from 'typeorm';
import { Clock, DAY_MS } from '../../platform/clock.js';
import { truncate } from '../../platform/format.js';
import { msg } from '../../platform/i18n/message.js';
import { RateLimiter, type RateLimit } from '../../platform/rate-limiter.service.js';
import { Settings } from '../../platform/settings/settings.js';
import type { Identifier } from '../members/identifier.js';
import { Messenger } from '../messaging/messenger.service.js';
import type { Partner } from '../partners/partner.entity.js';

export const INVITATION_DAYS = 14;
const MAX_NAME_LENGTH = 30;
/** For all of them together, because accounts and apps cost nothing to make, and the operator pays for texts. */
const TEXTS_OF_UNREVIEWED_APPS: RateLimit = { name: 'invitationTexts', count: 10, per: 'hour' };

/** Tells somebody of an invitation. The message is the same whether or not they are a member. */
@Injectable()
export class InvitationMessages {
  constructor(
    private readonly messenger: Messenger,
    private readonly settings: Settings,
    private readonly limiter: RateLimiter,
    private readonly clock: Clock,
  ) {}

  /** Returns false if no message can go to this recipient, such as a landline, or none can go now. */
  async send(manager: EntityManager, app: Partner, { kind, value }: Identifier): Promise<boolean> {
    const to = this.messenger.allowedRecipientFor({ phone: null, email: null, [kind]: value }, [kind]);
    if (!to) return false;
    if (kind === 'phone' && !app.isReviewed && !(await this.hasRoomForText())) return false;
    const name = nameInMessage(app);
    const programme = await this.messenger.senderName(manager);
    const url = `${this.settings.publicUrl}/apps`;
    const message = {
      to,
      purpose: 'invitation' as const,
      subject: msg('app.invitationSubject', { app: name }),
      text: msg('app.invitation', { programme, app: name, days: INVITATION_DAYS, url }),
    };
    const refusal = (await this.messenger.sendAll(manager, [message], this.clock.after(DAY_MS))).get(message);
    // To say that they have stopped texts would tell the inviter that they are a member.
    return refusal === undefined || refusal.code === 'not_allowed';
  }

  private hasRoomForText(): Promise<boolean> {
    return this.limiter.take(TEXTS_OF_UNREVIEWED_APPS, 'all').then(
      () => true,
      () => false,
    );
  }
}

/** Anybody can name an unreviewed app, so only its letters are sent: no link or number goes out in the programme's name. */
function nameInMessage({ name, isReviewed }: Partner): string {
  return truncate(isReviewed ? name : name.replace(/[^\p{L}\p{M}']+/gu, ' ').trim(), MAX_NAME_LENGTH);
}
