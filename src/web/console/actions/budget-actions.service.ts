import { Injectable } from '@nestjs/common';
import { h } from 'preact';
import { BudgetReductionRequest, TopUpRequest } from '../../../modules/budgets/budgets.input.js';
import { Budgets, type TopUpResult } from '../../../modules/budgets/budgets.service.js';
import { exceedsBudget } from '../../../modules/ledger/operations/budget-reduction.js';
import { PartnerAdmin, type PartnerResult } from '../../../modules/operator/partner-admin.service.js';
import type { Outcome } from '../../../platform/envelope.js';
import { formatNumber, pluralise } from '../../../platform/format.js';
import { validate } from '../../../platform/input/validate.js';
import type { FieldSpec, Values } from '../../../ui/field-spec.js';
import { consolePath } from '../layout.js';
import { REASON, type ActionDetails, type ActionTable, type ActionTarget, type Confirmation } from './action.js';

const FIELDS: FieldSpec[] = [
  { name: 'amount', label: 'Sparks', kind: 'sparks' },
  { ...REASON, hint: 'Such as the number of an invoice or a credit note.' },
];

const sparks = (amount: unknown): string => pluralise(Number(amount), 'Spark');

const factsOf = (budget: number, change: number, reason: string): Confirmation['facts'] => ({
  'Budget now': sparks(budget),
  'Budget after': sparks(budget + change),
  Reason: reason,
});

@Injectable()
export class BudgetActions {
  constructor(
    private readonly partners: PartnerAdmin,
    private readonly budgets: Budgets,
  ) {}

  table(): ActionTable {
    const common = {
      right: 'budgets_write',
      fields: FIELDS,
      load: (target: ActionTarget) => this.load(target),
    } as const;
    return {
      'top-up': {
        ...common,
        title: 'Top up',
        description: 'Adds to the Sparks that it can award. You confirm the figures next.',
        confirm: (values, target) => this.confirmTopUp(values, target),
        run: (values, { actor, id }) => this.partners.topUp(actor, id, validate(TopUpRequest, values)),
        after: (result: TopUpResult) => ('pending' in result ? { next: consolePath('approvals') } : {}),
        done: (result: TopUpResult, { name }, { amount }) =>
          'pending' in result
            ? `The top-up of ${sparks(amount)} for ${name} waits for a second person.`
            : `The budget of ${name} was topped up by ${sparks(amount)}, to ${formatNumber(result.data.partner.budgetRemaining)}.`,
      },
      'lower-budget': {
        ...common,
        title: 'Lower the budget',
        isDestructive: true,
        description: 'Takes out Sparks that it has not awarded, such as after a mistaken top-up. Members keep theirs.',
        confirm: (values, target) => this.confirmReduction(values, target),
        run: (values, { actor, id }) => this.partners.lowerBudget(actor, id, validate(BudgetReductionRequest, values)),
        done: ({ data }: Outcome<PartnerResult>, { name }, { amount }) =>
          `The budget of ${name} was lowered by ${sparks(amount)}, to ${formatNumber(data.partner.budgetRemaining)}.`,
      },
    };
  }

  private async load({ actor, id }: ActionTarget): Promise<ActionDetails> {
    const { name, budgetRemaining } = (await this.partners.get(actor, id)).partner;
    const summary = h('p', null, 'Budget now: ', h('b', null, sparks(budgetRemaining)));
    return { tab: 'partners', back: consolePath('partners', id), name, summary };
  }

  private async confirmTopUp(values: Values, { actor, id }: ActionTarget): Promise<Confirmation> {
    const { amount, reason } = validate(TopUpRequest, values);
    const { name, budgetRemaining } = (await this.partners.get(actor, id)).partner;
    const mustWait = await this.budgets.needsSecondPerson(actor, amount);
    return {
      question: `Add ${sparks(amount)} to the budget of ${name}?`,
      facts: factsOf(budgetRemaining, amount, reason),
      warning: mustWait && 'A top-up of this size waits until another member of staff approves it.',
      button: mustWait ? 'Ask for approval' : `Add ${sparks(amount)}`,
    };
  }

  private async confirmReduction(values: Values, { actor, id }: ActionTarget): Promise<Confirmation> {
    const { amount, reason } = validate(BudgetReductionRequest, values);
    const { name, budgetRemaining } = (await this.partners.get(actor, id)).partner;
    if (amount > budgetRemaining) throw exceedsBudget(budgetRemaining);
    return {
      question: `Take ${sparks(amount)} out of the budget of ${name}?`,
      facts: factsOf(budgetRemaining, -amount, reason),
      warning: amount === budgetRemaining && 'With nothing left, its tills cannot award Sparks.',
      button: `Take out ${sparks(amount)}`,
    };
  }
}
