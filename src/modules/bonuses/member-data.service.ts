import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import {
  deleteRows,
  eraseSql,
  mergeSql,
  moveRows,
  READ_THROUGH_FORMER_IDS,
  type MemberData,
} from '../../platform/database/member-data.js';
import { formatReferralCode } from './referral-code.js';

const COPY_BIRTHDAY = `
  INSERT INTO birthdays SELECT $2, day, month, next_on FROM birthdays WHERE member_id = $1 ON CONFLICT DO NOTHING`;

/** Who the others are is their data. */
const REFERRALS = `
  SELECT (SELECT min(created_at) FROM referrals WHERE member_id = ANY (accounts_of($1))) AS "gaveCodeAt",
    (SELECT count(*) FROM referrals WHERE referrer_id = ANY (accounts_of($1))) AS "friendsJoined"`;

@Injectable()
export class BonusesMemberData {
  readonly tables: MemberData = {
    birthdays: {
      merge: { run: mergeSql(COPY_BIRTHDAY), cleanUp: deleteRows },
      erase: { run: deleteRows },
      export: {
        field: 'birthday',
        read: (memberId) => this.row('SELECT day, month FROM birthdays WHERE member_id = $1', memberId),
      },
    },
    referral_codes: {
      merge: { run: moveRows },
      erase: { run: deleteRows },
      export: { field: 'referralCodes', read: (memberId) => this.codesOf(memberId) },
    },
    referrals: {
      merge: READ_THROUGH_FORMER_IDS,
      erase: {
        run: eraseSql('DELETE FROM referrals WHERE member_id = ANY (accounts_of($1))'),
        keptBecause: "A friend who gave the member's code still gets their own bonus. That row has only the ID.",
      },
      export: { field: 'referrals', read: (memberId) => this.row(REFERRALS, memberId) },
    },
    automatic_bonuses: {
      merge: READ_THROUGH_FORMER_IDS,
      erase: { keptBecause: 'A referral may yet be taken back. A row has only what its entry showed.' },
      export: { omittedBecause: 'Each bonus is among the transactions.' },
    },
  };

  constructor(private readonly dataSource: DataSource) {}

  private async row(sql: string, memberId: string): Promise<object | null> {
    return (await this.dataSource.query<object[]>(sql, [memberId]))[0] ?? null;
  }

  private async codesOf(memberId: string): Promise<string[]> {
    const sql = 'SELECT code FROM referral_codes WHERE member_id = $1 ORDER BY created_at, code';
    return (await this.dataSource.query<{ code: string }[]>(sql, [memberId])).map(({ code }) =>
      formatReferralCode(code),
    );
  }
}
