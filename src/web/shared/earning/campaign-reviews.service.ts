import { Injectable } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { statusOf } from '../../../modules/earning/managing/campaign-view.js';
import { type Draft, Drafts } from '../../../modules/earning/managing/drafts.service.js';
import { EarningRules } from '../../../modules/earning/managing/rules.service.js';
import { ProgrammeService } from '../../../modules/programme/programme.service.js';
import { EstimateRequest } from '../../../modules/purchases/estimates.input.js';
import { Estimates } from '../../../modules/purchases/estimates.service.js';
import { Branches } from '../../../modules/shops/branches.service.js';
import type { ShopManager } from '../../../modules/shops/shop-manager.js';
import { Clock } from '../../../platform/clock.js';
import { hangUpOf } from '../../../platform/http/hang-up.js';
import { validate } from '../../../platform/input/validate.js';
import type { PostedFields } from '../../../ui/field-spec.js';
import { submitForm } from '../../../ui/form-handling.js';
import { formValues } from '../../../ui/form-values.js';
import { basketFields, basketValues, readBasket } from './basket-form.js';
import type { CampaignChoices } from './campaign-form.js';
import type { Review } from './campaign-review.page.js';
import type { EarningContext } from './earning-context.js';
import type { TriedSale } from './trial-result.js';

interface ReviewRequest {
  reply: FastifyReply;
  context: EarningContext;
  choices: CampaignChoices;
  posted: PostedFields;
}

/** Gathers what is shown of a campaign before it is saved. */
@Injectable()
export class CampaignReviews {
  constructor(
    private readonly drafts: Drafts,
    private readonly estimates: Estimates,
    private readonly rules: EarningRules,
    private readonly branches: Branches,
    private readonly programme: ProgrammeService,
    private readonly clock: Clock,
  ) {}

  async choicesOf(by: ShopManager): Promise<CampaignChoices> {
    return {
      branches: await this.branches.all(by, { sort: 'name' }),
      tiers: (await this.programme.get()).tiers.map(({ name }) => name),
      currencies: [...new Set((await this.rules.open(by.partnerId)).map(({ currency }) => currency))],
    };
  }

  async of(request: ReviewRequest, draft: Draft): Promise<Review> {
    const { context, choices, posted } = request;
    const hasRule = choices.currencies.length > 0;
    return {
      draft,
      posted,
      warnings: this.warningsOf(draft, hasRule, context.viewer.timeZone),
      basket: hasRule ? await this.basketOf(request, draft) : undefined,
      estimate: posted.field('step') === 'estimate' ? await this.estimateOf(request, draft) : undefined,
    };
  }

  private warningsOf({ terms }: Draft, hasRule: boolean, timeZone: string): string[] {
    const hasEnded = statusOf(terms, 0, this.clock.now(), timeZone) === 'ended';
    return [
      !hasRule && 'No currency has a rule yet, so no sale can earn this. Set a rule too.',
      hasEnded && 'Its end is in the past, so no sale from now on gets it.',
      terms.firstPurchase === true &&
        (terms.everyNthPurchase ?? 1) > 1 &&
        'No sale can get it, as a first purchase is never a later one.',
      terms.budget === 0 && 'With a budget of 0 it gives nothing. Leave the budget empty for no limit.',
    ].filter((warning) => warning !== false);
  }

  private async basketOf({ reply, context, choices, posted }: ReviewRequest, draft: Draft): Promise<Review['basket']> {
    const [fields, { timeZone }] = [basketFields(choices), context.viewer];
    if (posted.all('saleDay').length === 0)
      return { fields, state: { values: basketValues(draft.terms, choices, this.clock.now(), timeZone) } };
    let tried: TriedSale | undefined;
    const refused = await submitForm(reply, fields, posted, async (values) => {
      const trial = readBasket(values, timeZone);
      tried = { sale: trial.sale, trial: await this.drafts.try(context.by, draft, trial) };
    });
    return { fields, tried, state: { values: formValues(fields, posted), problems: refused?.problems } };
  }

  private async estimateOf({ reply, context, posted }: ReviewRequest, { terms }: Draft): Promise<Review['estimate']> {
    const pastDays = Number(posted.field('pastDays'));
    const input = validate(EstimateRequest, { ...terms, from: null, until: null, pastDays });
    return { ...(await this.estimates.estimate(context.by, input, hangUpOf(reply))), pastDays };
  }
}
