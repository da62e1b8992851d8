import { Injectable } from '@nestjs/common';
import { h } from 'preact';
import { NewLateRate } from '../../../modules/finance/late-rates.service.js';
import { MONTH, monthName } from '../../../modules/finance/months.js';
import { FinanceAdmin } from '../../../modules/operator/finance-admin.service.js';
import { PartnerAdmin } from '../../../modules/operator/partner-admin.service.js';
import { validate } from '../../../platform/input/validate.js';
import { notFound } from '../../../platform/refusal.js';
import { urlWith } from '../../../ui/url.js';
import { ClosingSummary } from '../finance/unpriced.js';
import { consolePath } from '../layout.js';
import type { ActionTable, ActionDetails, ActionTarget } from './action.js';
import { RATE_FIELDS } from './partner-fields.js';

@Injectable()
export class FinanceActions {
  constructor(
    private readonly finance: FinanceAdmin,
    private readonly partners: PartnerAdmin,
  ) {}

  table(): ActionTable {
    return {
      'close-month': {
        title: 'Close the month',
        right: 'books_write',
        isDestructive: true,
        description: 'A closed month and its statements can never be changed.',
        load: async ({ actor, id }) => ({
          tab: 'finance',
          back: urlWith(consolePath('finance'), { month: id }),
          summary: h(ClosingSummary, await this.finance.previewClosing(actor, id)),
        }),
        run: (_, { actor, id }) => this.finance.closeMonth(actor, id),
        done: () => 'The month was closed. Its statements are final.',
      },
      'set-late-rate': {
        title: 'Set a late rate',
        shortTitle: 'Bill',
        right: 'books_write',
        fields: RATE_FIELDS.filter(({ name }) => name !== 'from'),
        description:
          "The Sparks that had no rate in this month, and their corrections, are billed at these prices on the partner's first open statement. The closed statement does not change. Enter 0 to charge nothing.",
        load: (target) => this.loadLateRate(target),
        isEdit: true,
        run: (_, { actor, id, item: month }, values) =>
          this.finance.setLateRate(actor, id, validate(NewLateRate, { ...values, month })),
        done: (_, { name }) => `The late rate was set for ${name}.`,
      },
    };
  }

  private async loadLateRate({ actor, id, item: month }: ActionTarget): Promise<ActionDetails> {
    if (!MONTH.test(month)) throw notFound('month');
    return {
      tab: 'finance',
      back: urlWith(consolePath('partners', id, 'statement'), { month }),
      name: `${(await this.partners.get(actor, id)).partner.name}, ${monthName(month)}`,
      values: (await this.finance.lateRatesOf(actor, id)).lateRates.find((rate) => rate.month === month),
    };
  }
}
