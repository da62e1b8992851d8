import { Injectable } from '@nestjs/common';
import { AlertSubscriptions, type AlertSubscription } from '../../../modules/alerts/alert-subscriptions.service.js';
import { AlertThresholds, type AlertRuleView } from '../../../modules/alerts/alert-thresholds.service.js';
import { ALERT_OUTCOMES } from '../../../modules/alerts/alert.js';
import { MailChoice, Resolution, RuleChanges } from '../../../modules/alerts/alerts.input.js';
import { Alerts } from '../../../modules/alerts/alerts.service.js';
import { formatNumber } from '../../../platform/format.js';
import { validate } from '../../../platform/input/validate.js';
import { notFound } from '../../../platform/refusal.js';
import { Notice } from '../../../ui/components.js';
import type { FieldSpec } from '../../../ui/field-spec.js';
import { PATHS } from '../../shared/paths.js';
import { ALERT_RULES_PATH, alertsUrl } from '../alerts/alert-paths.js';
import { withUnit } from '../alerts/threshold-words.js';
import { consolePath } from '../layout.js';
import type { ActionTable } from './action.js';

const RESOLUTION_FIELDS: FieldSpec[] = [
  { name: 'outcome', label: 'What was it?', kind: 'radio', options: Object.entries(ALERT_OUTCOMES) },
  {
    name: 'note',
    label: 'Note',
    kind: 'long',
    maxLength: 1000,
    hint: 'Optional. What you found and did. Only staff see it.',
  },
];

@Injectable()
export class AlertActions {
  constructor(
    private readonly alerts: Alerts,
    private readonly thresholds: AlertThresholds,
    private readonly subscriptions: AlertSubscriptions,
  ) {}

  table(): ActionTable {
    const { alerts, thresholds, subscriptions } = this;
    return {
      'resolve-alert': {
        title: 'Resolve',
        right: 'sparks_write',
        description: 'No Sparks move, and nothing is unlocked. Only later transactions can raise this alert again.',
        fields: RESOLUTION_FIELDS,
        load: async ({ actor, id }) => {
          const { title, explanation } = await alerts.get(actor, id);
          return { tab: 'alerts', back: consolePath('alerts', id), name: title, summary: <p>{explanation}</p> };
        },
        run: (values, { actor, id }) => alerts.resolve(actor, id, validate(Resolution, values)),
        done: () => 'The alert was resolved.',
      },
      'edit-alert-rule': {
        title: 'Change the thresholds',
        button: 'Save',
        right: 'policies_write',
        isEdit: true,
        description: 'A change applies to new transactions. Empty a field to restore its default.',
        load: async ({ actor, id }) => {
          const rule = (await thresholds.get(actor)).find(({ kind }) => kind === id);
          if (!rule) throw notFound('alertRule');
          const numbers = Object.fromEntries(rule.thresholds.map(({ name, value }) => [name, value]));
          const values = { isOn: rule.isOn, ...numbers };
          return { tab: 'alerts', back: ALERT_RULES_PATH, name: rule.title, fields: fieldsOf(rule), values };
        },
        run: ({ isOn, idempotencyKey: _, ...numbers }, { actor, id }) =>
          thresholds.set(actor, id, validate(RuleChanges, { isOn, thresholds: numbers })),
        done: ({ title, isOn }: AlertRuleView) => `“${title}” was saved${isOn ? '' : ', and is off'}.`,
      },
      'alert-mail': {
        title: 'Alerts by e-mail',
        button: 'Save',
        right: 'people_read',
        isEdit: true,
        description: 'This choice is your own. A mail names no member, and you get at most one every ten minutes.',
        fields: [{ name: 'isOn', label: 'Mail me new alerts', kind: 'tick' }],
        load: async ({ actor }) => {
          const { isOn, email } = await subscriptions.get(actor);
          const summary = email ? (
            <p>They go to {email}.</p>
          ) : (
            <Notice isWarning>
              Your account has no e-mail address. <a href={PATHS.contact}>Add one</a> first.
            </Notice>
          );
          return { tab: 'alerts', back: alertsUrl(), summary, values: { isOn } };
        },
        run: (_, { actor }, whole) => subscriptions.set(actor, validate(MailChoice, whole)),
        done: ({ isOn, email }: AlertSubscription) =>
          isOn ? `New alerts will be mailed to ${email}.` : 'Alerts will not be mailed to you.',
      },
    };
  }
}

function fieldsOf({ kind, thresholds }: AlertRuleView): FieldSpec[] {
  const numbers = thresholds.map(({ name, label, unit, min, max, default: usual }): FieldSpec => ({
    name,
    label,
    kind: unit === 'Sparks' ? 'sparks' : 'number',
    hint:
      unit === 'Sparks'
        ? `The default is ${withUnit(usual, unit)}.`
        : `From ${formatNumber(min)} to ${withUnit(max, unit)}. The default is ${withUnit(usual, unit)}.`,
  }));
  return kind === 'flood' ? numbers : [{ name: 'isOn', label: 'Raise this alert', kind: 'tick' }, ...numbers];
}
