import { Controller, Get, Param, Post, Res, UseFilters } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { CurrentCaller, PostedForm, type BrowserCaller } from '../../../guards/caller.js';
import type { FormSubmission } from '../../../modules/auth/sign-in/forms.service.js';
import { memberActorOf } from '../../../modules/auth/sign-in/session.entity.js';
import { Balances } from '../../../modules/ledger/balances.service.js';
import { Allowances } from '../../../modules/ledger/spending-limits/allowances.service.js';
import { SpendingLocks } from '../../../modules/pins/spending-locks.service.js';
import { Directory } from '../../../modules/rewards/directory.service.js';
import { Redemptions } from '../../../modules/vouchers/redemptions.service.js';
import { RedeemRequest } from '../../../modules/vouchers/vouchers.input.js';
import { Access, signedIn } from '../../../platform/http/access.js';
import { applyRefusal } from '../../../platform/http/refusal.filter.js';
import { msg } from '../../../platform/i18n/message.js';
import { validate } from '../../../platform/input/validate.js';
import { Refusal } from '../../../platform/refusal.js';
import { PageFilter } from '../../../ui/page.filter.js';
import { seeOther, sendPage } from '../../../ui/send-page.js';
import { PATHS } from '../../shared/paths.js';
import { Viewers } from '../../shared/viewers.service.js';
import { GonePage } from '../directory/gone.page.js';
import { rewardPath, voucherPath } from '../directory/links.js';
import { RedeemPage, type FailedTry } from './redeem.page.js';
import { VoucherOffers } from './voucher-offers.service.js';

@Controller(`${PATHS.redeem}/:id`)
@Access(signedIn())
@UseFilters(PageFilter)
export class RedeemPageController {
  constructor(
    private readonly viewers: Viewers,
    private readonly directory: Directory,
    private readonly offers: VoucherOffers,
    private readonly balances: Balances,
    private readonly redemptions: Redemptions,
    private readonly locks: SpendingLocks,
    private readonly allowances: Allowances,
  ) {}

  @Get()
  show(@CurrentCaller() caller: BrowserCaller, @Param('id') id: string, @Res() reply: FastifyReply): Promise<void> {
    return this.ask(caller, id, reply);
  }

  /** The form's key is also the ledger's, so one confirmation buys one voucher even if its price has changed since. */
  @Post()
  async redeem(
    @CurrentCaller() caller: BrowserCaller,
    @Param('id') id: string,
    @PostedForm() form: FormSubmission,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const expectedCost = Number(form.field('expectedCost'));
    try {
      const input = validate(RedeemRequest, { expectedCost, idempotencyKey: reply.request.formKey });
      const { data } = await this.redemptions.redeem(memberActorOf(caller.session), id, input);
      seeOther(reply, voucherPath(data.voucher), msg('redeem.done'));
    } catch (refusal) {
      if (!(refusal instanceof Refusal)) throw refusal;
      if (refusal.code === 'idempotency_key_reused') return seeOther(reply, PATHS.vouchers, msg('redeem.alreadyDone'));
      applyRefusal(refusal, reply);
      await this.ask(caller, id, reply, { refusal, expectedCost });
    }
  }

  private async ask(caller: BrowserCaller, id: string, reply: FastifyReply, failed?: FailedTry): Promise<void> {
    const listed = (await this.directory.current()).find(id);
    if (!listed) return sendPage(reply, <GonePage kind="reward" isSignedIn />, { status: 404 });
    const offer = await this.offers.of(listed, caller.session);
    if (!offer) return seeOther(reply, rewardPath(listed));
    const viewer = await this.viewers.of(caller, reply);
    const { sparksAvailable: available } = await this.balances.ofMember(viewer.member.id);
    const isLocked = await this.locks.isLocked(viewer.member.id);
    const allowance = await this.allowances.at(viewer.member.id, listed.clientId);
    sendPage(reply, <RedeemPage {...{ viewer, isLocked, allowance, offer, available, failed }} reward={listed} />);
  }
}
