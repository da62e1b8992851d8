import { Inject, Injectable, type OnApplicationShutdown } from '@nestjs/common';
import { DataSource, type EntityManager } from 'typeorm';
import { Clock } from '../../platform/clock.js';
import { randomCode } from '../../platform/crypto/secrets.js';
import { Vault } from '../../platform/crypto/vault.js';
import { closeDataSource } from '../../platform/database/data-source.js';
import { LOCK_TIMEOUT } from '../../platform/database/errors.js';
import { Outcome } from '../../platform/envelope.js';
import { codeOf } from '../../platform/errors.js';
import { msg } from '../../platform/i18n/message.js';
import { isUuid } from '../../platform/input/checks.js';
import { Refusal } from '../../platform/refusal.js';
import { TILL_CODE_MINUTES, type TillCodeResult } from '../ledger/holds/till-code.js';
import { digestOf } from '../ledger/idempotency/record.js';
import { Ledger } from '../ledger/ledger.service.js';
import type { OutgoingMessage } from '../messaging/message.js';
import { Messenger, type Contacts } from '../messaging/messenger.service.js';
import { Partner } from '../partners/partner.entity.js';
import { TILL_CODE_DATA_SOURCE } from './till-code-data-source.js';
import { TillCodeLimits } from './till-code-limits.js';
import type { PendingCode, Unsettled } from './till-code-queue.js';

/** The members that the IDs `$1` name, in the same order. A merged account's ID names its successor. */
const MEMBERS = `
  WITH RECURSIVE named AS (
    SELECT id, index FROM unnest($1::uuid[]) WITH ORDINALITY AS asked (id, index)
    UNION ALL
    SELECT (SELECT merged_into FROM members WHERE id = named.id), index FROM named WHERE id IS NOT NULL
  )
  SELECT member.* FROM named,
    LATERAL (
      SELECT id, phone, email, phone_confirmed_at AS "phoneConfirmedAt" FROM members
      WHERE id = named.id AND merged_into IS NULL LIMIT 1
    ) AS member
  ORDER BY index`;

const LOCKED_MEMBERS = `
  WITH free AS (SELECT member_id FROM member_accounts WHERE member_id = ANY ($1) FOR NO KEY UPDATE SKIP LOCKED)
  SELECT member_id AS id FROM member_accounts WHERE member_id = ANY ($1) AND member_id NOT IN (TABLE free)`;

export const digestInputOf = (partnerId: number, code: string): string => `till:${partnerId}:${code}`;

interface Draft {
  pending: PendingCode;
  code: string;
  outcome: Outcome<TillCodeResult> | Refusal;
}

const isNewCode = (draft: Draft): draft is Draft & { outcome: Outcome<TillCodeResult> } =>
  draft.outcome instanceof Outcome && !draft.outcome.isReplay;

/** Rolls a batch back, because the ledger has written codes for requests that were then refused. */
class PartlyRefused extends Error {
  constructor(readonly refusals: Map<PendingCode, Refusal>) {
    super('A batch of till codes was partly refused.');
  }
}

/** Writes one partner's till codes, their idempotency keys and their messages in one transaction. */
@Injectable()
export class TillCodeWriter implements OnApplicationShutdown {
  constructor(
    @Inject(TILL_CODE_DATA_SOURCE) private readonly dataSource: DataSource,
    private readonly ledger: Ledger,
    private readonly messenger: Messenger,
    private readonly vault: Vault,
    private readonly clock: Clock,
  ) {}

  async commit(batch: [PendingCode, ...PendingCode[]]): Promise<Unsettled> {
    // The transaction would hold the partner's lock, which its tills need, while it waited for these members again.
    const stillBlocked = await this.findBlocked(batch.filter(({ wasBlocked }) => wasBlocked));
    if (stillBlocked.length > 0) return setAsideBlocked(batch, stillBlocked);
    const partner = await this.dataSource.manager.findOneByOrFail(Partner, { clientId: batch[0].clientId });
    try {
      const drafts = await this.dataSource.transaction((manager) => this.write(manager, partner, batch));
      for (const { pending, outcome } of drafts) {
        if (outcome instanceof Refusal) pending.reject(outcome);
        else pending.resolve(outcome);
      }
      return { free: [], blocked: [] };
    } catch (error) {
      if (codeOf(error) === LOCK_TIMEOUT) {
        const blocked = await this.findBlocked(batch);
        // If no member is to blame, they all wait.
        return setAsideBlocked(batch, blocked.length > 0 ? blocked : batch);
      }
      // Any other failure may have come after the commit, so nothing is tried again.
      if (!(error instanceof PartlyRefused)) throw error;
      for (const [pending, refusal] of error.refusals) pending.reject(refusal);
      return { free: batch.filter((pending) => !error.refusals.has(pending)), blocked: [] };
    }
  }

  onApplicationShutdown(): Promise<void> {
    return closeDataSource(this.dataSource);
  }

  private async write(manager: EntityManager, partner: Partner, batch: PendingCode[]): Promise<Draft[]> {
    const key = await this.vault.keyInUse(manager);
    const coded = batch.map((pending) => ({ pending, code: randomCode() }));
    const outcomes = await this.ledger.submitAllWithin(
      manager,
      coded.map(({ pending, code }) => ({ ...pending.command, codeHash: key.digest(digestInputOf(partner.id, code)) })),
    );
    const drafts = coded.map((each, index): Draft => ({ ...each, outcome: outcomes[index] as Draft['outcome'] }));

    const refusals = await this.sendNewCodes(manager, partner, drafts);
    if (refusals.size === 0) return drafts;
    // A retry that replayed a refused request of this batch gets the same refusal.
    const keyOf = ({ key, origin }: PendingCode['command']): string | undefined =>
      digestOf(partner.id, key, origin?.till?.id);
    const refusalsByKey = new Map([...refusals].map(([{ command }, refusal]) => [keyOf(command), refusal]));
    for (const { pending, outcome } of drafts) {
      const refusal = outcome instanceof Outcome && outcome.isReplay && refusalsByKey.get(keyOf(pending.command));
      if (refusal) refusals.set(pending, refusal);
    }
    throw new PartlyRefused(refusals);
  }

  /** Queues a message for every new code, or queues none and returns the refusals. */
  private async sendNewCodes(
    manager: EntityManager,
    partner: Partner,
    drafts: Draft[],
  ): Promise<Map<PendingCode, Refusal>> {
    const refusals = new Map<PendingCode, Refusal>();
    const fresh = drafts.filter(isNewCode);
    if (!fresh[0]) return refusals;
    const members = await manager.query<(Contacts & { id: string })[]>(MEMBERS, [
      fresh.map(({ pending }) => pending.command.memberId),
    ]);
    const limits = await TillCodeLimits.read(
      manager,
      partner.id,
      members.map(({ id }) => id),
      this.clock.nowMs(),
    );

    const messages = new Map<OutgoingMessage, PendingCode>();
    for (const [index, member] of members.entries()) {
      const { pending, code } = fresh[index] as Draft;
      const to = this.messenger.recipientFor(member, ['phone', 'email']);
      const refusal = to
        ? (limits.check(member.id) ?? this.messenger.checkRecipient(to))
        : new Refusal('not_allowed', msg('tillCode.unreachable'));
      if (refusal) refusals.set(pending, refusal);
      else if (to) {
        limits.add(member.id);
        messages.set({ to, memberId: member.id, ...wordingOf(code, partner.name, pending.command.amount) }, pending);
      }
    }
    if (refusals.size > 0) return refusals;

    const expiresAt = new Date(fresh[0].outcome.data.tillCode.expiresAt);
    const unsent = await this.messenger.sendAll(manager, [...messages.keys()], expiresAt, partner.id);
    return new Map([...unsent].map(([message, refusal]) => [messages.get(message) as PendingCode, refusal]));
  }

  /** The requests for members whom something else has locked. */
  private async findBlocked(batch: PendingCode[]): Promise<PendingCode[]> {
    if (batch.length === 0) return [];
    const memberIds = batch.map(({ command }) => command.memberId).filter(isUuid);
    const locked = await this.dataSource.query<{ id: string }[]>(LOCKED_MEMBERS, [memberIds]);
    return batch.filter(({ command }) => locked.some(({ id }) => id === command.memberId.toLowerCase()));
  }
}

function setAsideBlocked(batch: PendingCode[], blocked: PendingCode[]): Unsettled {
  return { free: batch.filter((pending) => !blocked.includes(pending)), blocked };
}

function wordingOf(code: string, partner: string, amount: number): Omit<OutgoingMessage, 'to'> {
  const text = msg('message.tillCode', { code, partner, amount, minutes: TILL_CODE_MINUTES });
  return { purpose: 'code', subject: msg('message.tillCodeSubject', { partner }), text, code };
}
