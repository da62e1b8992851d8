import { Controller, Get, Post, Res, UseFilters } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { PostedForm } from '../../guards/caller.js';
import type { FormSubmission } from '../../modules/auth/sign-in/forms.service.js';
import { moneyLeftIn, TillEntries, type TillEntry } from '../../modules/checkout/till-entries.service.js';
import { TILL_PATHS } from '../../modules/checkout/till-paths.js';
import { TillTrade } from '../../modules/checkout/till-trade.service.js';
import { remainingIn } from '../../modules/ledger/list/listed-entry.js';
import type { PurchaseNote } from '../../modules/purchases/records/purchase-notes.service.js';
import { Access, pairedDevice } from '../../platform/http/access.js';
import { QueryString } from '../../platform/http/input.js';
import { msg, type Message } from '../../platform/i18n/message.js';
import { translate } from '../../platform/i18n/translate.js';
import { text } from '../../platform/input/checks.js';
import { Optional } from '../../platform/input/rule.js';
import { formatMoney, toMoney } from '../../platform/money.js';
import { notFound } from '../../platform/refusal.js';
import { worded } from '../../ui/page-language.js';
import { PageFilter } from '../../ui/page.filter.js';
import { seeOther, sendPage } from '../../ui/send-page.js';
import { t } from '../../ui/words.js';
import type { TillContext } from './layout.js';
import { ConfirmMoneyReturnPage, ReturnMoneyPage } from './money-return.page.js';
import { ConfirmReturnPage, FindReturnPage, ReturnAmountPage, ReturnedPage } from './return.page.js';
import { TillContexts, type PostedContext } from './till-contexts.service.js';
import { amountIn, moneyIn, moneyProblem, typedIn, type Typed } from './till-form.js';
import { submitTillForm } from './till-refusals.js';
import { seeReceipt, TillResults } from './till-results.service.js';

class ReturnQuery {
  @Optional(text(255, 0)) receipt?: string;
  @Optional(text(100, 0)) id?: string;
  @Optional(text(100, 0)) amount?: string;
  @Optional(text(100, 0)) done?: string;
}

/** A sale for money. */
interface Sold {
  entry: TillEntry;
  sale: PurchaseNote;
}

/** What is left is taken as it stands, because a sale by API may have more places than a cashier can type. */
function totalIn(typed: string | undefined, sale: PurchaseNote): string | undefined {
  return typed === moneyLeftIn(sale) && toMoney(typed) > 0n ? typed : moneyIn(typed, sale.purchase.currency);
}

const onlyLeft = (left: string, currency: string): Message =>
  toMoney(left) > 0n
    ? msg('tillRefusal.exceedsMoney', { left: formatMoney(left, currency) })
    : msg('tillRefusal.exceeds', { count: 0 });

/** Finding the receipt and choosing the amount change nothing, so they are GETs. */
@Controller(TILL_PATHS.return)
@Access(pairedDevice())
@UseFilters(PageFilter)
export class ReturnController {
  constructor(
    private readonly contexts: TillContexts,
    private readonly results: TillResults,
    private readonly entries: TillEntries,
    private readonly trade: TillTrade,
  ) {}

  @Get()
  async show(@QueryString() query: ReturnQuery, @Res() reply: FastifyReply): Promise<void> {
    const [context, { receipt, id, amount, done }] = [this.contexts.of(reply), query];
    if (!context.abilities.return) return seeOther(reply, TILL_PATHS.today);
    if (done) return sendPage(reply, <ReturnedPage context={context} {...await this.results.of(reply, context)} />);
    if (id) return this.sendEntry(reply, context, await this.entryOf(context, id), amount);
    const matches = receipt ? await this.entries.findReturnable(context.actor, receipt) : [];
    if (matches.length === 1 && matches[0]) return this.sendEntry(reply, context, matches[0]);
    const failure = receipt && matches.length === 0 ? worded(reply, () => t('tillReturn.noMatch')) : undefined;
    sendPage(reply, <FindReturnPage context={context} state={{ typed: { receipt }, failure }} matches={matches} />);
  }

  @Post()
  async confirm(@PostedForm() form: FormSubmission, @Res() reply: FastifyReply): Promise<void> {
    const [context, typed] = [await this.contexts.ofForm(reply, form), typedIn(form)];
    if (!context) return;
    const [entry, count] = [await this.entryOf(context, typed.id ?? ''), amountIn(typed.amount)];
    if (entry.sale) return this.confirmMoney(reply, context, { entry, sale: entry.sale }, typed);
    if (count === undefined) return this.sendEntry(reply.status(400), context, entry, '');
    const state = await submitTillForm(reply, typed, async () => {
      const key = await this.trade.takeReturn(context.actor, context.formKey, entry.id, count);
      seeReceipt(reply, TILL_PATHS.return, key);
    });
    if (state) sendPage(reply, <ConfirmReturnPage {...{ context, state, entry, count }} />);
  }

  private async confirmMoney(reply: FastifyReply, context: PostedContext, sold: Sold, typed: Typed): Promise<void> {
    const { currency } = sold.sale.purchase;
    const total = totalIn(typed.amount, sold.sale);
    if (total === undefined) return this.sendSale(reply.status(400), context, sold, '');
    const act = async (): Promise<void> =>
      seeReceipt(
        reply,
        TILL_PATHS.return,
        await this.trade.returnMoney(context.actor, context.formKey, sold.sale, total),
      );
    const state = await submitTillForm(reply, typed, act, {
      exceeds_original: ({ details }) =>
        onlyLeft(typeof details.remainingTotal === 'string' ? details.remainingTotal : '0', currency),
    });
    if (state) sendPage(reply, <ConfirmMoneyReturnPage {...{ context, state, total }} {...sold} />);
  }

  private async sendSale(reply: FastifyReply, context: TillContext, sold: Sold, amount?: string): Promise<void> {
    const [{ currency, hasLines }, left] = [sold.sale.purchase, moneyLeftIn(sold.sale)];
    const total = totalIn(amount, sold.sale);
    if (total && (hasLines ? total === left : toMoney(total) <= toMoney(left))) {
      const count = await this.trade.previewReturn(context.actor, sold.sale, total);
      return sendPage(reply, <ConfirmMoneyReturnPage {...{ context, total, count }} {...sold} state={{ typed: {} }} />);
    }
    const problems = {
      amount: worded(reply, () => translate(total ? onlyLeft(left, currency) : moneyProblem(currency))),
    };
    const state = amount === undefined ? { typed: { amount: left } } : { typed: { amount }, problems };
    sendPage(reply, <ReturnMoneyPage {...{ context, state }} {...sold} />);
  }

  private async entryOf({ actor }: TillContext, id: string): Promise<TillEntry> {
    const entry = await this.entries.returnable(actor, id);
    if (!entry) throw notFound('transaction');
    return entry;
  }

  private async sendEntry(reply: FastifyReply, context: TillContext, entry: TillEntry, amount?: string): Promise<void> {
    if (entry.sale) return this.sendSale(reply, context, { entry, sale: entry.sale }, amount);
    const [count, left] = [amountIn(amount), remainingIn(entry)];
    if (count !== undefined && count <= left)
      return sendPage(reply, <ConfirmReturnPage {...{ context, entry, count }} state={{ typed: {} }} />);
    const problem = worded(reply, () =>
      count === undefined ? t('tillProblem.amount') : t('tillRefusal.exceeds', { count: left }),
    );
    const state =
      amount === undefined ? { typed: { amount: String(left) } } : { typed: { amount }, problems: { amount: problem } };
    sendPage(reply, <ReturnAmountPage {...{ context, entry, state }} />);
  }
}
