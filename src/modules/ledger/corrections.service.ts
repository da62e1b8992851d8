import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { queryPrepared } from '../../platform/database/prepared.js';
import type { Outcome } from '../../platform/envelope.js';
import { isUuid } from '../../platform/input/checks.js';
import { type CorrectionName, CORRECTIONS } from './entry-kinds.js';
import { Ledger } from './ledger.service.js';
import type { Original } from './rules/corrections.js';
import { NO_NOTES, type WriteResult } from './transaction.js';

export interface CorrectionOrder {
  operation: CorrectionName;
  /** One of the two names the original. */
  transactionId?: string | null;
  reference?: string | null;
  amount?: number | null;
  reason: string;
  correctionReference?: string | null;
  idempotencyKey?: string | null;
}

type Found = Original & { memberId: string; partnerId: number | null };

const COLUMNS = 'id, operation, member_id AS "memberId", partner_id AS "partnerId", amount, cap_day AS "capDay"';
const BY_ID = `SELECT ${COLUMNS} FROM entries WHERE id = $1 AND ($2::text IS NULL OR reference = $2)`;
const BY_REFERENCE = `SELECT ${COLUMNS} FROM entries WHERE partner_id = $1 AND operation = $2 AND reference = $3`;

/** Finds the entry that a correction names, and submits the correction. */
@Injectable()
export class Corrections {
  constructor(
    private readonly dataSource: DataSource,
    private readonly ledger: Ledger,
  ) {}

  /**
   * Without `byPartnerId` the caller is an operator, who may correct any partner's entry. The command is submitted even
   * if the original is not found, because its idempotency key is checked first.
   */
  async submit(order: CorrectionOrder, byPartnerId: number | undefined): Promise<Outcome<WriteResult>> {
    const found = await this.find(order, byPartnerId);
    const original = byPartnerId === undefined || found?.partnerId === byPartnerId ? found : undefined;
    return this.ledger.submit({
      operation: order.operation,
      partnerId: byPartnerId ?? original?.partnerId ?? undefined,
      memberId: original?.memberId ?? '',
      original,
      amount: order.amount ?? undefined,
      key: order.idempotencyKey ?? undefined,
      notes: { ...NO_NOTES, reason: order.reason, reference: order.correctionReference ?? null },
      isByOperator: byPartnerId === undefined,
    });
  }

  private async find(
    { operation, transactionId, reference }: CorrectionOrder,
    partnerId: number | undefined,
  ): Promise<Found | undefined> {
    const kinds = CORRECTIONS.find(({ name }) => name === operation)?.originals.map(({ name }) => name) ?? [];
    if (transactionId && !isUuid(transactionId)) return undefined;
    // A partner's corrections each undo one kind of entry, and only those are found by reference.
    const rows = transactionId
      ? await queryPrepared<Found>(this.dataSource, 'original_by_id', BY_ID, [transactionId, reference])
      : await queryPrepared<Found>(this.dataSource, 'original_by_reference', BY_REFERENCE, [
          partnerId,
          kinds[0],
          reference,
        ]);
    return rows.find((row) => kinds.includes(row.operation));
  }
}
