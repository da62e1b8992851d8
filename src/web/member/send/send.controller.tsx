import { Controller, Get, Post, Query, Res, UseFilters } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { CurrentCaller, PostedForm, type BrowserCaller } from '../../../guards/caller.js';
import { signInUrl } from '../../../modules/auth/sign-in/flow.js';
import type { FormSubmission } from '../../../modules/auth/sign-in/forms.service.js';
import { memberActorOf } from '../../../modules/auth/sign-in/session.entity.js';
import { Sessions } from '../../../modules/auth/sign-in/sessions.service.js';
import { Balances } from '../../../modules/ledger/balances.service.js';
import { ProgrammeService } from '../../../modules/programme/programme.service.js';
import { TransferRequest } from '../../../modules/transfers/transfer.input.js';
import { Transfers } from '../../../modules/transfers/transfers.service.js';
import { formatIdentifier } from '../../../platform/format.js';
import { Access, signedIn } from '../../../platform/http/access.js';
import { applyRefusal } from '../../../platform/http/refusal.filter.js';
import { msg, type Message } from '../../../platform/i18n/message.js';
import { validate } from '../../../platform/input/validate.js';
import { invalidRequest, Refusal } from '../../../platform/refusal.js';
import type { FormState } from '../../../ui/field-spec.js';
import { submitForm } from '../../../ui/form-handling.js';
import { PageFilter } from '../../../ui/page.filter.js';
import { seeOther, sendPage } from '../../../ui/send-page.js';
import { PATHS } from '../../shared/paths.js';
import { Viewers } from '../../shared/viewers.service.js';
import { ConfirmSendPage, confirmUrl, SentPage } from './confirm.page.js';
import { ObstaclePage } from './obstacle.page.js';
import { SendEligibility } from './send-eligibility.service.js';
import { SendTickets } from './send-tickets.service.js';
import { sendFields, SendPage } from './send.page.js';

/** A transfer cannot be undone, and phones are shared, so both forms need a recent sign-in. Its result does not. */
@Controller(PATHS.send)
@UseFilters(PageFilter)
export class SendController {
  constructor(
    private readonly viewers: Viewers,
    private readonly sessions: Sessions,
    private readonly eligibility: SendEligibility,
    private readonly tickets: SendTickets,
    private readonly transfers: Transfers,
    private readonly balances: Balances,
    private readonly programme: ProgrammeService,
  ) {}

  /** With a ticket, the form opens as it was filled in. */
  @Get()
  @Access(signedIn())
  ask(
    @CurrentCaller() caller: BrowserCaller,
    @Query('ticket') sealed: unknown,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const ticket = this.tickets.read(caller.session.memberId, sealed);
    const values = ticket ? { phone: formatIdentifier(ticket.phone), amount: ticket.amount } : {};
    return this.showForm(caller, reply, { values });
  }

  @Post()
  @Access(signedIn({ mustBeFresh: true }))
  async lookUp(
    @CurrentCaller() caller: BrowserCaller,
    @PostedForm() form: FormSubmission,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const actor = memberActorOf(caller.session);
    const { available } = await this.eligibility.of(actor.memberId);
    const state = await submitForm(reply, sendFields(available), form, async (values) => {
      const { phone, amount } = validate(TransferRequest, values);
      if (amount > available) throw invalidRequest({ amount: msg('send.tooMuch', { available }) });
      const overLimit = await this.transfers.checkLimits(actor, amount);
      if (overLimit) throw overLimit;
      const recipient = await this.transfers.lookUp(actor, phone);
      seeOther(reply, confirmUrl(await this.tickets.issue(actor.memberId, recipient, amount)));
    });
    if (state) await this.showForm(caller, reply, state);
  }

  @Get('confirm')
  @Access(signedIn())
  review(
    @CurrentCaller() caller: BrowserCaller,
    @Query('ticket') sealed: unknown,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.showTicket(caller, sealed, reply);
  }

  /** The ticket's key is the ledger's, so one confirmation sends once from any tab, and after any lost answer. */
  @Post('confirm')
  @Access(signedIn({ mustBeFresh: true }))
  async send(
    @CurrentCaller() caller: BrowserCaller,
    @Query('ticket') sealed: unknown,
    @PostedForm() _form: FormSubmission,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const ticket = this.tickets.read(caller.session.memberId, sealed);
    if (!ticket) return this.showTicket(caller, sealed, reply);
    const { phone, amount, idempotencyKey, recipientId } = ticket;
    try {
      await this.transfers.send(memberActorOf(caller.session), { phone, amount, idempotencyKey }, recipientId);
      seeOther(reply, confirmUrl(ticket.sealed));
    } catch (refusal) {
      if (!(refusal instanceof Refusal)) throw refusal;
      applyRefusal(refusal, reply);
      const failure = refusal.code === 'unavailable' ? msg('send.uncertain') : refusal.reason;
      await this.showTicket(caller, sealed, reply, failure);
    }
  }

  private async showForm(caller: BrowserCaller, reply: FastifyReply, state: FormState): Promise<void> {
    const viewer = await this.viewers.of(caller, reply);
    const { available, obstacle } = await this.eligibility.of(viewer.member.id);
    if (obstacle) return sendPage(reply, <ObstaclePage {...{ viewer, obstacle }} />);
    if (!this.sessions.isFresh(caller.session)) return askToSignIn(reply);
    const most = Math.min(available, (await this.programme.recent()).transferDailyLimit ?? 0);
    sendPage(reply, <SendPage {...{ viewer, most, state }} />);
  }

  /** The confirmation becomes the result at the same address, so Back and a reload say whether the Sparks went. */
  private async showTicket(
    caller: BrowserCaller,
    sealed: unknown,
    reply: FastifyReply,
    failure?: Message,
  ): Promise<void> {
    const [viewer, actor] = [await this.viewers.of(caller, reply), memberActorOf(caller.session)];
    const ticket = this.tickets.read(actor.memberId, sealed);
    if (!ticket) return sendPage(reply, <ObstaclePage viewer={viewer} obstacle={{ kind: 'stale' }} />, { status: 404 });
    const sentAt = await this.transfers.whenSent(actor, ticket.idempotencyKey);
    if (sentAt) {
      const { sparksBalance: balance } = await this.balances.ofMember(actor.memberId);
      return sendPage(reply, <SentPage {...{ viewer, ticket, sentAt, balance }} />, { status: 200 });
    }
    const { available, obstacle } = await this.eligibility.of(actor.memberId);
    if (obstacle) return sendPage(reply, <ObstaclePage {...{ viewer, obstacle }} />);
    if (!this.sessions.isFresh(caller.session)) return askToSignIn(reply);
    sendPage(reply, <ConfirmSendPage {...{ viewer, ticket, available, failure }} />);
  }
}

function askToSignIn(reply: FastifyReply): void {
  seeOther(reply, signInUrl({ next: reply.request.url, isRecheck: true }));
}
