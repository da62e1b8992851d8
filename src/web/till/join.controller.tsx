import { Controller, Get, Post, Res, UseFilters } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { PostedForm } from '../../guards/caller.js';
import type { FormSubmission } from '../../modules/auth/sign-in/forms.service.js';
import { Referrals } from '../../modules/bonuses/referrals.service.js';
import { withoutScannerMarks } from '../../modules/checkout/customer.js';
import { keyFor } from '../../modules/checkout/receipts.service.js';
import { TILL_PATHS } from '../../modules/checkout/till-paths.js';
import { writeOf } from '../../modules/checkout/till-trade.service.js';
import { EnrolmentConfirmation, NewEnrolment } from '../../modules/enrolments/enrolments.input.js';
import { Enrolments } from '../../modules/enrolments/enrolments.service.js';
import { PHONE_EXAMPLE } from '../../platform/home-country.js';
import { Access, pairedDevice } from '../../platform/http/access.js';
import { msg } from '../../platform/i18n/message.js';
import { checkInput, validate } from '../../platform/input/validate.js';
import { PageFilter } from '../../ui/page.filter.js';
import { seeOther, sendPage } from '../../ui/send-page.js';
import { JoinCodePage, Joined, JoinPage } from './join.page.js';
import { SalePage } from './sale.page.js';
import { TillContexts, type PostedContext } from './till-contexts.service.js';
import { maskedIn, requireFields, typedIn, UnreadableFields, type TillForm, type Typed } from './till-form.js';
import { submitTillForm } from './till-refusals.js';
import { TillResults } from './till-results.service.js';

@Controller(TILL_PATHS.join)
@Access(pairedDevice())
@UseFilters(PageFilter)
export class JoinController {
  constructor(
    private readonly contexts: TillContexts,
    private readonly results: TillResults,
    private readonly enrolments: Enrolments,
    private readonly referrals: Referrals,
  ) {}

  @Get()
  show(@Res() reply: FastifyReply): void {
    const context = this.contexts.of(reply);
    if (context.abilities.join) sendPage(reply, <JoinPage context={context} state={{ typed: {} }} />);
    else seeOther(reply, TILL_PATHS.sale);
  }

  @Post()
  async join(@PostedForm() form: FormSubmission, @Res() reply: FastifyReply): Promise<void> {
    const [context, typed] = [await this.contexts.ofForm(reply, form), typedIn(form)];
    if (!context) return;
    const isStart = typed.intent === 'start' || typed.enrolment === undefined;
    const act = (): Promise<void> =>
      isStart ? this.start(reply, context, typed) : this.confirm(reply, context, typed);
    const state = await submitTillForm(reply, typed, act, { not_found: ({ reason }) => reason });
    if (state && typed.enrolment === undefined) sendPage(reply, <JoinPage context={context} state={state} />);
    else if (state) await this.askForCode(reply, context, state);
  }

  private async askForCode(reply: FastifyReply, context: PostedContext, state: TillForm): Promise<void> {
    // The form must come back in an outage too.
    const bonus = await this.referrals.bonus().catch(() => 0);
    const hasReferrals = bonus > 0 || state.typed.referralCode !== undefined;
    sendPage(reply, <JoinCodePage {...{ context, state, hasReferrals }} />);
  }

  private async start(reply: FastifyReply, context: PostedContext, typed: Typed): Promise<void> {
    const { actor, formKey } = context;
    const key = keyFor(actor, formKey, 'enrol', typed.customer, ...(typed.language ? [typed.language] : []));
    const { input, problems } = checkInput(NewEnrolment, {
      phone: typed.customer,
      language: typed.language,
      ...writeOf(actor, key),
    });
    if (problems.phone) throw new UnreadableFields({ customer: msg('tillProblem.mobile', PHONE_EXAMPLE) });
    const { enrolment } = (await this.enrolments.start(actor.till, input)).data;
    const state = { typed: { ...typed, code: undefined, enrolment: enrolment.id } };
    await this.askForCode(reply, context, state);
  }

  private async confirm(reply: FastifyReply, context: PostedContext, typed: Typed): Promise<void> {
    const [{ actor, formKey }, { enrolment = '', code, name, customer, amount, currency, receipt }] = [context, typed];
    requireFields(typed, 'code');
    const answers = {
      code,
      name,
      card: typed.card && withoutScannerMarks(typed.card),
      referralCode: typed.referralCode,
    };
    const write = writeOf(actor, keyFor(actor, formKey, enrolment, answers));
    const input = validate(EnrolmentConfirmation, {
      ...answers,
      isNewAccount: typed.intent === 'newAccount',
      ...write,
    });
    await this.enrolments.confirm(actor.till, enrolment, input);
    const state = { typed: { customer, amount, currency, receipt } };
    const currencies = await this.results.currenciesFor(context, state);
    sendPage(
      reply,
      <SalePage {...{ context, state, currencies }}>
        <Joined customer={maskedIn(typed)} canSell={context.abilities.earn || currencies.length > 0} />
      </SalePage>,
    );
  }
}
