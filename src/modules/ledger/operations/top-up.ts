import { notFound } from '../../../platform/refusal.js';
import type { PartnerView } from '../../partners/partner.view.js';
import type { EntryKind } from '../entry-kind.js';
import { asJson } from '../idempotency/result-format.js';
import { type BaseCommand, type Operation, byOperators } from '../operation.js';
import type { PartnerState } from '../state/batch-state.js';

export interface TopUp extends BaseCommand<'top_up'> {
  partnerId: number;
  amount: number;
  /** Goes into the result, so that a retry shows the partner as the first response did. */
  partner: PartnerView;
}

const TOP_UP = { name: 'top_up', owner: 'partner', counterAccount: 'funding' } as const satisfies EntryKind;

/** An operator adds to a partner's budget. */
export const topUp: Operation<TopUp, { partner: PartnerView }, typeof TOP_UP> = {
  name: 'top_up',
  entryKinds: [TOP_UP],
  caller: byOperators,
  accounts: ({ partnerId }) => [{ partnerId }],
  fingerprint: ({ partnerId, amount }) => ({ subject: partnerId, amount }),
  check: ({ partnerId }, state) => (state.partner(partnerId) ? undefined : notFound('partner')),
  movements: ({ partnerId, amount, notes }, state) => [
    { kind: TOP_UP, partner: state.partner(partnerId), amount, notes },
  ],
  result: ({ partnerId, partner }, state) => ({
    partner: { ...partner, budgetRemaining: (state.partner(partnerId) as PartnerState).budget },
  }),
  stored: asJson(),
};
