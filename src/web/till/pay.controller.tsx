import { Controller, Get, Post, Res, UseFilters } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { PostedForm } from '../../guards/caller.js';
import type { FormSubmission } from '../../modules/auth/sign-in/forms.service.js';
import { TILL_PATHS } from '../../modules/checkout/till-paths.js';
import { TillTrade } from '../../modules/checkout/till-trade.service.js';
import { Access, pairedDevice } from '../../platform/http/access.js';
import { PageFilter } from '../../ui/page.filter.js';
import { seeOther, sendPage } from '../../ui/send-page.js';
import { PayPage } from './pay.page.js';
import { TillContexts } from './till-contexts.service.js';
import { saleIn, typedIn } from './till-form.js';
import { submitTillForm } from './till-refusals.js';
import { seeReceipt, TillResults } from './till-results.service.js';

@Controller(TILL_PATHS.pay)
@Access(pairedDevice())
@UseFilters(PageFilter)
export class TillPayController {
  constructor(
    private readonly contexts: TillContexts,
    private readonly results: TillResults,
    private readonly trade: TillTrade,
  ) {}

  @Get()
  async show(@Res() reply: FastifyReply): Promise<void> {
    const context = this.contexts.of(reply);
    if (!context.abilities.pay) return seeOther(reply, TILL_PATHS.sale);
    sendPage(reply, <PayPage context={context} state={{ typed: {} }} {...await this.results.of(reply, context)} />);
  }

  @Post()
  async pay(@PostedForm() form: FormSubmission, @Res() reply: FastifyReply): Promise<void> {
    const [context, typed] = [await this.contexts.ofForm(reply, form), typedIn(form)];
    if (!context) return;
    const { actor, formKey } = context;
    const state = await submitTillForm(reply, typed, async () => {
      if (typed.intent === 'balance') {
        const balance = await this.results.balance(context, typed);
        sendPage(
          reply,
          <PayPage context={context} state={{ typed }}>
            {balance}
          </PayPage>,
        );
      } else if (typed.intent === 'text') {
        await this.trade.textCode(actor, { formKey, ...saleIn(typed) });
        sendPage(reply, <PayPage context={context} state={{ typed: { ...typed, code: undefined } }} isTexted />);
      } else {
        const key = await this.trade.takePayment(actor, { formKey, ...saleIn(typed, 'code') }, typed.code ?? '');
        seeReceipt(reply, TILL_PATHS.pay, key);
      }
    });
    if (state) sendPage(reply, <PayPage context={context} state={state} />);
  }
}
