import type { ComponentChildren, VNode } from 'preact';
import type { AlertSubscription } from '../../../modules/alerts/alert-subscriptions.service.js';
import type { AlertRuleView } from '../../../modules/alerts/alert-thresholds.service.js';
import type { AlertsQuery } from '../../../modules/alerts/alerts.input.js';
import { Badge } from '../../../ui/badges.js';
import { Card, FactList } from '../../../ui/components.js';
import { ButtonLink } from '../../../ui/navigation.js';
import { AlertTabs } from '../../shared/alerts/alert-listing.js';
import { actionUrl } from '../actions/action.js';
import { ConsolePage, type ConsoleContext } from '../layout.js';
import { ALERT_RULES_PATH, alertsUrl } from './alert-paths.js';
import { withUnit } from './threshold-words.js';

interface FrameProps {
  context: ConsoleContext;
  mail: AlertSubscription;
}

/** Without a query, it is the tab of the thresholds. */
export function AlertsFrame(props: FrameProps & { query?: AlertsQuery; children: ComponentChildren }): VNode {
  const { context, mail, query, children } = props;
  const actions = (
    <ButtonLink
      href={actionUrl('alert-mail')}
      label={mail.isOn ? 'Mailed to you' : 'Mail me alerts'}
      icon={mail.isOn ? 'MailCheck' : 'Mail'}
      isQuiet
    />
  );
  const more = [{ href: ALERT_RULES_PATH, label: 'Thresholds' }];
  return (
    <ConsolePage {...{ context, actions }} tab="alerts" title="Alerts">
      <AlertTabs path={alertsUrl()} {...{ query, more }} at={query ? undefined : ALERT_RULES_PATH} />
      {children}
    </ConsolePage>
  );
}

export function ThresholdsPage({ rules, ...frame }: FrameProps & { rules: AlertRuleView[] }): VNode {
  const mayEdit = frame.context.can('policies_write');
  return (
    <AlertsFrame {...frame}>
      <p class="soft">
        A rule raises an alert when its thresholds are reached. They hold for every partner.
        {!mayEdit && ' An administrator can change them.'}
      </p>
      <div class="settings">
        {rules.map((rule) => (
          <RuleCard {...{ rule, mayEdit }} />
        ))}
      </div>
    </AlertsFrame>
  );
}

function RuleCard({
  rule: { kind, title, isOn, thresholds },
  mayEdit,
}: {
  rule: AlertRuleView;
  mayEdit: boolean;
}): VNode {
  const edit = mayEdit && (
    <a href={actionUrl('edit-alert-rule', kind)} aria-label={`Edit: ${title}`}>
      Edit
    </a>
  );
  const facts = thresholds.map(({ label, unit, value, default: usual }): [string, VNode] => [
    label,
    <>
      {withUnit(value, unit)} {value !== usual && <span class="soft">(default: {withUnit(usual, unit)})</span>}
    </>,
  ]);
  const status = <Badge tone={isOn ? 'good' : 'warn'}>{isOn ? 'On' : 'Off'}</Badge>;
  return (
    <Card title={title} end={edit}>
      <FactList of={{ Status: status, ...Object.fromEntries(facts) }} />
    </Card>
  );
}
