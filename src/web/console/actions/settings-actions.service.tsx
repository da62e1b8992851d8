import { Injectable } from '@nestjs/common';
import { ProgrammeAdmin } from '../../../modules/operator/programme-admin.service.js';
import type { ProgrammeView } from '../../../modules/programme/programme.entity.js';
import { ProgrammeChanges } from '../../../modules/programme/programme.input.js';
import { withDefaults } from '../../../modules/programme/programme.service.js';
import { validate } from '../../../platform/input/validate.js';
import type { Values } from '../../../ui/field-spec.js';
import { consolePath } from '../layout.js';
import { BonusCostNote } from '../settings/bonus-cost.js';
import { type Setting } from '../settings/setting-groups.js';
import { SettingValue } from '../settings/setting-value.js';
import { ShownSettings } from '../settings/shown-settings.service.js';
import type { Action, ActionTable, ActionTarget, Confirmation } from './action.js';

/** A post of the released form lacks these, and would clear them. */
const NOT_IN_RELEASED_FORM = [
  'helpContact',
  'termsUrl',
  'termsVersion',
  'privacyUrl',
  'topUpSecondPersonAbove',
  'recallSecondPersonAbove',
  'welcomeBonus',
  'birthdayBonus',
  'referralBonus',
  'monthlyBonusBudget',
  'transferDailyLimit',
  'textNotices',
  'languages',
];

@Injectable()
export class SettingsActions {
  constructor(
    private readonly programme: ProgrammeAdmin,
    private readonly shown: ShownSettings,
  ) {}

  table(): ActionTable {
    const all = this.shown.groups.flatMap(({ settings }) => settings);
    const released = all.filter(({ name }) => !NOT_IN_RELEASED_FORM.includes(name));
    const groups = this.shown.groups.map(({ action, title, settings }): [string, Action] => [
      action,
      { ...this.editOf(settings, title), confirm: (values, target) => this.confirm(settings, values, target) },
    ]);
    return { ...Object.fromEntries(groups), 'edit-programme': this.editOf(released) };
  }

  private editOf(fields: Setting[], name?: string): Action {
    return {
      title: 'Change the settings',
      button: 'Save',
      right: 'policies_write',
      isEdit: true,
      fields,
      load: async ({ actor }) => {
        const values = await this.shown.values(actor);
        const summary = fields.some((field) => field.name === 'monthlyBonusBudget') ? (
          <BonusCostNote cost={await this.programme.bonusCost(actor)} budget={values.monthlyBonusBudget} />
        ) : undefined;
        return { tab: 'settings', back: consolePath('settings'), name, values, summary };
      },
      run: (values, { actor }) => this.programme.update(actor, validate(ProgrammeChanges, values)),
      done: () => 'The settings were saved.',
    };
  }

  /** Asks only about a change that every member will notice. */
  private async confirm(
    settings: Setting[],
    values: Values,
    { actor }: ActionTarget,
  ): Promise<Confirmation | undefined> {
    const before = await this.programme.settings(actor);
    const after = { ...before, ...withDefaults(validate(ProgrammeChanges, values)) };
    const warning = warningAbout(before, after);
    if (!warning) return undefined;
    const facts = settings
      .filter(({ name }) => before[name] !== after[name])
      .map((setting) => {
        const [old, next] = [before, after].map((each) => (
          <SettingValue setting={setting} value={each[setting.name]} />
        ));
        return [
          setting.label,
          <>
            {next} <span class="soft">(now: {old})</span>
          </>,
        ] as const;
      });
    return { question: 'Change this for every member?', facts: Object.fromEntries(facts), warning, button: 'Save' };
  }
}

function warningAbout(before: ProgrammeView, after: ProgrammeView): string | undefined {
  const termsOf = ({ termsUrl, termsVersion }: ProgrammeView): string | null => termsUrl && (termsVersion ?? termsUrl);
  if ((after.expiryMonths ?? Infinity) < (before.expiryMonths ?? Infinity))
    return 'This applies to Sparks that members already have. Any that are older expire in 30 days.';
  if (after.timeZone !== before.timeZone)
    return 'Days and open months will begin at another hour, for caps and statements. Closed months do not change.';
  if (termsOf(after) !== null && termsOf(after) !== termsOf(before))
    return 'Every member will be asked to accept these terms.';
  return undefined;
}
