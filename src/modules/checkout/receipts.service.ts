import { createHmac } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { Clock, DAY_MS, MINUTE_MS } from '../../platform/clock.js';
import { purge } from '../../platform/database/purge.js';
import { Jobs } from '../../platform/jobs/jobs.service.js';
import { isFinalRefusal } from '../../platform/refusal.js';
import { MAX_CLOCK_SKEW_MS } from '../ledger/ledger-time.js';
import type { CashierActor } from './cashier-actor.js';
import { receiptNumber } from './receipt-number.js';
import { TillEntries, type TillEntry, type TillEntryKind } from './till-entries.service.js';

const KEPT_MS = 90 * DAY_MS;
/** Far longer than a write can wait in the ledger's queue. */
const UNCERTAIN_MS = 2 * MINUTE_MS;
const MAX_UNANSWERED = 5;

/** An `open` receipt is one whose outcome the cashier has not seen. */
type ReceiptState = 'open' | 'shown' | 'refused';

export interface Paid {
  currency: string;
  /** As the API writes it. */
  total: string;
}

export interface Receipt {
  /** Also the ledger's idempotency key. */
  key: string;
  kind: TillEntryKind;
  reference: string;
  /** It is 0 if the receipt is for money. */
  amount: number;
  paid: Paid | null;
  state: ReceiptState;
  createdAt: Date;
  /** By the database's clock, so that a node which is ahead does not give up on a write that another is making. */
  isJustTried: boolean;
}

export interface Attempt extends Pick<Receipt, 'kind' | 'amount'> {
  formKey: string;
  paid?: Paid;
  /** The customer, or the transaction that is returned. */
  subject: string;
  /** The shop's own receipt number. */
  reference?: string | null;
}

export interface ReceiptOutcome extends Receipt {
  /** Undefined if the ledger does not have it. */
  entry: TillEntry | undefined;
  /** It is not in the ledger, and may yet get there. */
  isUncertain: boolean;
}

const COLUMNS = `key, kind, reference, amount, state, created_at AS "createdAt",
  tried_at > now() - interval '${UNCERTAIN_MS} ms' AS "isJustTried",
  CASE WHEN total IS NOT NULL THEN json_build_object('currency', currency, 'total', total) END AS paid`;

const NEXT_NUMBER = `
  INSERT INTO receipt_counters (till_id, last_number) VALUES ($1, 1)
  ON CONFLICT (till_id) DO UPDATE SET last_number = receipt_counters.last_number + 1 RETURNING last_number AS number`;

const OPEN = `
  INSERT INTO till_receipts (key, device_id, request_hash, kind, reference, amount, state, created_at, tried_at, currency, total)
  VALUES ($1, $2, $3, $4, $5, $6, 'open', $7, now(), $8, $9) ON CONFLICT (key) DO UPDATE
  SET state = CASE till_receipts.state WHEN 'shown' THEN 'shown' ELSE 'open' END, tried_at = now() RETURNING ${COLUMNS}`;

/** The same form with other answers gets another key, so Back and a different sale is a new sale. */
export function keyFor({ token }: CashierActor, ...parts: unknown[]): string {
  return createHmac('sha256', token).update(JSON.stringify(parts)).digest('base64url').slice(0, 22);
}

/** Numbers each write of the cashier's page, and follows it until the cashier has seen how it ended. */
@Injectable()
export class Receipts {
  constructor(
    private readonly dataSource: DataSource,
    private readonly entries: TillEntries,
    private readonly clock: Clock,
    jobs: Jobs,
  ) {
    jobs.onPurge(() => purge(dataSource, 'till_receipts', 'created_at <= $1', clock.after(-KEPT_MS)));
  }

  /**
   * Calls `write` unless the ledger already has this attempt, and returns the receipt's key. Typing an unanswered sale
   * into a new form takes over its receipt number, which the ledger accepts only once.
   */
  async record(actor: CashierActor, attempt: Attempt, write: (receipt: Receipt) => Promise<unknown>): Promise<string> {
    const { receipt, first } = await this.open(actor, attempt);
    const isRecorded = async (): Promise<boolean> => first !== undefined && !!(await this.entryOf(actor, first));
    if (await isRecorded()) {
      if (first?.key !== receipt.key) await this.close(actor, receipt, 'shown');
      return receipt.key;
    }
    try {
      await write(receipt);
    } catch (error) {
      if (!isFinalRefusal(error)) throw error;
      if (await isRecorded()) return receipt.key;
      await this.close(actor, receipt, 'refused');
      throw error;
    }
    return receipt.key;
  }

  /** The receipt that has this key, and any that are unanswered. Each is returned as it was, and then counts as seen. */
  async show(actor: CashierActor, key: string | undefined): Promise<ReceiptOutcome[]> {
    const receipts = await this.dataSource.query<Receipt[]>(
      `(SELECT ${COLUMNS} FROM till_receipts WHERE device_id = $1 AND key = $2 AND state <> 'refused') UNION ALL
       (SELECT ${COLUMNS} FROM till_receipts WHERE device_id = $1 AND state = 'open' ORDER BY tried_at DESC LIMIT ${MAX_UNANSWERED})`,
      [actor.deviceId, key],
    );
    const outcomes: ReceiptOutcome[] = [];
    for (const receipt of receipts) {
      if (outcomes.some(({ kind, reference }) => kind === receipt.kind && reference === receipt.reference)) continue;
      const entry = await this.entryOf(actor, receipt);
      const isUncertain = !entry && receipt.isJustTried;
      if (receipt.state === 'open' && !isUncertain) await this.close(actor, receipt, entry ? 'shown' : 'refused');
      outcomes.push({ ...receipt, entry, isUncertain });
    }
    return outcomes;
  }

  /** `first` is an earlier try of the same thing, which may have reached the ledger. */
  private async open(actor: CashierActor, attempt: Attempt): Promise<{ receipt: Receipt; first?: Receipt }> {
    const { formKey, kind, subject, amount, paid } = attempt;
    const requestHash = keyFor(actor, kind, subject, paid ? [paid.currency, paid.total] : amount, attempt.reference);
    const key = keyFor(actor, formKey, requestHash);
    const [known] = await this.dataSource.query<Receipt[]>(
      `(SELECT ${COLUMNS} FROM till_receipts WHERE key = $1) UNION ALL
       (SELECT ${COLUMNS} FROM till_receipts WHERE device_id = $2 AND state = 'open' AND request_hash = $3) LIMIT 1`,
      [key, actor.deviceId, requestHash],
    );
    const reference = known?.reference ?? attempt.reference ?? (await this.nextNumber(actor.till.till.id));
    const values = [key, actor.deviceId, requestHash, kind, reference, amount, known?.createdAt ?? this.clock.now()];
    const [receipt] = await this.dataSource.query<[Receipt]>(OPEN, [...values, paid?.currency, paid?.total]);
    // After a refusal, another sale may have taken the shop's own number. One of ours belongs to this receipt alone.
    return { receipt, first: known?.state === 'refused' && attempt.reference ? undefined : known };
  }

  private async nextNumber(tillId: number): Promise<string> {
    const [{ number }] = await this.dataSource.query<[{ number: number }]>(NEXT_NUMBER, [tillId]);
    return receiptNumber(tillId, number);
  }

  private async close({ deviceId }: CashierActor, { kind, reference }: Receipt, state: ReceiptState): Promise<void> {
    await this.dataSource.query(
      `UPDATE till_receipts SET state = $4 WHERE device_id = $1 AND state = 'open' AND kind = $2 AND reference = $3`,
      [deviceId, kind, reference, state],
    );
  }

  /** The ledger's clock may be another node's, so the time only rules out an older sale that had the shop's same number. */
  private async entryOf(actor: CashierActor, receipt: Receipt): Promise<TillEntry | undefined> {
    const { kind, reference, createdAt } = receipt;
    return (await this.entries.byReference(actor, reference, [kind])).find(
      (entry) =>
        entry.reference === reference &&
        entry.tillId === actor.till.till.publicId &&
        isForSameAmount(entry, receipt) &&
        entry.createdAt.getTime() >= createdAt.getTime() - MAX_CLOCK_SKEW_MS,
    );
  }
}

/** A receipt for money is matched on that, and not on the Sparks that it came to. A return's number is always our own. */
function isForSameAmount({ sale, ...entry }: TillEntry, { kind, amount, paid }: Receipt): boolean {
  if (!paid) return !sale && Math.abs(entry.amount) + (entry.alreadyExpired ?? 0) === amount;
  return sale?.purchase.currency === paid.currency && (kind === 'reversal' || sale.purchase.total === paid.total);
}
