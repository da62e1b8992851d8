import type { VNode } from 'preact';
import type { AlertView } from '../../../modules/alerts/alert.js';
import { isRunningOut, WARNING_DAYS } from '../../../modules/finance/budget-forecasts.service.js';
import type { Attention } from '../../../modules/finance/overview.service.js';
import type { PartnerActivity } from '../../../modules/finance/period-overview.service.js';
import type { TextStatus } from '../../../modules/messaging/message-usage.service.js';
import { formatNumber, pluralise } from '../../../platform/format.js';
import { Card, EmptyState, Rows, type Row } from '../../../ui/components.js';
import { urlWith } from '../../../ui/url.js';
import { alertRows } from '../alerts/alert-rows.js';
import { consolePath, type ConsoleContext } from '../layout.js';
import { textRows } from '../messages/text-rows.js';

const MAX_ROWS_OF_A_KIND = 3;

interface Props {
  context: ConsoleContext;
  attention: Attention;
  partners: PartnerActivity[];
  texts: TextStatus;
  alerts: AlertView[];
}

export function NeedsYou(props: Props): VNode {
  const rows = [
    ...alertRows(props.alerts, props.context.openAlerts),
    ...textRows(props.texts),
    ...waitingRows(props),
    ...firstFew(budgetRows(props)),
    ...firstFew(webhookRows(props)),
  ];
  return (
    <Card title="Needs you">
      {rows.length > 0 ? (
        <Rows rows={rows} />
      ) : (
        <EmptyState icon="CircleCheck" title="Nothing waits">
          Alerts, approvals, new apps, low budgets, and trouble with texts or webhooks appear here.
        </EmptyState>
      )}
    </Card>
  );
}

function firstFew(rows: Row[]): Row[] {
  const [next, ...rest] = rows.slice(MAX_ROWS_OF_A_KIND);
  if (!next || rest.length === 0) return rows;
  const more = { ...next, title: 'More partners like these', detail: undefined, href: consolePath('partners') };
  return [...rows.slice(0, MAX_ROWS_OF_A_KIND), more];
}

function waitingRows({ context, attention }: Props): Row[] {
  const { adjustmentsToApprove, topUpsToApprove, recallsToApprove, appsToReview, membersToVerify } = attention;
  const rows: (Row & { count: number })[] = [
    {
      count: context.can('sparks_write') ? adjustmentsToApprove : 0,
      icon: 'CircleCheck',
      title: `${pluralise(adjustmentsToApprove, 'adjustment')} to approve`,
      detail: 'A second person must decide',
      href: consolePath('approvals'),
    },
    {
      count: context.can('sparks_write') ? recallsToApprove : 0,
      icon: 'CircleCheck',
      title: `${pluralise(recallsToApprove, 'recall')} to approve`,
      detail: 'A second person must decide',
      href: consolePath('approvals'),
    },
    {
      count: context.can('budgets_write') ? topUpsToApprove : 0,
      icon: 'CircleCheck',
      title: `${pluralise(topUpsToApprove, 'top-up')} to approve`,
      detail: 'A second person must decide',
      href: consolePath('approvals'),
    },
    {
      count: context.openClaims,
      icon: 'ReceiptText',
      title: `${pluralise(context.openClaims, 'missing receipt')} to check`,
      detail: 'Members wait for an answer',
      href: consolePath('claims'),
    },
    {
      count: appsToReview,
      icon: 'Store',
      title: `${pluralise(appsToReview, 'app')} to review`,
      detail: 'New, or asking for more access',
      href: urlWith(consolePath('partners'), { status: 'review' }),
    },
    {
      count: membersToVerify,
      icon: 'BadgeCheck',
      title: `${pluralise(membersToVerify, 'member')} to verify`,
      detail: 'They asked to have their identity checked',
      href: urlWith(consolePath('members'), { status: 'to-verify' }),
    },
  ];
  return rows.filter(({ count }) => count > 0).map((row) => ({ ...row, tone: 'warn' }));
}

function budgetRows({ attention, partners }: Props): Row[] {
  const runningOut = partners.filter(({ budgetDaysLeft }) => isRunningOut(budgetDaysLeft));
  const onlyLow = attention.lowBudgets.filter((low) => !runningOut.some(({ clientId }) => clientId === low.clientId));
  const budgets = [
    ...runningOut.map(({ budget, budgetDaysLeft, ...partner }) => ({ ...partner, remaining: budget, budgetDaysLeft })),
    ...onlyLow.map((low) => ({ ...low, budgetDaysLeft: low.remaining === 0 ? 0 : null })),
  ];
  budgets.sort((one, other) => (one.budgetDaysLeft ?? WARNING_DAYS) - (other.budgetDaysLeft ?? WARNING_DAYS));
  return budgets.map(({ clientId, name, remaining, budgetDaysLeft }) => ({
    icon: 'Wallet',
    tone: budgetDaysLeft === 0 ? 'bad' : 'warn',
    title: budgetWarning(remaining, budgetDaysLeft),
    detail: `${name}, ${pluralise(remaining, 'Spark')} left`,
    href: consolePath('partners', clientId),
  }));
}

function budgetWarning(remaining: number, daysLeft: number | null): string {
  if (remaining === 0) return 'Budget has run out';
  if (daysLeft === null) return 'Budget is low';
  return daysLeft === 0 ? 'Budget runs out within a day' : `Budget runs out in about ${pluralise(daysLeft, 'day')}`;
}

function webhookRows({ attention }: Props): Row[] {
  return attention.failingWebhooks.map(({ clientId, name, deliveries }) => ({
    icon: 'Webhook',
    tone: 'bad',
    title: 'A webhook is failing',
    detail: `${name}, ${formatNumber(deliveries)} undelivered`,
    href: consolePath('partners', clientId, 'deliveries'),
  }));
}
