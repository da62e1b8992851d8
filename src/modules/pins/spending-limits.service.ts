import { Injectable } from '@nestjs/common';
import { DataSource, type EntityManager } from 'typeorm';
import { Clock } from '../../platform/clock.js';
import { msg } from '../../platform/i18n/message.js';
import { wholeNumber } from '../../platform/input/checks.js';
import { Required } from '../../platform/input/rule.js';
import { RateLimiter, type RateLimit } from '../../platform/rate-limiter.service.js';
import { limitReached, notFound } from '../../platform/refusal.js';
import { MAX_AMOUNT } from '../ledger/amounts.js';
import { type Allowance, Allowances } from '../ledger/spending-limits/allowances.service.js';
import { requireRecentSignIn, type MemberActor } from '../members/member-actor.js';
import { MembersService } from '../members/members.service.js';
import { isClientId } from '../partners/partner.entity.js';
import { SecurityWarnings } from './security-warnings.service.js';

const MAX_LIMITS = 200;

/** Each sends a warning. Lowering has no limit of its own, because it must always work. */
const RAISES: RateLimit = { name: 'limitRaises', count: 30, per: 'hour' };

export class NewSpendingLimit {
  /** 0 stops the partner from taking anything. */
  @Required(wholeNumber(0, MAX_AMOUNT)) dailyLimit!: number;
}

/** A partner for which a member can set a limit. */
export interface Limitable {
  clientId: string;
  name: string;
  allowance: Allowance | undefined;
}

interface Row extends Omit<Limitable, 'allowance'> {
  id: number;
  dailyLimit: number | null;
}

/** Those that have a limit, then the linked ones, then those whose vouchers can be bought with no link. */
const LIMITABLE = `
  SELECT id, client_id AS "clientId", name, min(daily_limit) AS "dailyLimit" FROM (
    SELECT partner_id, daily_limit, 1 AS place FROM spending_limits WHERE member_id = ANY (accounts_of($1))
    UNION ALL SELECT partner_id, NULL, 2 FROM links WHERE member_id = $1
    UNION ALL SELECT id, NULL, 3 FROM partners WHERE is_active AND is_reviewed AND ($2::text IS NULL OR client_id = $2)
      AND EXISTS (SELECT FROM rewards WHERE partner_id = partners.id AND fulfilment = 'voucher' AND is_active AND NOT is_hidden)
  ) AS known JOIN partners ON id = partner_id
  WHERE $2::text IS NULL OR client_id = $2 GROUP BY id ORDER BY min(place), lower(name), id`;

/** It waits for the ledger's lock on the account, so no spend commits under the old limit after the new one. */
const LOCK_ACCOUNT = 'SELECT FROM member_accounts WHERE member_id = $1 FOR NO KEY UPDATE';

const COUNT = 'SELECT count(DISTINCT partner_id) FROM spending_limits WHERE member_id = ANY (accounts_of($1))';
const DELETE = 'DELETE FROM spending_limits WHERE member_id = ANY (accounts_of($1)) AND partner_id = $2';
const INSERT = 'INSERT INTO spending_limits (member_id, partner_id, daily_limit) VALUES ($1, $2, $3)';

export const isRaise = (from: number | null | undefined, to: number | null): boolean =>
  (to ?? Infinity) > (from ?? Infinity);

/** The most that a member lets each partner take in a day, which the ledger then enforces. */
@Injectable()
export class SpendingLimits {
  constructor(
    private readonly dataSource: DataSource,
    private readonly members: MembersService,
    private readonly allowances: Allowances,
    private readonly warnings: SecurityWarnings,
    private readonly limiter: RateLimiter,
    private readonly clock: Clock,
  ) {}

  async list({ memberId }: MemberActor): Promise<Limitable[]> {
    const [rows, allowances] = await Promise.all([
      this.dataSource.query<Row[]>(LIMITABLE, [memberId, null]),
      this.allowances.ofMember(memberId),
    ]);
    const byClientId = new Map(allowances.map((each) => [each.clientId, each]));
    return rows.map(({ clientId, name }) => ({ clientId, name, allowance: byClientId.get(clientId) }));
  }

  async find({ memberId }: MemberActor, clientId: string): Promise<Limitable | undefined> {
    const row = await findRow(this.dataSource.manager, memberId, clientId);
    return row && { clientId, name: row.name, allowance: await this.allowances.at(memberId, clientId) };
  }

  /** A first or a lower limit needs no proof, because it can only protect. A higher one needs a fresh sign-in. */
  set(actor: MemberActor, clientId: string, { dailyLimit }: NewSpendingLimit): Promise<void> {
    return this.change(actor, clientId, dailyLimit);
  }

  /** Needs a fresh sign-in. */
  remove(actor: MemberActor, clientId: string): Promise<void> {
    return this.change(actor, clientId, null);
  }

  private change(actor: MemberActor, clientId: string, dailyLimit: number | null): Promise<void> {
    return this.dataSource.transaction(async (manager) => {
      const member = await this.members.lockUnerased(manager, actor.memberId);
      const partner = await findRow(manager, member.id, clientId);
      if (!partner) throw notFound('partner');
      if (partner.dailyLimit === dailyLimit) return;
      if (partner.dailyLimit === null) await requireRoomForLimit(manager, member.id);
      const isRaised = isRaise(partner.dailyLimit, dailyLimit);
      if (isRaised) {
        requireRecentSignIn(actor, this.clock);
        await this.limiter.take(RAISES, member.id);
      }
      await manager.query(LOCK_ACCOUNT, [member.id]);
      await manager.query(DELETE, [member.id, partner.id]);
      if (dailyLimit !== null) await manager.query(INSERT, [member.id, partner.id, dailyLimit]);
      if (isRaised) await this.warnings.send(manager, { memberId: member.id, event: 'limitRaised' });
    });
  }
}

async function findRow(manager: EntityManager, memberId: string, clientId: string): Promise<Row | undefined> {
  return isClientId(clientId) ? (await manager.query<Row[]>(LIMITABLE, [memberId, clientId]))[0] : undefined;
}

async function requireRoomForLimit(manager: EntityManager, memberId: string): Promise<void> {
  const [{ count }] = await manager.query<[{ count: number }]>(COUNT, [memberId]);
  if (count >= MAX_LIMITS) throw limitReached('spendingLimits', msg('spendingLimit.tooMany', { max: MAX_LIMITS }));
}
