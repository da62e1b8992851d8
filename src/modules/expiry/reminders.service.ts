import { Injectable } from '@nestjs/common';
import { DateTime } from 'luxon';
import { DataSource } from 'typeorm';
import { Clock, DAY_MS } from '../../platform/clock.js';
import { counted, localTime } from '../../platform/format.js';
import { Refusal } from '../../platform/refusal.js';
import { Settings } from '../../platform/settings/settings.js';
import { nextIn, type DatedCredit } from '../ledger/expiry-plan.js';
import { MembersService } from '../members/members.service.js';
import { Messenger } from '../messaging/messenger.service.js';

/** Over 30 days even if it has to wait a few, for daylight or for the day's texts. */
export const REMIND_AHEAD_MS = 35 * DAY_MS;

const [FIRST_HOUR, LAST_HOUR] = [8, 18];

const CLAIM = `
  INSERT INTO expiry_marks (member_id, terms, look_at, reminded_of) VALUES ($1, '', $2, $2)
  ON CONFLICT (member_id) DO UPDATE SET reminded_of = $2 WHERE (expiry_marks.reminded_of >= $2) IS NOT TRUE
  RETURNING member_id`;

/** One reminder for each date on which a member loses Sparks: by e-mail where they have it, as texts cost money. */
@Injectable()
export class Reminders {
  constructor(
    private readonly dataSource: DataSource,
    private readonly members: MembersService,
    private readonly messenger: Messenger,
    private readonly settings: Settings,
    private readonly clock: Clock,
  ) {}

  /** Gives when the next is due, which is the next morning for one that has to wait. */
  async sendDue(memberId: string, plan: DatedCredit[], timeZone: string): Promise<number> {
    const nowMs = this.clock.nowMs();
    const now = DateTime.fromMillis(nowMs, { zone: timeZone });
    const { hour } = now;
    const morningMs = now
      .plus({ days: hour < FIRST_HOUR ? 0 : 1 })
      .set({ hour: FIRST_HOUR })
      .startOf('hour')
      .toMillis();
    for (const dateMs of new Set(plan.map(({ expiresAtMs }) => expiresAtMs).filter((ms) => ms > nowMs))) {
      if (dateMs - nowMs > REMIND_AHEAD_MS) return dateMs - REMIND_AHEAD_MS;
      const amount = nextIn(plan.filter(({ expiresAtMs }) => expiresAtMs === dateMs))?.amount ?? 0;
      if (hour < FIRST_HOUR || hour > LAST_HOUR || !(await this.send(memberId, amount, new Date(dateMs), timeZone)))
        return morningMs;
    }
    return Infinity;
  }

  /** False if it must wait for tomorrow's texts. The claim and the message are one transaction. */
  private async send(memberId: string, amount: number, expiresAt: Date, timeZone: string): Promise<boolean> {
    const member = await this.members.get(memberId);
    const to = member.status === 'active' ? this.messenger.recipientFor(member, ['email', 'phone']) : undefined;
    const lastDay = localTime(new Date(expiresAt.getTime() - 1), timeZone, 'd LLLL yyyy');
    const text = `${await this.messenger.senderName()}: spend ${counted(amount, 'Spark')} by ${lastDay}, or they expire. See ${this.settings.publicUrl}/rewards`;
    try {
      await this.dataSource.transaction(async (manager) => {
        const isOurs = (await manager.query<unknown[]>(CLAIM, [memberId, expiresAt])).length > 0;
        if (isOurs && to)
          await this.messenger.send(
            manager,
            { to, subject: 'Some of your Sparks expire soon', text, canWait: true },
            expiresAt,
          );
      });
      return true;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      return error.code !== 'rate_limited';
    }
  }
}
