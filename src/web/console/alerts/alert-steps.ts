import type { AlertView } from '../../../modules/alerts/alert.js';
import { ALERT_RULES } from '../../../modules/alerts/rules/index.js';
import type { PastStop } from '../../../modules/leaks/credential-stops.service.js';
import type { MemberView } from '../../../modules/operator/member-views.service.js';
import type { RecallView } from '../../../modules/recalls/recall.js';
import { pluralise } from '../../../platform/format.js';
import type { Row } from '../../../ui/components.js';
import { urlWith } from '../../../ui/url.js';
import { transactionsOf } from '../../shared/alerts/alert-transactions.js';
import { consolePath, type ConsoleContext } from '../layout.js';
import { recallUrl, stopUrl, type LeakScope } from '../recalls/recall-paths.js';
import { RECALL_BADGES } from '../recalls/recall-words.js';

/** An alert's earns, with their credential's last stop and their partner's latest recalls. */
export interface Leak {
  scope: LeakScope;
  lastStop: PastStop | undefined;
  recalls: RecallView[];
}

/** What this role can do about the alert, most urgent first, and what has been done. */
export function stepsFor(context: ConsoleContext, alert: AlertView, member?: MemberView, leak?: Leak): Row[] {
  const resolve = alert.status === 'open' && context.offer('resolve-alert', alert.id);
  const last: Row = { icon: 'Check', title: 'Resolve the alert', detail: 'Record what you found.' };
  return [
    ...(member ? memberSteps(context, member) : []),
    ...(leak ? leakSteps(context, alert, leak) : []),
    ...(resolve ? [{ ...last, href: resolve.href }] : []),
  ];
}

function memberSteps({ offer }: ConsoleContext, { id, status, protection }: MemberView): Row[] {
  if (status === 'suspended') return [{ icon: 'Ban', tone: 'plain', title: 'The member is suspended' }];
  if (status !== 'active') return [];
  const offered = (action: string, row: Row): Row[] => {
    const link = offer(action, id);
    return link ? [{ ...row, href: link.href }] : [];
  };
  const locked: Row = { icon: 'Lock', tone: 'plain', title: 'Staff have locked their spending' };
  const lock: Row = { icon: 'Lock', title: 'Lock their spending', detail: 'They can earn, but not spend or send.' };
  return [
    ...(protection.spendingLockedBy === 'support' ? [locked] : offered('lock-spending', lock)),
    ...offered('suspend', { icon: 'Ban', title: 'Suspend the member', detail: 'They cannot sign in, earn or spend.' }),
  ];
}

/** Only an alert that is about a partner's earns has a credential to stop, and something to recall. */
export function leakScopeOf(alert: AlertView): LeakScope | undefined {
  const { id: alertId, clientId, userId } = alert;
  const ofEarns = alert.findings.filter(({ kind, figures }) => ALERT_RULES[kind].isForPartner || figures.earned);
  if (clientId === null || ofEarns.length === 0) return undefined;
  const ofPartner = ofEarns.filter(({ kind }) => ALERT_RULES[kind].isForPartner);
  const findings = ofPartner.length > 0 ? ofPartner : ofEarns;
  const { tillId, since: from, until: to } = transactionsOf(alert, findings);
  return { clientId, tillId, userId, from, to, alertId };
}

function leakSteps({ can }: ConsoleContext, alert: AlertView, { scope, lastStop, recalls }: Leak): Row[] {
  const { tillId, alertId } = scope;
  const stop: Row = {
    icon: 'KeyRound',
    title: tillId ? 'Stop the till' : "Stop the partner's secret",
    ...(can('organizations_write')
      ? { detail: 'If it may be in the wrong hands.', href: stopUrl(scope, tillId ? 'till' : 'partner') }
      : { detail: "Ask an administrator, or the partner's owners.", tone: 'plain' }),
  };
  const stopped: Row = { icon: 'KeyRound', tone: 'plain', title: `The ${tillId ? 'till' : 'secret'} has been stopped` };
  // Earns after a stop mean that the new secret is in the wrong hands too.
  const isStopped = lastStop !== undefined && new Date(lastStop.stoppedAt) >= new Date(scope.to ?? alert.raisedAt);
  const asked = recalls
    .filter((each) => each.status !== 'declined' && overlaps(each, scope))
    .map(({ id, status, sparks }): Row => ({
      icon: 'Undo2',
      tone: 'plain',
      title: `A recall of ${pluralise(sparks, 'Spark')}`,
      detail: RECALL_BADGES[status][0],
      href: urlWith(consolePath('recalls', id), { alertId }),
    }));
  const recall: Row = { icon: 'Undo2', title: 'Recall the earns', detail: 'You first see what it would take back.' };
  return [isStopped ? stopped : stop, ...asked, { ...recall, href: recallUrl(scope) }];
}

function overlaps(recall: RecallView, { tillId, userId, from, to }: LeakScope): boolean {
  const agree = (one?: string | null, other?: string | null): boolean => !one || !other || one === other;
  const isInPeriod = (!to || recall.from <= to) && (!from || recall.to >= from);
  return isInPeriod && agree(recall.tillId, tillId) && agree(recall.userId, userId);
}
