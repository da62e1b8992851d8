import type { VNode } from 'preact';
import { needsApproval } from '../../modules/apps/owner-changes.js';
import { isPublic } from '../../modules/partners/partner.entity.js';
import { Badge } from '../../ui/badges.js';
import { Card } from '../../ui/components.js';
import { CarriedFields, Confirm } from '../../ui/confirm.js';
import type { FieldSpec, FormState, PostedFields } from '../../ui/field-spec.js';
import { ChangeButton, FormButtons } from '../../ui/form-buttons.js';
import { Form } from '../../ui/form.js';
import { FormFields } from '../../ui/form-fields.js';
import { ButtonLink } from '../../ui/navigation.js';
import { HELP_PATH } from '../../ui/words.js';
import { scopeWords } from '../shared/access-words.js';
import { ApprovalNotice, listScopes } from './approval-notice.js';
import { AppPage, appPath, type PortalContext } from './layout.js';

type Props = PortalContext & { fields: FieldSpec[] };

export function SettingsPage({ app, viewer, fields, state }: Props & { state: FormState }): VNode {
  return (
    <AppPage viewer={viewer} app={app} tab="settings">
      <ApprovalNotice app={app} />
      <div class="columns">
        <section class="card">
          <Form {...viewer.formTo(appPath(app, 'settings'))}>
            <FormFields fields={fields} state={state} />
            <FormButtons button="Save" />
          </Form>
        </section>
        <div class="stack">
          <Card title="What the operator sets">
            <p class="soft">
              The budget, the caps on earning and the rates are the operator's to change.
              {app.isReviewed && ' A new name, logo or scope waits for their approval.'}
            </p>
          </Card>
          {!isPublic(app) && <JoiningCard app={app} />}
          {!app.archivedAt && (
            <Card title="Finished with this app?">
              <p class="soft">Archiving switches it off and deletes nothing. You can restore it later.</p>
              <ButtonLink href={appPath(app, 'archive')} label="Archive this app" icon="Archive" isQuiet />
            </Card>
          )}
        </div>
      </div>
    </AppPage>
  );
}

function JoiningCard({ app }: Pick<PortalContext, 'app'>): VNode {
  const isOn = app.canEnrol && app.isReviewed;
  return (
    <Card title="Joining at the till" end={isOn ? <Badge tone="good">On</Badge> : <Badge>Off</Badge>}>
      <p class="soft">
        A shopper gives their phone number, and reads back the code that we text them. They need no browser.
      </p>
      {!isOn && (
        <p class="soft">
          To get it, <a href={HELP_PATH}>ask the operator</a> to {!app.isReviewed && 'approve this app and '}tick “May
          join people at its tills”.
        </p>
      )}
    </Card>
  );
}

/** Nothing is saved yet: the page carries all that was typed. */
export function DropScopesPage(props: Props & { dropped: string[]; posted: PostedFields }): VNode {
  const { app, viewer, fields, dropped, posted } = props;
  const path = appPath(app, 'settings');
  const them = dropped.length === 1 ? 'it' : 'them';
  const isFinal = dropped.some((scope) => needsApproval(app, scope));

  return (
    <AppPage viewer={viewer} app={app} tab="settings" title="Give up a scope">
      <Confirm
        question={`Give up ${listScopes(dropped)}?`}
        facts={Object.fromEntries(dropped.map(scopeWords).map(({ label, explanation }) => [label, explanation]))}
        warning={`Members' live tokens lose ${them} at once, and a sign-in that asks for ${them} fails.${
          isFinal ? ` To get ${them} back you need the operator's approval.` : ''
        }`}
        form={viewer.formTo(path)}
        button="Give up and save"
        isDestructive
        cancel={path}
        otherButtons={<ChangeButton />}
      >
        {dropped.map((scope) => (
          <input type="hidden" name="dropped" value={scope} />
        ))}
        <CarriedFields fields={fields} posted={posted} />
      </Confirm>
    </AppPage>
  );
}
