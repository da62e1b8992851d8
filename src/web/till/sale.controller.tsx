import { Controller, Get, Post, Res, UseFilters } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { PostedForm } from '../../guards/caller.js';
import type { FormSubmission } from '../../modules/auth/sign-in/forms.service.js';
import { TILL_PATHS } from '../../modules/checkout/till-paths.js';
import { TillTrade } from '../../modules/checkout/till-trade.service.js';
import { Access, pairedDevice } from '../../platform/http/access.js';
import { PageFilter } from '../../ui/page.filter.js';
import { seeOther, sendPage } from '../../ui/send-page.js';
import { tabsOf } from './layout.js';
import { SalePage } from './sale.page.js';
import { TillContexts } from './till-contexts.service.js';
import { moneySaleIn, saleIn, typedIn } from './till-form.js';
import { submitTillForm } from './till-refusals.js';
import { seeReceipt, TillResults } from './till-results.service.js';

@Controller(TILL_PATHS.sale)
@Access(pairedDevice())
@UseFilters(PageFilter)
export class SaleController {
  constructor(
    private readonly contexts: TillContexts,
    private readonly results: TillResults,
    private readonly trade: TillTrade,
  ) {}

  @Get()
  async show(@Res() reply: FastifyReply): Promise<void> {
    const context = this.contexts.of(reply);
    const [first = 'today'] = tabsOf(context.abilities);
    if (first !== 'sale') return seeOther(reply, TILL_PATHS[first]);
    const results = await this.results.of(reply, context);
    const state = { typed: {} };
    const currencies = await this.results.currenciesFor(context, state, results);
    sendPage(reply, <SalePage {...{ context, state, currencies }} {...results} />);
  }

  @Post()
  async sell(@PostedForm() form: FormSubmission, @Res() reply: FastifyReply): Promise<void> {
    const [context, typed] = [await this.contexts.ofForm(reply, form), typedIn(form)];
    if (!context) return;
    const { actor, formKey } = context;
    const state = await submitTillForm(reply, typed, async () => {
      if (typed.intent === 'balance') {
        const balance = await this.results.balance(context, typed);
        const currencies = await this.results.currenciesFor(context, { typed });
        return sendPage(
          reply,
          <SalePage {...{ context, currencies }} state={{ typed }}>
            {balance}
          </SalePage>,
        );
      }
      // The form says what its amount is in, because the partner's rules may have changed since it was sent first.
      const key = await (typed.currency
        ? this.trade.sell(actor, { formKey, ...moneySaleIn(typed, typed.currency) }, typed.receipt)
        : this.trade.award(actor, { formKey, ...saleIn(typed, 'receipt') }, typed.receipt));
      seeReceipt(reply, TILL_PATHS.sale, key);
    });
    if (!state) return;
    sendPage(reply, <SalePage {...{ context, state }} currencies={await this.results.currenciesFor(context, state)} />);
  }
}
