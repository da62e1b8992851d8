import type { VNode } from 'preact';
import type { PartnerView } from '../../../modules/partners/partner.view.js';
import { StatusBadge, type Status } from '../../../ui/badges.js';

interface PartnerState extends Pick<PartnerView, 'isActive' | 'isReviewed' | 'needsReview'> {
  archivedAt?: Date | string | null;
}

type WithBudget = PartnerState & Pick<PartnerView, 'budgetRemaining' | 'lowBudgetThreshold'>;

function statusOf(partner: PartnerState): Status {
  if (!partner.isActive) return partner.archivedAt ? ['Archived', 'plain'] : ['Switched off', 'bad'];
  if (!partner.isReviewed) return ['Awaiting review', 'warn'];
  return partner.needsReview ? ['Changes await review', 'warn'] : ['Active', 'good'];
}

export function statusesOf(partner: WithBudget): Status[] {
  const { isActive, budgetRemaining, lowBudgetThreshold } = partner;
  const isLow = isActive && lowBudgetThreshold !== null && budgetRemaining <= lowBudgetThreshold;
  return isLow ? [statusOf(partner), ['Low budget', 'warn']] : [statusOf(partner)];
}

export function PartnerBadge({ partner }: { partner: PartnerState }): VNode {
  return <StatusBadge of={statusOf(partner)} />;
}

/** Its status, and a warning if its budget is low. */
export function PartnerBadges({ partner }: { partner: WithBudget }): VNode {
  return (
    <span class="statuses">
      {statusesOf(partner).map((status) => (
        <StatusBadge of={status} />
      ))}
    </span>
  );
}
