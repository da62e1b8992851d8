import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { batchedCall } from '../../platform/batched-call.js';
import { isOutage } from '../../platform/database/errors.js';
import { queryPrepared } from '../../platform/database/prepared.js';
import { Outcome } from '../../platform/envelope.js';
import { msg } from '../../platform/i18n/message.js';
import { Refusal, unavailable } from '../../platform/refusal.js';
import type { CommandOutcome } from './apply-command.js';
import type { Notes } from './entry.js';
import type { Transaction } from './transaction.js';

type FreeText = Omit<Notes, 'reference'>;

const FREE_TEXT = 'SELECT id, event_type AS "eventType", reason, metadata FROM entries WHERE id = ANY ($1::uuid[])';

/** Completes a replayed response with its transaction's free text, which is stored only in the entry. */
@Injectable()
export class ReplayNotes {
  private readonly find = batchedCall(async (ids: readonly string[]) => {
    const rows = await queryPrepared<FreeText & { id: string }>(this.dataSource, 'replay_notes', FREE_TEXT, [
      [...new Set(ids)],
    ]);
    const byId = new Map(rows.map(({ id, ...text }) => [id, text]));
    return ids.map((id) => byId.get(id));
  });

  constructor(private readonly dataSource: DataSource) {}

  /** Any other outcome is returned as it is, with no promise. */
  complete(outcome: CommandOutcome): CommandOutcome | Promise<CommandOutcome> {
    if (outcome instanceof Refusal || !outcome.isReplay) return outcome;
    const { transaction } = outcome.data as { transaction?: Transaction };
    if (!transaction) return outcome;
    return this.find(transaction.id).then(
      (text) => new Outcome({ ...outcome.data, transaction: { ...transaction, ...text } }, true),
      (error: unknown) => {
        // The rest of a batch has been committed, so this must fail only its own command.
        if (isOutage(error)) return unavailable(msg('unavailable.database'));
        throw error;
      },
    );
  }
}
