import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { Clock, DAY_MS } from '../../platform/clock.js';
import { NIL_UUID } from '../../platform/input/checks.js';
import { Jobs } from '../../platform/jobs/jobs.service.js';
import { Balances, type Position } from '../ledger/balances.service.js';
import { expiryOf, type ExpiryPolicy } from '../ledger/expiry-plan.js';
import { Ledger } from '../ledger/ledger.service.js';
import { NO_NOTES } from '../ledger/transaction.js';
import { ProgrammeService } from '../programme/programme.service.js';
import { REMIND_AHEAD_MS, Reminders } from './reminders.service.js';

const TASK = 'expiry';
const MEMBERS_PER_JOB = 200;
const CREDITS_PER_COMMAND = 500;
const MAX_ROUNDS = 20;

/** A mark holds for one policy, `$2`, and until the member next receives a transfer, which may bring sooner dates. */
const TERMS = `$2 || (SELECT coalesce(nullif(count(*), 0)::text, '') FROM transfers WHERE recipient_id = account.member_id)`;

/**
 * A suspended member cannot spend, so their Sparks do not expire meanwhile. These are subqueries because a join could
 * read its table from the start for every page.
 */
const MEMBERS_DUE = `
  SELECT member_id AS id, ${TERMS} AS terms FROM member_accounts AS account
  WHERE member_id > $1 AND balance > 0 AND (SELECT status FROM members WHERE id = account.member_id) <> 'suspended'
    AND (SELECT terms = ${TERMS} AND look_at > $3 FROM expiry_marks WHERE member_id = account.member_id) IS NOT TRUE
  ORDER BY member_id LIMIT ${MEMBERS_PER_JOB}`;

const MARK = `
  INSERT INTO expiry_marks (member_id, terms, look_at) SELECT * FROM unnest($1::uuid[], $2::text[], $3::timestamptz[])
  ON CONFLICT (member_id) DO UPDATE SET terms = excluded.terms, look_at = excluded.look_at`;

/** It locks them in the order in which a page marks them. */
const BRING_FORWARD = `
  UPDATE expiry_marks SET look_at = $2 WHERE member_id = ANY (ARRAY(
    SELECT member_id FROM expiry_marks WHERE member_id = ANY ($1) AND look_at > $2 ORDER BY member_id FOR NO KEY UPDATE
  ))`;

/**
 * Expires the Sparks that are due and sends reminders. Each job takes one page of members. It is safe to stop, to
 * repeat, and to run twice at once.
 */
@Injectable()
export class ExpiryJob {
  constructor(
    private readonly dataSource: DataSource,
    private readonly programme: ProgrammeService,
    private readonly balances: Balances,
    private readonly ledger: Ledger,
    private readonly reminders: Reminders,
    private readonly clock: Clock,
    jobs: Jobs,
  ) {
    jobs.defineEvery('hour', TASK, async (payload) => {
      const after = await this.runPage((payload as { after?: string }).after);
      if (after) await jobs.add(dataSource.manager, TASK, { after }, 3);
    });
  }

  /** Gives the last ID of this page if more members follow. */
  async runPage(after = NIL_UUID): Promise<string | undefined> {
    const { timeZone, expiryMonths, expiryFrom } = await this.programme.get();
    if (expiryMonths === null || expiryFrom === null) return undefined;
    const terms = { timeZone, expiryMonths, expiryFrom };
    const policy = { ...terms, formerZones: await this.programme.formerZones() };
    const members = await this.dataSource.query<{ id: string; terms: string }[]>(MEMBERS_DUE, [
      after,
      JSON.stringify(terms),
      this.clock.now(),
    ]);
    const plans = await Promise.all(members.map(({ id }) => this.expire(id)));
    const lookAts: Date[] = [];
    for (const [index, { id }] of members.entries())
      lookAts.push(new Date(await this.remind(id, plans[index] as Position, policy)));
    await this.dataSource.query(MARK, [members.map(({ id }) => id), members.map((member) => member.terms), lookAts]);
    return members.length === MEMBERS_PER_JOB ? members.at(-1)?.id : undefined;
  }

  /** For members who have got Sparks back with their old dates, which may be sooner than the job had planned for. */
  async lookAgainAt(memberIds: string[]): Promise<void> {
    if (memberIds.length > 0) await this.dataSource.query(BRING_FORWARD, [memberIds, this.clock.now()]);
  }

  /** Gives the account as it stands afterwards. An account that keeps changing is left for the next run. */
  private async expire(memberId: string): Promise<Position> {
    for (let round = 1; ; round += 1) {
      const position = await this.balances.positionOf(memberId);
      const credits = position.expiring
        .filter(({ expiresAtMs }) => expiresAtMs <= this.clock.nowMs())
        .slice(0, CREDITS_PER_COMMAND);
      if (credits.length === 0 || round > MAX_ROUNDS) return position;

      await this.ledger.submitAll([
        { operation: 'expiry', memberId, credits, seen: position, key: undefined, notes: NO_NOTES },
      ]);
    }
  }

  /** Sends any reminder that is due, and gives the time at which the job must next look at this member. */
  private async remind(memberId: string, { expiring, held }: Position, policy: ExpiryPolicy): Promise<number> {
    const nowMs = this.clock.nowMs();
    const remindAtMs = await this.reminders.sendDue(memberId, expiring, policy.timeZone);
    // Held Sparks are not in the plan, and may expire as soon as their hold ends.
    if (held > 0) return nowMs;
    const ofTodays = Math.max(expiryOf(nowMs, policy) - REMIND_AHEAD_MS, nowMs + DAY_MS);
    return Math.min(remindAtMs, expiring[0]?.expiresAtMs ?? Infinity, ofTodays);
  }
}
