import type { ComponentChildren, VNode } from 'preact';
import type { Draft } from '../../../modules/earning/managing/drafts.service.js';
import type { Estimate } from '../../../modules/purchases/estimates.service.js';
import { formatNumber, pluralise } from '../../../platform/format.js';
import { Card, FactList, Notice } from '../../../ui/components.js';
import { CarriedFields } from '../../../ui/confirm.js';
import type { FieldSpec, FormState, PostedFields } from '../../../ui/field-spec.js';
import { ChangeButton, FormButtons } from '../../../ui/form-buttons.js';
import { FormFields } from '../../../ui/form-fields.js';
import { Form } from '../../../ui/form.js';
import type { EarningContext } from './earning-context.js';
import { campaignSentence, type ShopWording } from './earning-words.js';
import { draftOf } from './form-steps.js';
import { type TriedSale, TrialResult } from './trial-result.js';

const DEFAULT_PAST_DAYS = 30;

const PAST_DAYS: FieldSpec = {
  name: 'pastDays',
  label: 'Over the last',
  kind: 'select',
  options: [7, DEFAULT_PAST_DAYS, 90, 365].map((days) => [String(days), `${days} days`]),
};

/** One use of the campaign's form: for a new campaign, or to edit one. */
export interface CampaignEditor {
  context: EarningContext;
  title: string;
  path: string;
  cancel: string;
  fields: FieldSpec[];
  wording: ShopWording;
}

export interface Review {
  draft: Draft;
  posted: PostedFields;
  warnings: string[];
  /** Absent while no currency has a rule. */
  basket?: { fields: FieldSpec[]; state: FormState; tried?: TriedSale };
  estimate?: Estimate & { pastDays: number };
}

type ReviewProps = CampaignEditor & Review;

/** Each card is a form of its own, so that Enter in a basket's field never saves the campaign. */
export function CampaignReviewPage(props: ReviewProps): VNode {
  const { context, title, cancel, wording, draft, warnings, basket } = props;
  return context.frame(
    <div class="columns even">
      <div>
        <Card title={draft.terms.name}>
          <p class="sentence">{campaignSentence(draft.terms, wording)}</p>
          {warnings.map((warning) => (
            <Notice isWarning>{warning}</Notice>
          ))}
          <StepForm {...props} step="confirmed">
            <FormButtons button={draft.id ? 'Save the changes' : 'Save the campaign'} cancel={cancel}>
              <ChangeButton />
            </FormButtons>
          </StepForm>
        </Card>
        {basket && (
          <section class="card basket" id="basket">
            <h2>Try a basket</h2>
            {basket.tried ? (
              <TrialResult {...basket.tried} {...{ draft, wording }} />
            ) : (
              <p class="soft">See what a sale would earn, with this and your other campaigns. Nothing is recorded.</p>
            )}
            <StepForm {...props} step="basket">
              <FormFields fields={basket.fields} state={basket.state} />
              <button class="button quiet">Try this basket</button>
            </StepForm>
          </section>
        )}
      </div>
      <EstimateCard {...props} />
    </div>,
    { title, intro: 'Nothing is saved yet. Check that this says what you mean.' },
  );
}

function EstimateCard(props: ReviewProps): VNode {
  const { estimate, basket, posted, draft } = props;
  return (
    <section class="card estimate" id="estimate">
      <h2>What it would have cost</h2>
      {estimate ? (
        <>
          <p class="sentence" role="status">
            <b>{pluralise(estimate.sparks, 'Spark')}</b> in the last {estimate.pastDays} days.
          </p>
          <FactList
            of={{
              Purchases: formatNumber(estimate.purchases),
              Members: formatNumber(estimate.members),
            }}
          />
          {estimate.purchases === 0 && (
            <Notice>
              No purchase in those days would have earned it. Sales that were entered as Sparks, and not as money,
              cannot be counted.
            </Notice>
          )}
          {estimate.sparks > 0 && estimate.sparks === draft.terms.budget && (
            <Notice isWarning>It would have used up its budget.</Notice>
          )}
          <p class="soft">
            As if it had been your only campaign, and had run on all of those days. More people may come for it.
          </p>
        </>
      ) : (
        <p class="soft">Run it over your past purchases, to see what it would have given on top of the rule.</p>
      )}
      <StepForm {...props} step="estimate">
        {basket?.tried && <CarriedFields fields={basket.fields} posted={posted} />}
        <FormFields fields={[PAST_DAYS]} state={{ values: { pastDays: estimate?.pastDays ?? DEFAULT_PAST_DAYS } }} />
        <button class="button quiet">Estimate the cost</button>
      </StepForm>
    </section>
  );
}

function StepForm(
  props: ReviewProps & { step: 'confirmed' | 'basket' | 'estimate'; children: ComponentChildren },
): VNode {
  const { context, path, fields, posted, step, children } = props;
  return (
    <Form {...context.viewer.formTo(step === 'confirmed' ? path : `${path}#${step}`, { ...draftOf(posted), step })}>
      <CarriedFields {...{ fields, posted }} />
      {children}
    </Form>
  );
}
