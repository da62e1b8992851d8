import { Controller, Get, Post, Res, UseFilters } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { PostedForm } from '../../guards/caller.js';
import type { FormSubmission } from '../../modules/auth/sign-in/forms.service.js';
import { withoutScannerMarks } from '../../modules/checkout/customer.js';
import { keyFor } from '../../modules/checkout/receipts.service.js';
import { TILL_PATHS } from '../../modules/checkout/till-paths.js';
import { writeOf } from '../../modules/checkout/till-trade.service.js';
import { VoucherRequest } from '../../modules/vouchers/vouchers.input.js';
import { VouchersService } from '../../modules/vouchers/vouchers.service.js';
import { Access, pairedDevice } from '../../platform/http/access.js';
import { msg } from '../../platform/i18n/message.js';
import { checkInput } from '../../platform/input/validate.js';
import { PageFilter } from '../../ui/page.filter.js';
import { seeOther, sendPage } from '../../ui/send-page.js';
import { TillContexts, type PostedContext } from './till-contexts.service.js';
import { typedIn, UnreadableFields, type Typed } from './till-form.js';
import { submitTillForm } from './till-refusals.js';
import { CheckVoucherPage, ClosedVoucherPage, UseVoucherPage } from './voucher.page.js';

@Controller(TILL_PATHS.voucher)
@Access(pairedDevice())
@UseFilters(PageFilter)
export class TillVoucherController {
  constructor(
    private readonly contexts: TillContexts,
    private readonly vouchers: VouchersService,
  ) {}

  @Get()
  show(@Res() reply: FastifyReply): void {
    const context = this.contexts.of(reply);
    if (context.abilities.voucher) sendPage(reply, <CheckVoucherPage context={context} state={{ typed: {} }} />);
    else seeOther(reply, TILL_PATHS.sale);
  }

  @Post()
  async submit(@PostedForm() form: FormSubmission, @Res() reply: FastifyReply): Promise<void> {
    const [context, typed] = [await this.contexts.ofForm(reply, form), typedIn(form)];
    if (!context) return;
    const state = await submitTillForm(reply, typed, () => this.checkOrUse(reply, context, typed), {
      not_found: ({ reason }) => reason,
    });
    const Page = state?.code === 'unavailable' && typed.intent === 'use' ? UseVoucherPage : CheckVoucherPage;
    if (state) sendPage(reply, <Page context={context} state={state} />);
  }

  private async checkOrUse(reply: FastifyReply, context: PostedContext, typed: Typed): Promise<void> {
    const [{ actor, formKey }, code] = [context, withoutScannerMarks(typed.voucher ?? '')];
    const { input, problems } = checkInput(VoucherRequest, { code, ...writeOf(actor, keyFor(actor, formKey, code)) });
    if (problems.code) throw new UnreadableFields({ voucher: msg('tillProblem.voucher') });
    if (typed.intent === 'use') {
      const { voucher } = (await this.vouchers.use(actor.till, input)).data;
      return sendPage(reply, <ClosedVoucherPage {...{ context, voucher }} isJustUsed />);
    }
    const { voucher } = await this.vouchers.check(actor.till, input);
    if (voucher.status === 'issued') sendPage(reply, <UseVoucherPage {...{ context, voucher }} state={{ typed }} />);
    else sendPage(reply, <ClosedVoucherPage {...{ context, voucher }} isJustUsed={false} />);
  }
}
