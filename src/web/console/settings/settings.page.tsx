import type { VNode } from 'preact';
import type { BonusCost } from '../../../modules/bonuses/bonus-costs.service.js';
import type { ProgrammeView } from '../../../modules/programme/programme.entity.js';
import { localDate } from '../../../platform/format.js';
import { Card, FactList } from '../../../ui/components.js';
import { usePageSetting } from '../../../ui/page-context.js';
import { urlWith } from '../../../ui/url.js';
import { actionUrl } from '../actions/action.js';
import { ConsolePage, consolePath, type ConsoleContext } from '../layout.js';
import { BonusCostNote } from './bonus-cost.js';
import { UNREVIEWED, type SettingGroup } from './setting-groups.js';
import { SettingValue } from './setting-value.js';
import { TiersCard } from './tiers-card.js';

interface Props {
  context: ConsoleContext;
  groups: SettingGroup[];
  programme: ProgrammeView;
  bonusCost: BonusCost;
}

export function SettingsPage(props: Props): VNode {
  const { can } = props.context;
  return (
    <ConsolePage
      context={props.context}
      tab="settings"
      title="Settings"
      intro={`These hold for every member and partner.${can('policies_write') ? '' : ' An administrator can change them.'}`}
      actions={
        can('events_read') && (
          <a class="button quiet" href={urlWith(consolePath('audit'), { kind: 'settings' })}>
            Past changes
          </a>
        )
      }
    >
      <div class="settings">
        {props.groups.map((group) => (
          <Group {...props} group={group} />
        ))}
        <TiersCard context={props.context} tiers={props.programme.tiers} />
      </div>
    </ConsolePage>
  );
}

function Group({
  context,
  programme,
  bonusCost,
  group: { action, title, settings },
}: Props & { group: SettingGroup }): VNode {
  const { expiryFrom, timeZone } = programme;
  const isNoticeRunning = action === 'edit-expiry' && expiryFrom && expiryFrom.getTime() > usePageSetting().nowMs;
  const facts = settings.map(
    (setting) => [setting.label, <SettingValue setting={setting} value={programme[setting.name]} />] as const,
  );
  const edit = context.can('policies_write') && (
    <a href={actionUrl(action)} aria-label={`Edit: ${title}`}>
      Edit
    </a>
  );
  return (
    <Card title={title} end={edit}>
      <FactList
        of={{
          ...Object.fromEntries(facts),
          'Nothing expires before': isNoticeRunning ? localDate(expiryFrom, timeZone) : undefined,
        }}
      />
      {action === 'edit-bonuses' && <BonusCostNote cost={bonusCost} budget={programme.monthlyBonusBudget} />}
      {action === 'edit-phones' && <p class="hint">{UNREVIEWED}</p>}
    </Card>
  );
}
