import { Injectable } from '@nestjs/common';
import { DataSource, type EntityManager } from 'typeorm';
import { Clock, DAY_MS, HOUR_MS } from '../../platform/clock.js';
import { randomCode } from '../../platform/crypto/secrets.js';
import { Vault } from '../../platform/crypto/vault.js';
import type { Outcome } from '../../platform/envelope.js';
import { pluralise } from '../../platform/format.js';
import { msg } from '../../platform/i18n/message.js';
import { rateLimited } from '../../platform/rate-limiter.service.js';
import { Refusal } from '../../platform/refusal.js';
import { TILL_CODE_MINUTES, type TillCodeResult } from '../ledger/holds/till-code.js';
import { Ledger } from '../ledger/ledger.service.js';
import { NO_NOTES } from '../ledger/transaction.js';
import { MembersService } from '../members/members.service.js';
import { Messenger } from '../messaging/messenger.service.js';
import { PartnersService } from '../partners/partners.service.js';
import { checkPartnerRight, type PartnerActor } from '../partners/rights.js';
import { MemberResolver } from './member-resolver.service.js';
import type { TillCodeRequest } from './sparks.input.js';

/**
 * `$1` is the member and `$2` the partner. The hourly limits count only unused codes, so real sales do not fill them.
 */
const LIMITS = [
  {
    where: 'member_id = $1 AND partner_id = $2 AND NOT is_used',
    count: 5,
    windowMs: HOUR_MS,
    reason: 'rateLimited.unusedTillCodesForMember',
  },
  {
    where: 'member_id = $1 AND partner_id = $2',
    count: 20,
    windowMs: DAY_MS,
    reason: 'rateLimited.tillCodesForMember',
  },
  { where: 'member_id = $1', count: 50, windowMs: DAY_MS, reason: 'rateLimited.tillCodesFromAllPartners' },
  {
    where: 'partner_id = $2 AND NOT is_used ',
    count: 500,
    windowMs: HOUR_MS,
    reason: 'rateLimited.unusedTillCodesOfPartner',
  },
] as const;

const digestInputOf = (partnerId: number, code: string): string => `till:${partnerId}:${code}`;

/** Lets a member with any phone agree to a spend, by reading a code out at the till. */
@Injectable()
export class TillCodes {
  constructor(
    private readonly dataSource: DataSource,
    private readonly ledger: Ledger,
    private readonly resolver: MemberResolver,
    private readonly members: MembersService,
    private readonly partners: PartnersService,
    private readonly messenger: Messenger,
    private readonly vault: Vault,
    private readonly clock: Clock,
  ) {}

  /** The code, the idempotency key and the message commit together, so a retry sends no second text. */
  async send(actor: PartnerActor, request: TillCodeRequest): Promise<Outcome<TillCodeResult>> {
    const { id: partnerId, clientId } = actor.partner;
    const [resolved, { name }, code] = [
      await this.resolver.resolve(request),
      await this.partners.get(clientId),
      randomCode(),
    ];
    const found = await this.members.find(resolved.memberId);
    const { amount, idempotencyKey } = request;
    const command = {
      operation: 'till_code',
      ...resolved,
      partnerId,
      amount,
      key: idempotencyKey ?? undefined,
      notes: NO_NOTES,
      denial: checkPartnerRight(actor, 'canSpend'),
    } as const;
    const text = `${code} lets ${name} take up to ${pluralise(amount, 'Spark')} in the next ${TILL_CODE_MINUTES} minutes. Give it only at their till.`;

    return this.dataSource.transaction(async (manager) => {
      const codeHash = (await this.vault.keyInUse(manager)).digest(digestInputOf(partnerId, code));
      const outcome = await this.ledger.submitWithin(manager, { ...command, codeHash });
      if (outcome.isReplay) return outcome;
      const to = found && this.messenger.recipientFor(found, ['phone', 'email']);
      if (!to) throw new Refusal('not_allowed', msg('tillCode.unreachable'));
      await this.requireWithinLimits(manager, found.id, partnerId);
      await this.messenger.send(
        manager,
        { to, subject: `Your code for ${name}`, text, code },
        new Date(outcome.data.tillCode.expiresAt),
      );
      return outcome;
    });
  }

  hashesOf(partnerId: number, typed: string): string[] {
    return this.vault.digestsOf(digestInputOf(partnerId, typed.replace(/[\s-]/g, '')));
  }

  /** The counts include the new code. They cannot race, as the ledger has locked the member and the partner. */
  private async requireWithinLimits(manager: EntityManager, memberId: string, partnerId: number): Promise<void> {
    for (const { where, count, windowMs, reason } of LIMITS) {
      const [oldest] = await manager.query<{ createdAt: Date }[]>(
        `SELECT created_at AS "createdAt", $1::uuid, $2::integer FROM till_codes WHERE ${where} AND created_at > $3
         ORDER BY created_at DESC OFFSET ${count} LIMIT 1`,
        [memberId, partnerId, this.clock.after(-windowMs)],
      );
      if (oldest) throw rateLimited(msg(reason, { count }), oldest.createdAt.getTime() + windowMs - this.clock.nowMs());
    }
  }
}
