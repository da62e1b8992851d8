import { Inject, Injectable } from '@nestjs/common';
import { parsePhoneNumberFromString } from 'libphonenumber-js';
import type { EntityManager } from 'typeorm';
import { Clock } from '../../platform/clock.js';
import { msg } from '../../platform/i18n/message.js';
import { LOG, type Log } from '../../platform/log.js';
import { rateLimited } from '../../platform/rate-limiter.service.js';
import { Refusal } from '../../platform/refusal.js';
import { Settings } from '../../platform/settings/settings.js';
import { localDayAt } from '../programme/calendar.js';
import { ProgrammeService } from '../programme/programme.service.js';

const INCREMENT_WITHIN_LIMIT = `
  INSERT INTO sms_counts (day, sent) SELECT $1, 1 WHERE $2 > 0
  ON CONFLICT (day) DO UPDATE SET sent = sms_counts.sent + 1 WHERE sms_counts.sent < $2
  RETURNING sent`;

/** Limits texts by country and by day, against SMS pumping: fraud that profits from texts sent to numbers abroad. */
@Injectable()
export class SmsQuota {
  constructor(
    private readonly settings: Settings,
    private readonly programme: ProgrammeService,
    private readonly clock: Clock,
    @Inject(LOG) private readonly log: Log,
  ) {}

  /** Counts one text within the manager's transaction, or throws a refusal if it may not be sent. */
  async take(manager: EntityManager, phone: string, shareOfLimit: number): Promise<void> {
    const { smsCountries, smsDailyLimit } = this.settings.messaging;
    if (!smsCountries.includes(parsePhoneNumberFromString(phone)?.country ?? '')) {
      throw new Refusal('invalid_request', msg('messaging.country'));
    }
    const nowMs = this.clock.nowMs();
    const today = localDayAt(nowMs, (await this.programme.get(manager)).timeZone);
    const [counted] = await manager.query<{ sent: number }[]>(INCREMENT_WITHIN_LIMIT, [
      today.day,
      Math.floor(smsDailyLimit * shareOfLimit),
    ]);
    if (!counted) throw rateLimited(msg('rateLimited.textsToday'), today.endMs - nowMs);
    if (counted.sent === smsDailyLimit) this.log.error("Today's last text is sent: SPARKS_SMS_DAILY_LIMIT is reached.");
  }
}
