import { Injectable } from '@nestjs/common';
import { DataSource, type EntityManager } from 'typeorm';
import { Clock } from '../../platform/clock.js';
import { msg, type NameUnder } from '../../platform/i18n/message.js';
import { RateLimiter, type RateLimit } from '../../platform/rate-limiter.service.js';
import { invalidRequest, Refusal } from '../../platform/refusal.js';
import type { MemberActor } from '../members/member-actor.js';
import { MembersService } from '../members/members.service.js';
import { ProgrammeService } from '../programme/programme.service.js';
import { newReferralCode, parseReferralCode } from './referral-code.js';

const WRONG_CODES: RateLimit = { name: 'referralCodes', count: 5, per: 'hour' };
const WRONG_CODES_AT_TILL: RateLimit = { name: 'referralCodes', count: 30, per: 'hour' };

const HAS_EARNED = `EXISTS (SELECT FROM entries WHERE member_id = ANY (accounts_of($1)) AND operation = 'earn')`;

const REFERRERS = `
  SELECT coalesce(merged_into, id) AS id FROM referrals JOIN members ON id = referrer_id
  WHERE member_id = ANY (accounts_of($1)) AND coalesce(merged_into, id) <> $1`;

const STANDING = `
  SELECT (SELECT code FROM referral_codes WHERE member_id = $1 ORDER BY created_at, code LIMIT 1) AS code,
    (SELECT count(*) FROM referrals WHERE referrer_id = ANY (accounts_of($1)) AND member_id <> ALL (accounts_of($1))) AS joined,
    (SELECT count(*) FROM automatic_bonuses WHERE member_id = ANY (accounts_of($1)) AND kind = 'referrer' AND NOT is_taken_back) AS rewarded,
    ${HAS_EARNED} AS "hasEarned", EXISTS (${REFERRERS}) AS "isReferred"`;

const OWNER = `SELECT member_id AS id FROM referral_codes JOIN members ON id = member_id WHERE code = $1 AND status = 'active'`;

/** Whether `$2` brought `$1`, or brought somebody who did. */
const IS_BROUGHT_BY = `
  WITH RECURSIVE chain (id) AS (
    SELECT $1::uuid
    UNION SELECT (SELECT coalesce(merged_into, id) FROM members WHERE id = referrer_id)
    FROM chain JOIN referrals ON member_id = ANY (accounts_of(chain.id))
  ) SELECT FROM chain WHERE id = $2`;

export interface ReferralStanding {
  /** What each of the two gets. */
  bonus: number;
  code: string;
  /** How many friends gave the code. */
  joined: number;
  /** For how many of them the member has had the bonus. */
  rewarded: number;
  hasEarned: boolean;
  /** Whether the member has given a friend's code. */
  isReferred: boolean;
}

const refuse = (why: NameUnder<'referralRefusal'>): Refusal =>
  invalidRequest({ referralCode: msg(`referralRefusal.${why}`) });

/** Members' codes, and who brought whom. */
@Injectable()
export class Referrals {
  constructor(
    private readonly dataSource: DataSource,
    private readonly members: MembersService,
    private readonly programme: ProgrammeService,
    private readonly limiter: RateLimiter,
    private readonly clock: Clock,
  ) {}

  /** It is 0 while referrals are off. */
  async bonus(manager?: EntityManager): Promise<number> {
    return (await this.programme.get(manager)).referralBonus ?? 0;
  }

  /** Undefined while referrals are off. A member's code is made when it is first shown. */
  async standingOf({ memberId }: Pick<MemberActor, 'memberId'>): Promise<ReferralStanding | undefined> {
    const bonus = await this.bonus();
    if (bonus === 0) return undefined;
    type Stored = Omit<ReferralStanding, 'bonus' | 'code'> & { code: string | null };
    const [stored] = await this.dataSource.query<[Stored]>(STANDING, [memberId]);
    return { ...stored, bonus, code: stored.code ?? (await this.makeCode(memberId)) };
  }

  async giveCode({ memberId }: MemberActor, typed: string): Promise<void> {
    await this.dataSource.transaction(async (manager) => {
      if ((await this.bonus(manager)) === 0) throw new Refusal('not_allowed', msg('referral.off'));
      const member = await this.members.lockUnerased(manager, memberId);
      await this.record(manager, member.id, await this.ownerOf(manager, typed, WRONG_CODES, member.id));
    });
  }

  /** The caller holds the member's lock. While referrals are off, the code is ignored. */
  async giveCodeAtTill(manager: EntityManager, memberId: string, typed: string, till: string): Promise<void> {
    if ((await this.bonus(manager)) === 0) return;
    await this.record(manager, memberId, await this.ownerOf(manager, typed, WRONG_CODES_AT_TILL, till));
  }

  /** Text that is not even shaped like a code tells a guesser nothing, so it costs no try. */
  private async ownerOf(manager: EntityManager, typed: string, limit: RateLimit, guesser: string): Promise<string> {
    const code = parseReferralCode(typed);
    if (!code) throw refuse('unknown');
    await this.limiter.take(limit, guesser);
    const [owner] = await manager.query<{ id: string }[]>(OWNER, [code]);
    if (!owner) throw refuse('unknown');
    await this.limiter.release(limit, guesser);
    return owner.id;
  }

  /** Safe to repeat. */
  private async record(manager: EntityManager, memberId: string, referrerId: string): Promise<void> {
    if (referrerId === memberId) throw refuse('own');
    const earlier = await manager.query<{ id: string }[]>(REFERRERS, [memberId]);
    if (earlier.some(({ id }) => id === referrerId)) return;
    if (earlier.length > 0) throw refuse('second');
    if ((await manager.query<unknown[]>(`SELECT WHERE ${HAS_EARNED}`, [memberId])).length > 0) throw refuse('late');

    // One at a time, or two members could give each other's codes at once.
    await manager.query(`SELECT pg_advisory_xact_lock(hashtext('referrals'))`);
    if ((await manager.query<unknown[]>(IS_BROUGHT_BY, [referrerId, memberId])).length > 0) throw refuse('mutual');
    // A row can be there already only if its referrer has since been merged into this member.
    await manager.query(
      `INSERT INTO referrals VALUES ($1, $2, $3) ON CONFLICT (member_id) DO UPDATE SET referrer_id = $2, created_at = $3`,
      [memberId, referrerId, this.clock.now()],
    );
  }

  private makeCode(memberId: string): Promise<string> {
    return this.dataSource.transaction(async (manager) => {
      const member = await this.members.lockUnerased(manager, memberId);
      for (;;) {
        const [{ code }] = await manager.query<[{ code: string | null }]>(STANDING, [member.id]);
        if (code) return code;
        const values = [newReferralCode(), member.id, this.clock.now()];
        await manager.query('INSERT INTO referral_codes VALUES ($1, $2, $3) ON CONFLICT DO NOTHING', values);
      }
    });
  }
}
