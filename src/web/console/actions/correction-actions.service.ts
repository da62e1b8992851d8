import { Injectable } from '@nestjs/common';
import { h } from 'preact';
import { OperatorCorrection } from '../../../modules/adjustments/adjustments.input.js';
import { Adjustments } from '../../../modules/adjustments/adjustments.service.js';
import { CORRECTIONS } from '../../../modules/ledger/entry-kinds.js';
import type { EntryDetails } from '../../../modules/ledger/list/entry-list.service.js';
import { remainingIn, type ListedEntry } from '../../../modules/ledger/list/listed-entry.js';
import type { WriteResult } from '../../../modules/ledger/transaction.js';
import { MemberAdmin } from '../../../modules/operator/member-admin.service.js';
import { TransactionAdmin } from '../../../modules/operator/transaction-admin.service.js';
import { VoucherDesk } from '../../../modules/operator/voucher-desk.service.js';
import type { Outcome } from '../../../platform/envelope.js';
import { capitalise } from '../../../platform/format.js';
import { validate } from '../../../platform/input/validate.js';
import { notFound } from '../../../platform/refusal.js';
import type { FieldSpec, Values } from '../../../ui/field-spec.js';
import { correctionFor, transactionHead } from '../../shared/transactions/transaction-details.js';
import { consolePath } from '../layout.js';
import { REASON, type Action, type ActionDetails, type ActionTable, type ActionTarget } from './action.js';
import { confirmationOf, CorrectionSummary, doneSentence } from './correction-summary.js';

type Correction = (typeof CORRECTIONS)[number];

interface CorrectionDetails extends ActionDetails {
  original: ListedEntry;
}

const PART: FieldSpec = {
  name: 'amount',
  label: 'Sparks',
  kind: 'number',
  hint: 'With no minus sign. Leave it empty for all that is left.',
};

/** Reversing, refunding and undoing. The target's `id` is the member, and its `item` is the transaction. */
@Injectable()
export class CorrectionActions {
  constructor(
    private readonly members: MemberAdmin,
    private readonly transactions: TransactionAdmin,
    private readonly adjustments: Adjustments,
    private readonly vouchers: VoucherDesk,
  ) {}

  table(): ActionTable {
    return Object.fromEntries(CORRECTIONS.map((each) => [each.verb, this.actionFor(each)]));
  }

  private actionFor(correction: Correction): Action<Outcome<WriteResult>> {
    const { name: operation, verb, originals } = correction;
    return {
      title: `${capitalise(verb)} this ${originals.map(({ name }) => name).join(' or ')}`,
      shortTitle: capitalise(verb),
      right: 'sparks_write',
      fields: [PART, REASON],
      load: async (target): Promise<CorrectionDetails> => {
        const { transaction: original } = await this.originalOf(correction, target);
        const [back, summary] = [consolePath('transactions', original.id), h(CorrectionSummary, { entry: original })];
        return { tab: 'transactions', back, name: transactionHead(original).title, summary, original };
      },
      confirm: async (values, target) => {
        const { amount, reason } = await this.orderIn(values, target);
        const details = await this.originalOf(correction, target);
        const remaining = remainingIn(details.transaction);
        // The ledger refuses this, or knows it for a form that it has already counted.
        if ((amount ?? 1) > remaining) return undefined;
        const { member } = await this.members.get(target.actor, details.transaction.userId ?? '');
        const voucher = await this.vouchers.ofTransaction(target.actor, details.transaction);
        // The ledger refuses a part of an unused voucher, and says why.
        if (voucher?.refundId === null && voucher.status !== 'used' && (amount ?? remaining) < remaining)
          return undefined;
        return confirmationOf(details, { sparks: amount ?? remaining, reason, balance: member.sparksBalance, voucher });
      },
      run: async (values, target) =>
        this.adjustments.correct(target.actor, operation, await this.orderIn(values, target)),
      done: ({ data }, details) => doneSentence((details as CorrectionDetails).original, data.transaction),
    };
  }

  private async originalOf(correction: Correction, { actor, item }: ActionTarget): Promise<EntryDetails> {
    const details = await this.transactions.get(actor, item);
    if (correctionFor(details.transaction) !== correction) throw notFound('transaction');
    return details;
  }

  private async orderIn(values: Values, { actor, item }: ActionTarget): Promise<OperatorCorrection> {
    // Checked before the fields, so that staff are not asked to fix a form that would be refused anyway.
    await this.adjustments.checkCanCorrect(actor, item);
    return validate(OperatorCorrection, { ...values, transactionId: item });
  }
}
