import { Injectable } from '@nestjs/common';
import { msg } from '../../platform/i18n/message.js';
import { translate } from '../../platform/i18n/translate.js';
import { normaliseCode } from '../../platform/input/typed-digits.js';
import { validate } from '../../platform/input/validate.js';
import { isFinalRefusal, notFound, Refusal } from '../../platform/refusal.js';
import { PurchaseRequest, ReturnRequest } from '../purchases/purchases.input.js';
import { PurchasesService } from '../purchases/purchases.service.js';
import type { PurchaseNote } from '../purchases/records/purchase-notes.service.js';
import { ReturnsService } from '../purchases/returns.service.js';
import { HoldsService } from '../sparks/holds.service.js';
import { CorrectionRequest, EarnRequest, TillCodeRequest, TillHoldRequest } from '../sparks/sparks.input.js';
import { SparksService } from '../sparks/sparks.service.js';
import { TillCodes } from '../sparks/till-codes.service.js';
import type { CashierActor } from './cashier-actor.js';
import type { Customer } from './customer.js';
import { DeviceSessions } from './device-sessions.service.js';
import { keyFor, Receipts, type Paid, type Receipt } from './receipts.service.js';
import { moneyLeftIn, TillEntries } from './till-entries.service.js';

/** If the capture never comes, the customer has their Sparks back after this. */
const HOLD_SECONDS = 120;

export interface Sale {
  formKey: string;
  customer: Customer;
  amount: number;
}

export interface MoneySale extends Omit<Sale, 'amount'> {
  paid: Paid;
}

/** The writes of the cashier's page. Each calls the API's own use case as the till, and returns its receipt's key. */
@Injectable()
export class TillTrade {
  constructor(
    private readonly receipts: Receipts,
    private readonly entries: TillEntries,
    private readonly sparks: SparksService,
    private readonly holds: HoldsService,
    private readonly tillCodes: TillCodes,
    private readonly purchases: PurchasesService,
    private readonly returns: ReturnsService,
    private readonly devices: DeviceSessions,
  ) {}

  async sell(actor: CashierActor, { formKey, customer, paid }: MoneySale, ownReceipt?: string | null): Promise<string> {
    await this.devices.rememberCurrency(actor, paid.currency);
    const attempt = {
      formKey,
      kind: 'earn',
      subject: subjectOf(customer),
      amount: 0,
      paid,
      reference: ownReceipt,
    } as const;
    return this.receipts.record(actor, attempt, ({ key, reference }) => {
      const sale = { ...customer, ...paid, reference, ...writeOf(actor, key) };
      return this.purchases.purchase(actor.till, validate(PurchaseRequest, sale));
    });
  }

  award(actor: CashierActor, { formKey, customer, amount }: Sale, ownReceipt?: string | null): Promise<string> {
    const attempt = { formKey, kind: 'earn', subject: subjectOf(customer), amount, reference: ownReceipt } as const;
    return this.receipts.record(actor, attempt, ({ key, reference }) => {
      const earn = { ...customer, amount, reference, eventType: 'purchase', ...writeOf(actor, key) };
      return this.sparks.earn(actor.till, validate(EarnRequest, earn));
    });
  }

  async textCode(actor: CashierActor, { formKey, customer, amount }: Sale): Promise<void> {
    const key = keyFor(actor, formKey, 'code', customer, amount);
    await this.tillCodes.send(actor.till, validate(TillCodeRequest, { ...customer, amount, ...writeOf(actor, key) }));
  }

  takePayment(actor: CashierActor, sale: Sale, code: string): Promise<string> {
    const { formKey, customer, amount } = sale;
    const attempt = { formKey, kind: 'spend', subject: subjectOf(customer), amount } as const;
    return this.receipts.record(actor, attempt, (receipt) => this.holdAndCapture(actor, sale, code, receipt));
  }

  /** Takes back Sparks of a sale, or gives back those of a payment. */
  async takeReturn(actor: CashierActor, formKey: string, id: string, amount: number): Promise<string> {
    const original = await this.entries.returnable(actor, id);
    if (!original) throw notFound('transaction');
    const kind = original.kind === 'earn' ? 'reversal' : 'refund';
    return this.receipts.record(actor, { formKey, kind, subject: original.id, amount }, ({ key, reference }) => {
      const reason = translate(msg('tillNote.return'));
      const request = { transactionId: id, amount, reason, correctionReference: reference, ...writeOf(actor, key) };
      return this.sparks.correct(actor.till, kind, validate(CorrectionRequest, request));
    });
  }

  /** A sale that has lines is returned whole, so `total` must then be all that is left of it. */
  returnMoney(actor: CashierActor, formKey: string, sale: PurchaseNote, total: string): Promise<string> {
    const { id, reference: sold, currency, hasLines } = sale.purchase;
    const attempt = { formKey, kind: 'reversal', subject: id, amount: 0, paid: { currency, total } } as const;
    return this.receipts.record(actor, attempt, ({ key, reference }) => {
      const remainingTotal = moneyLeftIn(sale);
      if (hasLines && total !== remainingTotal)
        throw new Refusal('exceeds_original', msg('purchase.totalExceeds', { remaining: remainingTotal }), {
          remainingTotal,
        });
      const request = { reference: sold, correctionReference: reference, total: hasLines ? null : total };
      return this.returns.submit(actor.till, validate(ReturnRequest, { ...request, ...writeOf(actor, key) }));
    });
  }

  /** The Sparks that `returnMoney` would take back. */
  previewReturn(actor: CashierActor, { purchase }: PurchaseNote, total: string): Promise<number> {
    return this.returns.preview(actor.till, purchase, purchase.hasLines ? null : total);
  }

  /** A retry with a new code makes a new hold. Only one capture can have the receipt's reference. */
  private async holdAndCapture(actor: CashierActor, sale: Sale, tillCode: string, receipt: Receipt): Promise<void> {
    const key = keyFor(actor, receipt.key, normaliseCode(tillCode));
    const terms = { amount: sale.amount, reason: translate(msg('tillNote.payment')), expiresInSeconds: HOLD_SECONDS };
    const request = validate(TillHoldRequest, { ...sale.customer, ...terms, tillCode, ...writeOf(actor, key) });
    const { hold } = (await this.holds.place(actor.till, request)).data;
    try {
      const capture = { reference: receipt.reference, ...writeOf(actor, `${key}:capture`) };
      await this.holds.capture(actor.till, hold.id, capture);
    } catch (error) {
      // A release that fails changes nothing here, as the hold soon expires.
      if (isFinalRefusal(error))
        await this.holds.release(actor.till, hold.id, writeOf(actor, `${key}:release`)).catch(() => undefined);
      throw error;
    }
  }
}

const subjectOf = ({ phone, card }: Customer): string => phone ?? card;

export const writeOf = ({ cashier }: CashierActor, key: string): { cashier: string; idempotencyKey: string } => ({
  cashier,
  idempotencyKey: `page:${key}`,
});
