import { Injectable } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import type { VNode } from 'preact';
import { maskCustomer, parseCustomer, type Customer } from '../../modules/checkout/customer.js';
import { Receipts } from '../../modules/checkout/receipts.service.js';
import { Offers, rulesInForce } from '../../modules/earning/offers.service.js';
import { SpendingLocks } from '../../modules/pins/spending-locks.service.js';
import { MemberLookups } from '../../modules/sparks/member-lookups.service.js';
import { Clock } from '../../platform/clock.js';
import { isFormToken, isFromBrowser, newFormKey, withParameter } from '../../ui/form-key.js';
import { seeOther } from '../../ui/send-page.js';
import { urlWith } from '../../ui/url.js';
import { Balance } from './balance.js';
import type { TillContext } from './layout.js';
import type { Outcomes } from './receipt-results.js';
import { requireFields, type TillForm, type Typed } from './till-form.js';

/** The address already has the next form's key, which saves a redirect on every sale. */
export function seeReceipt(reply: FastifyReply, path: string, key: string): void {
  seeOther(reply, withParameter(urlWith(path, { done: key }), 'key', newFormKey()));
}

/** What stands above a till's form. */
@Injectable()
export class TillResults {
  constructor(
    private readonly receipts: Receipts,
    private readonly lookups: MemberLookups,
    private readonly locks: SpendingLocks,
    private readonly offers: Offers,
    private readonly clock: Clock,
  ) {}

  /** The receipt that the address names, and any whose answer never reached this phone. The page must have a form. */
  async of({ request }: FastifyReply, { actor }: TillContext): Promise<Outcomes> {
    // Neither of these gets the page, so nothing may count as seen. The second is about to be redirected to a key.
    if (request.method === 'HEAD' || (isFromBrowser(request) && !request.formKey)) return {};
    const { done } = request.query as { done?: unknown };
    const asked = isFormToken(done) ? done : undefined;
    return { asked, outcomes: await this.receipts.show(actor, asked) };
  }

  /**
   * The currencies of the next sale's form, the chosen one first, or none if it takes Sparks. A sale that has been typed
   * or is unanswered keeps its unit even if a rule has appeared since, so that sending it again is a retry.
   */
  async currenciesFor(
    { actor, abilities }: TillContext,
    { typed, code }: TillForm,
    { outcomes }: Outcomes = {},
  ): Promise<string[]> {
    const unanswered = outcomes?.find(({ kind, isUncertain }) => kind === 'earn' && isUncertain);
    const isInSparks = unanswered ? !unanswered.paid : typed.amount !== undefined && !typed.currency;
    if (!abilities.purchase || (isInSparks && abilities.earn)) return [];
    if (code === 'unavailable' && typed.currency) return [typed.currency];
    const rules = rulesInForce(await this.offers.of(actor.till.partner.id), this.clock.nowMs());
    const chosen = typed.currency ?? unanswered?.paid?.currency ?? actor.lastCurrency;
    return rules.map(({ currency }) => currency).sort((one, other) => +(other === chosen) - +(one === chosen));
  }

  async balance({ actor }: TillContext, typed: Typed): Promise<VNode> {
    requireFields(typed, 'customer');
    const customer = parseCustomer(typed.customer ?? '') as Customer;
    const { userId, balance, available, spendable, tier } = await this.lookups.lookUp(actor.till, customer);
    const isLocked = await this.locks.isLocked(userId);
    return <Balance customer={maskCustomer(customer)} {...{ balance, available, spendable, tier, isLocked }} />;
  }
}
