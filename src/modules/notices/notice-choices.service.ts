import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { Clock } from '../../platform/clock.js';
import { MembersService } from '../members/members.service.js';
import { NOTICE_KINDS, wantsNoticeSql, type NoticeKind } from '../members/notice-queue.js';

/** Whether the member wants each kind of notice. */
export type WantedNotices = Record<NoticeKind, boolean>;

export interface Choices extends WantedNotices {
  /** They have sent STOP, and not START since. */
  areTextsStopped: boolean;
}

const READ = `
  SELECT ${NOTICE_KINDS.map((kind) => `${wantsNoticeSql(kind, '$1')} AS ${kind}`).join()},
    texts_stopped_at IS NOT NULL AS "areTextsStopped"
  FROM members WHERE id = $1`;

const SAVE = `
  INSERT INTO notice_choices AS old (member_id, spends, transfers, links) VALUES ($1, $2, $3, $4)
  ON CONFLICT (member_id) DO UPDATE
  SET spends = coalesce($2, old.spends), transfers = coalesce($3, old.transfers), links = coalesce($4, old.links)`;

const STOP = `UPDATE members SET texts_stopped_at = $2 WHERE id = $1 AND texts_stopped_at IS NULL AND phone IS NOT NULL`;
const START = 'UPDATE members SET texts_stopped_at = NULL WHERE id = $1 AND texts_stopped_at IS NOT NULL';

/** What a member wants to be told. The caller must know that it speaks for the member. */
@Injectable()
export class NoticeChoices {
  constructor(
    private readonly dataSource: DataSource,
    private readonly members: MembersService,
    private readonly clock: Clock,
  ) {}

  /** A kind that the member has not chosen for is on while the programme texts notices, and otherwise off. */
  async of(memberId: string): Promise<Choices> {
    return (await this.dataSource.query<[Choices]>(READ, [memberId]))[0];
  }

  /** A kind that is left out stays as it is. */
  async set(memberId: string, wanted: Partial<WantedNotices>): Promise<void> {
    await this.dataSource.transaction(async (manager) => {
      const member = await this.members.lockUnerased(manager, memberId);
      await manager.query(SAVE, [member.id, ...NOTICE_KINDS.map((kind) => wanted[kind] ?? null)]);
    });
  }

  /** Mail goes on, and the choices are kept for `startTexts`. */
  async stopTexts(memberId: string): Promise<void> {
    await this.dataSource.query(STOP, [memberId, this.clock.now()]);
  }

  async startTexts(memberId: string): Promise<void> {
    await this.dataSource.query(START, [memberId]);
  }
}
