import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { Clock } from '../../platform/clock.js';
import { msg } from '../../platform/i18n/message.js';
import { invalidRequest } from '../../platform/refusal.js';
import type { MemberActor } from '../members/member-actor.js';
import { MembersService } from '../members/members.service.js';
import { localDayAt } from '../programme/calendar.js';
import { ProgrammeService } from '../programme/programme.service.js';
import { type Birthday, BIRTHDAY_WAIT_DAYS, birthdayAfter, daysAfter, isInCalendar } from './birthday.js';

/** Saving the same date again does not restart the wait. */
const SAVE = `
  INSERT INTO birthdays (member_id, day, month, next_on) VALUES ($1, $2, $3, $4)
  ON CONFLICT (member_id) DO UPDATE SET day = $2, month = $3, next_on = $4 WHERE (birthdays.day, birthdays.month) <> ($2, $3)`;

/** Undefined if neither part is given. */
export function readBirthday(birthDay: unknown, birthMonth: unknown): Birthday | undefined {
  if (!birthDay && !birthMonth) return undefined;
  if (!birthDay) throw invalidRequest({ birthDay: msg('birthday.needsDay') });
  if (!birthMonth) throw invalidRequest({ birthMonth: msg('birthday.needsMonth') });
  const birthday = { day: Number(birthDay), month: Number(birthMonth) };
  if (!Object.values(birthday).every(Number.isInteger) || !isInCalendar(birthday))
    throw invalidRequest({ birthDay: msg('birthday.noSuchDay') });
  return birthday;
}

/** A member's own birthday. It has no year, and no partner is told it. */
@Injectable()
export class Birthdays {
  constructor(
    private readonly dataSource: DataSource,
    private readonly members: MembersService,
    private readonly programme: ProgrammeService,
    private readonly clock: Clock,
  ) {}

  async of({ memberId }: Pick<MemberActor, 'memberId'>): Promise<Birthday | undefined> {
    const sql = 'SELECT day, month FROM birthdays WHERE member_id = $1';
    return (await this.dataSource.query<Birthday[]>(sql, [memberId]))[0];
  }

  async set({ memberId }: MemberActor, birthday: Birthday | undefined): Promise<void> {
    const today = localDayAt(this.clock.nowMs(), (await this.programme.get()).timeZone).day;
    await this.dataSource.transaction(async (manager) => {
      const member = await this.members.lockUnerased(manager, memberId);
      if (!birthday) return manager.query<unknown>('DELETE FROM birthdays WHERE member_id = $1', [member.id]);
      const nextOn = birthdayAfter(daysAfter(today, BIRTHDAY_WAIT_DAYS), birthday);
      return manager.query<unknown>(SAVE, [member.id, birthday.day, birthday.month, nextOn]);
    });
  }
}
