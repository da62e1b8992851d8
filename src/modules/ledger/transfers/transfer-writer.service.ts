import { Injectable } from '@nestjs/common';
import type pg from 'pg';
import { DataSource } from 'typeorm';
import { Clock } from '../../../platform/clock.js';
import { withClient } from '../../../platform/database/client.js';
import { poolOf } from '../../../platform/database/data-source.js';
import { inOnePacket } from '../../../platform/database/one-packet.js';
import { pipelinedTransaction } from '../../../platform/database/pipelined-transaction.js';
import { runPrepared } from '../../../platform/database/prepared.js';
import type { Outcome } from '../../../platform/envelope.js';
import { msg } from '../../../platform/i18n/message.js';
import { unavailable, type Refusal } from '../../../platform/refusal.js';
import { localDayAt } from '../../programme/calendar.js';
import { digestOf } from '../idempotency/record.js';
import { Ledger } from '../ledger.service.js';
import { MEMBERS } from '../operation.js';
import type { Transfer } from '../operations/transfer.js';
import { lockAccounts } from '../spent-credits.js';
import { NO_NOTES, type WriteResult } from '../transaction.js';
import { checkDailyLimits, type SentToday } from './daily-limits.js';
import { canMoveLots, moveLots, PAIRED_COLUMNS, type PairedTransfer, readAhead, type Readings } from './lots.js';

export interface TransferOrder extends Omit<Transfer, 'operation' | 'notes'> {
  /** The app that sends for the member, if one does. */
  partnerId: number | null;
}

type KeyOfSender = Pick<TransferOrder, 'memberId' | 'partnerId' | 'key'>;

interface Sender {
  /** Of all their accounts. */
  ids: string[];
  timeZone: string;
  sparksLimit: number | null;
}

const SENDER = `
  SELECT accounts_of(coalesce(merged_into, members.id)) AS ids, time_zone AS "timeZone", transfer_daily_limit AS "sparksLimit"
  FROM members, programme WHERE members.id = $1 AND is_only_row`;

const USED_DIGESTS = `
  SELECT encode(uuid_send(digest), 'hex') AS digest FROM idempotency_records WHERE digest = ANY ($1::uuid[]) AND expires_at > $2`;

const SENT_WITH_KEY = `
  SELECT created_at AS "sentAt" FROM idempotency_records JOIN transfers ON id = row_id WHERE digest = $1 AND expires_at > $2`;

const SENT_SINCE = `
  SELECT count(*) AS sends, coalesce(sum(amount), 0)::bigint AS sparks FROM transfers
  WHERE sender_id = ANY ($1) AND created_at >= $2`;

/** The recipient's entry is the last of their chain, which is still locked. */
const PAIR = `
  INSERT INTO transfers (id, received_id, sender_id, recipient_id, partner_id, amount, created_at)
  SELECT sent.id, received.id, sent.member_id, received.member_id, $3, received.amount, sent.created_at
  FROM entries AS sent, member_accounts AS account
    JOIN entries AS received ON received.member_id = account.member_id AND number = chain_length
  WHERE sent.id = $1 AND account.member_id = (SELECT coalesce(merged_into, id) FROM members WHERE id = $2)
  RETURNING ${PAIRED_COLUMNS}`;

/** Each reading after the first follows a spend or the like that overtook the one before. */
const MAX_READINGS = 12;

/** Rolls a transfer back, so that its members' histories can be read without their locks. */
class NeedsReading extends Error {
  constructor(readonly transfer: PairedTransfer) {
    super('A history is too long to read under its lock.');
  }
}

/**
 * Commits a transfer with its lots. Finding those reads both members' entries, so it has a transaction of its own,
 * outside the tills' batches, and locks only the two accounts.
 */
@Injectable()
export class TransferWriter {
  constructor(
    private readonly dataSource: DataSource,
    private readonly ledger: Ledger,
    private readonly clock: Clock,
  ) {}

  /** Resolves once the transfer is durable, or with its first response if it is a retry. Throws its refusal. */
  async submit(order: TransferOrder): Promise<Outcome<WriteResult>> {
    let readings: Readings = {};
    for (let count = 0; ; count += 1) {
      try {
        return await this.commit(order, readings);
      } catch (error) {
        if (!(error instanceof NeedsReading)) throw error;
        if (count === MAX_READINGS) throw unavailable(msg('unavailable.queueTimeout'));
        readings = await readAhead(this.dataSource.manager, error.transfer);
      }
    }
  }

  whenSent(order: KeyOfSender): Promise<Date | undefined> {
    return withClient(poolOf(this.dataSource), async (client) => {
      const { ids } = await rowOf<Sender>(client, 'transfer_sender', SENDER, [order.memberId]);
      const digest = digestOf(MEMBERS, await this.scopedKey(client, order, ids));
      const { rows } = await client.query<{ sentAt: Date }>(SENT_WITH_KEY, [digest, this.clock.now()]);
      return rows[0]?.sentAt;
    });
  }

  /** Why the day's limits would refuse this amount now. It takes no lock, so `submit` checks again. */
  checkLimits(memberId: string, amount: number): Promise<Refusal | undefined> {
    return withClient(poolOf(this.dataSource), async (client) => {
      const { ids, timeZone, sparksLimit } = await rowOf<Sender>(client, 'transfer_sender', SENDER, [memberId]);
      const today = localDayAt(this.clock.nowMs(), timeZone);
      const sent = await rowOf<SentToday>(client, 'sent_since', SENT_SINCE, [ids, new Date(today.startMs)]);
      return checkDailyLimits(amount, sent, sparksLimit, today.endMs);
    });
  }

  private commit(order: TransferOrder, readings: Readings): Promise<Outcome<WriteResult>> {
    const { partnerId, ...command } = order;
    return pipelinedTransaction(this.dataSource, async ({ client, commitWith }) => {
      const [, { ids, timeZone, sparksLimit }] = await Promise.all([
        lockAccounts(client, [order.memberId, order.recipientId].filter(Boolean)),
        rowOf<Sender>(client, 'transfer_sender', SENDER, [order.memberId]),
      ]);
      const key = await this.scopedKey(client, order, ids);
      const outcome = await inOnePacket(client, () =>
        this.ledger.submitOn(client, { ...command, operation: 'transfer', key, notes: NO_NOTES }),
      );
      if (outcome.isReplay) return outcome;

      const { transaction } = outcome.data;
      const today = localDayAt(Date.parse(transaction.createdAt), timeZone);
      const [sent, transfer] = await inOnePacket(client, () =>
        Promise.all([
          // First, so that it does not count this transfer.
          rowOf<SentToday>(client, 'sent_since', SENT_SINCE, [ids, new Date(today.startMs)]),
          rowOf<PairedTransfer>(client, 'pair_transfer', PAIR, [transaction.id, order.recipientId, partnerId]),
        ]),
      );
      const refusal = checkDailyLimits(order.amount, sent, sparksLimit, today.endMs);
      if (refusal) throw refusal;
      if (!(await canMoveLots(client, transfer, readings))) throw new NeedsReading(transfer);
      await commitWith(() => moveLots(client, transfer, readings));
      return outcome;
    });
  }

  /** A key belongs to one sender at one app. It may first have been used by an account that has since been merged. */
  private async scopedKey(
    client: pg.ClientBase,
    { key, partnerId }: KeyOfSender,
    senderIds: string[],
  ): Promise<string | undefined> {
    if (key === undefined) return undefined;
    const keys = senderIds.map((id) => `${id}/${partnerId ?? ''}:${key}`);
    if (keys.length === 1) return keys[0];
    const digests = keys.map((each) => digestOf(MEMBERS, each));
    const [used] = (await client.query<{ digest: string }>(USED_DIGESTS, [digests, this.clock.now()])).rows;
    return keys.at(used ? digests.indexOf(used.digest) : -1);
  }
}

async function rowOf<Row extends object>(
  client: pg.ClientBase,
  name: string,
  text: string,
  values: unknown[],
): Promise<Row> {
  return (await runPrepared<Row>(client, { name, text }, values))[0] as Row;
}
