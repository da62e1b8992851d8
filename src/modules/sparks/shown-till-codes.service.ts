import { Injectable } from '@nestjs/common';
import { DataSource, In, MoreThan, type EntityManager } from 'typeorm';
import { serialBatchedCall } from '../../platform/batched-call.js';
import { Clock, DAY_MS, HOUR_MS, MINUTE_MS, SECOND_MS } from '../../platform/clock.js';
import { codeFromDigest } from '../../platform/crypto/secrets.js';
import { Vault } from '../../platform/crypto/vault.js';
import { pipelinedTransaction, type PipelinedTransaction } from '../../platform/database/pipelined-transaction.js';
import { queryPrepared } from '../../platform/database/prepared.js';
import { msg } from '../../platform/i18n/message.js';
import { isStorable, isUuid, text } from '../../platform/input/checks.js';
import { Required } from '../../platform/input/rule.js';
import { invalidRequest, notFound, Refusal } from '../../platform/refusal.js';
import { Turns } from '../../platform/turns.js';
import { tooManyCodes } from '../auth/sign-in/code-limits.js';
import { sparksAmount } from '../ledger/amounts.js';
import { Balances } from '../ledger/balances.service.js';
import { timeOrderedUuid } from '../ledger/entry-id.js';
import { isLive, TILL_CODE_MINUTES } from '../ledger/holds/till-code.js';
import { ledgerTimeMs } from '../ledger/ledger-time.js';
import { type Allowance, Allowances } from '../ledger/spending-limits/allowances.service.js';
import { overSpendingLimit } from '../ledger/spending-limits/spending-limit.js';
import type { MemberActor } from '../members/member-actor.js';
import { memberSuspended } from '../members/refusals.js';
import { takesTillCodes } from '../partners/link-rights.js';
import { Partner } from '../partners/partner.entity.js';
import {
  CANCEL,
  insertCode,
  LINKED_PARTNER_COLUMNS,
  LOCK_ACCOUNT,
  lockAndRead,
  type LinkedPartner,
} from './shown-till-code-sql.js';
import { ShownTillCode } from './shown-till-code.entity.js';
import { digestInputOf } from './till-code-writer.service.js';

const LIMITS = [
  { count: 20, windowMs: HOUR_MS, countsUsed: false },
  { count: 100, windowMs: DAY_MS, countsUsed: true },
];

/** Each has a connection that other requests need, and one member's would only wait for each other's locks. */
const TURNS = {
  turns: { perCaller: 1, total: 2 },
  queue: { perCaller: 200, total: 1000, maxWaitMs: 10 * SECOND_MS },
};

export class NewShownCode {
  @Required(text(64)) clientId!: string;
  /** The most that the partner may take. */
  @Required(sparksAmount) amount!: number;
}

export type Payee = Pick<Partner, 'clientId' | 'name'>;

export type ShownCode = { id: string; partner: Payee; amount: number; expiresAt: Date } & (
  | { status: 'live'; code: string }
  /** A code is `blocked` by too many wrong tries at a till. */
  | { status: 'used' | 'cancelled' | 'expired' | 'blocked' }
);

const LINKED_PARTNERS = `
  SELECT member_id AS "memberId", ${LINKED_PARTNER_COLUMNS}
  FROM links JOIN partners ON partners.id = partner_id WHERE member_id = ANY ($1) AND is_active ORDER BY lower(name)`;

const seedOf = (id: string): string => `shown till code:${id}`;

/**
 * Till codes that a member makes for themselves, and that cost no text. The ledger takes them as it takes texted ones.
 * A code's digits are derived from its ID under the master key, so it can be shown again although it is not stored.
 */
@Injectable()
export class ShownTillCodes {
  private readonly turns = new Turns(TURNS);

  private readonly linkedPartnersOf = serialBatchedCall(async (memberIds: readonly string[]) => {
    type Row = LinkedPartner & { memberId: string };
    const rows = await queryPrepared<Row>(this.dataSource, 'linked_partners', LINKED_PARTNERS, [memberIds]);
    return memberIds.map((id) => rows.filter(({ memberId }) => memberId === id));
  });

  constructor(
    private readonly dataSource: DataSource,
    private readonly balances: Balances,
    private readonly allowances: Allowances,
    private readonly vault: Vault,
    private readonly clock: Clock,
  ) {}

  /** The member's linked partners that can take a till code, by name. */
  async payeesOf({ memberId }: Pick<MemberActor, 'memberId'>): Promise<Payee[]> {
    const partners = await this.linkedPartnersOf(memberId);
    return partners.filter(takesTillCodes).map(({ clientId, name }) => ({ clientId, name }));
  }

  /**
   * A member has one live code for a partner. Asking again for the same amount gives that code, so a retry is safe.
   * Another amount cancels it.
   */
  async show(actor: MemberActor, asked: NewShownCode): Promise<ShownCode> {
    const [{ sparksAvailable }, allowance] = await Promise.all([
      this.balances.ofMember(actor.memberId),
      isStorable(asked.clientId) ? this.allowances.at(actor.memberId, asked.clientId) : undefined,
    ]);
    const shown = await this.turns.run(actor.memberId, () =>
      pipelinedTransaction(this.dataSource, (transaction) =>
        this.issue(transaction, actor.memberId, asked, sparksAvailable, allowance),
      ),
    );
    return 'mergedInto' in shown ? this.show({ ...actor, memberId: shown.mergedInto }, asked) : shown;
  }

  /** Undefined for a code that is another member's, was texted, or is more than a day old. */
  async find({ memberId }: MemberActor, id: string): Promise<ShownCode | undefined> {
    const rows = isUuid(id) ? await this.dataSource.manager.findBy(ShownTillCode, { id, memberId, isShown: true }) : [];
    return (await this.viewAll(rows))[0];
  }

  async liveOf({ memberId }: MemberActor): Promise<ShownCode[]> {
    return this.viewAll(await this.findLive(this.dataSource.manager, memberId));
  }

  /** Safe to repeat. A code that a till has used stays used, which `find` then shows. */
  cancel({ memberId }: MemberActor, id: string): Promise<void> {
    return this.dataSource.transaction(async (manager) => {
      await manager.query(LOCK_ACCOUNT.text, [memberId]);
      const live = await this.findLive(manager, memberId);
      if (live.some((row) => row.id === id.toLowerCase())) await manager.query(CANCEL, [[id]]);
    });
  }

  private async issue(
    { client, commitWith }: PipelinedTransaction,
    memberId: string,
    { clientId, amount }: NewShownCode,
    available: number,
    allowance: Allowance | undefined,
  ): Promise<ShownCode | { mergedInto: string }> {
    const [key, { member, isSpendingLocked, partner, accounts, codes }] = await Promise.all([
      this.vault.keyInUseOn(client),
      lockAndRead(client, memberId, isStorable(clientId) ? clientId : null, this.clock.after(-DAY_MS)),
    ]);
    if (member?.mergedInto) return { mergedInto: member.mergedInto };
    if (member?.status !== 'active') throw member?.status === 'suspended' ? memberSuspended() : notFound('member');
    if (!partner || !takesTillCodes(partner)) throw invalidRequest({ clientId: msg('pay.notAPayee') });
    if (amount > available) throw invalidRequest({ amount: msg('pay.tooMuch', { available: Math.max(0, available) }) });
    if (allowance && amount > allowance.remaining) {
      const { code, details } = overSpendingLimit(allowance.remaining, Date.parse(allowance.resetsAt));
      throw new Refusal(code, msg('spendingLimit.yours', { remaining: allowance.remaining }), details);
    }
    if (isSpendingLocked) throw new Refusal('spending_locked', msg('spendingLock.yours'));

    const now = new Date(ledgerTimeMs(this.clock.nowMs(), accounts));
    const earlier = codes.filter((row) => row.partnerId === partner.id && this.isLive(row));
    const same = earlier.find((row) => row.amount === amount && row.expiresAt > now);
    const shown = same && this.view(same, partner);
    if (shown?.status === 'live') return shown;

    requireWithinLimits(codes, now);
    const id = timeOrderedUuid(now.getTime());
    const row: ShownTillCode = {
      id,
      memberId,
      partnerId: partner.id,
      amount,
      codeHash: key.digest(digestInputOf(partner.id, codeFromDigest(key.digest(seedOf(id))))),
      tries: 0,
      isUsed: false,
      isShown: true,
      isCancelled: false,
      createdAt: now,
      expiresAt: new Date(now.getTime() + TILL_CODE_MINUTES * MINUTE_MS),
    };
    await commitWith(() => [
      ...(earlier.length > 0 ? [client.query(CANCEL, [earlier.map((each) => each.id)])] : []),
      insertCode(client, row),
    ]);
    return this.view(row, partner);
  }

  private async findLive(manager: EntityManager, memberId: string): Promise<ShownTillCode[]> {
    const where = { memberId, isShown: true, expiresAt: MoreThan(this.clock.now()) };
    const rows = await manager.find(ShownTillCode, { where, order: { id: 'DESC' } });
    return rows.filter((row) => this.isLive(row));
  }

  private async viewAll(rows: ShownTillCode[]): Promise<ShownCode[]> {
    if (rows.length === 0) return [];
    const partners = await this.dataSource.manager.findBy(Partner, { id: In(rows.map(({ partnerId }) => partnerId)) });
    return rows.map((row) => this.view(row, partners.find(({ id }) => id === row.partnerId) as Partner));
  }

  private view(row: ShownTillCode, { clientId, name }: Payee): ShownCode {
    const facts = { id: row.id, partner: { clientId, name }, amount: row.amount, expiresAt: row.expiresAt };
    if (row.isUsed) return { ...facts, status: 'used' };
    if (row.isCancelled) return { ...facts, status: 'cancelled' };
    const code = this.codeOf(row);
    if (code === undefined || row.expiresAt <= this.clock.now()) return { ...facts, status: 'expired' };
    return this.isLive(row) ? { ...facts, status: 'live', code } : { ...facts, status: 'blocked' };
  }

  /** Undefined once its master key is withdrawn, when no till could use it either. */
  private codeOf({ id, partnerId, codeHash }: ShownTillCode): string | undefined {
    const codes = this.vault.digestsOf(seedOf(id)).map(codeFromDigest);
    return codes.find((code) => this.vault.digestsOf(digestInputOf(partnerId, code)).includes(codeHash));
  }

  private isLive({ isUsed, tries, expiresAt }: ShownTillCode): boolean {
    return isLive({ isUsed, tries, expiresAtMs: expiresAt.getTime() }, this.clock.nowMs());
  }
}

/** `codes` are the member's, newest first. */
function requireWithinLimits(codes: ShownTillCode[], now: Date): void {
  for (const { count, windowMs, countsUsed } of LIMITS) {
    const oldest = codes.filter(({ isUsed }) => countsUsed || !isUsed)[count - 1];
    if (oldest && oldest.createdAt.getTime() > now.getTime() - windowMs)
      throw tooManyCodes({ windowMs, reason: 'rateLimited.codesShown' }, oldest, now);
  }
}
